// Tells whether the file, URL or anchor that a word names has gone, and spells its successor.
import { editionMarks, MARK } from '../base/editions.ts';
import { withoutExtension } from '../base/paths.ts';
import { decodePercents, queryStart } from '../formats/destination.ts';
import { heirOf, isInPlace } from '../graph/addresses.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { shownFile } from '../graph/resolve.ts';
import { PathReader } from './by-path.ts';
import { UrlReader } from './by-url.ts';
import type { Comparison } from './comparison.ts';
import type { Departure, Naming } from './departure.ts';
import { isPagePath, namesSource } from './endings.ts';
import type { Losses, Reached } from './reached.ts';

const HOST = /^[\w-]+(?:\.[\w-]+)+\//;

/** The parts of a word. All but `path` are as written, each with its mark. */
export interface Address {
  path: string;
  written: string;
  query: string;
  fragment: string;
}

export function addressIn(word: string): Address {
  const [front = ''] = word.split('#', 1);
  const written = queryStart(front) < 0 ? front : front.slice(0, queryStart(front));
  return {
    path: decodePercents(written),
    written,
    query: front.slice(written.length),
    fragment: word.slice(front.length),
  };
}

const editionKey = (path: string, edition: string): string => `${edition} ${withoutExtension(path.replace(MARK, ''))}`;

const editionsOfPages = (graph: Graph): Map<string, string> =>
  new Map(graph.tree.paths.filter(isPagePath).map((path) => [editionKey(path, editionMarks(path)), path]));

export class Places {
  private readonly paths: PathReader;
  private readonly urls: UrlReader;

  constructor(
    private readonly comparison: Comparison,
    private readonly losses: Losses,
  ) {
    this.paths = new PathReader(comparison, losses);
    this.urls = new UrlReader(comparison, losses, this.paths);
  }

  /** A translation's links are often led to its own language, though they do not name that. */
  private isTranslated(file: string, written: string, { path }: Reached): boolean {
    const edition = editionMarks(file);
    if (!edition || editionMarks(written) || written.includes('//')) return false;
    return this.comparison.after.memo(editionsOfPages).has(editionKey(path, edition));
  }

  /** Where a language lacks a page, a site shows the original in its place. */
  private inOriginal(file: string, address: Address): Reached | undefined {
    const pages = editionMarks(file) ? this.comparison.before.memo(editionsOfPages) : undefined;
    const original = pages?.get(editionKey(file, 'en')) ?? pages?.get(editionKey(file, ''));
    const reached = original && original !== file ? this.read(original, address, true) : undefined;
    return reached && { ...reached, isSole: false };
  }

  /** Whether the change hides what becomes of a URL: by another generator, or by a setting that cannot be followed. */
  private isOutOfSight({ path, lost, base }: Reached, written: string): boolean {
    const { before, after, newPath } = this.comparison;
    const isUrl = lost?.kind === 'url' || written.startsWith('/') || (written.includes('://') && base !== undefined);
    if (!isUrl || namesSource(written) || !this.comparison.isPastAtHand()) return false;
    const site = before.siteOf(path);
    if (!hasTable(site) || !(isPagePath(path) || (lost?.kind === 'folder' && base !== ''))) return false;
    const heir = heirOf(site, after, newPath);
    if (!heir) return true;
    const old = tableOf(before, site);
    const url = old.routesOf(path)[0]?.url ?? written;
    return tableOf(after, heir).openPlaces.some(
      ({ place, why }) => isInPlace(url, place) && !old.openPlaces.some((known) => known.why === why),
    );
  }

  /** The reading of a longer text, of which the word lacks the start. */
  private shortened(reached: Reached | undefined, start: string): Reached | undefined {
    return reached && { ...reached, isSole: false, spell: (path) => reached.spell(path)?.slice(start.length) };
  }

  reached(file: string, address: Address, isDestination: boolean): Reached | undefined {
    const reached =
      this.read(file, address, isDestination) ?? (isDestination ? this.inOriginal(file, address) : undefined);
    if (reached?.lost && this.isOutOfSight(reached, address.path)) return undefined;
    const isOfOtherEdition = reached && editionMarks(reached.path) !== editionMarks(file);
    return isOfOtherEdition && this.isTranslated(file, address.path, reached) ? undefined : reached;
  }

  private read(file: string, { path, fragment }: Address, isDestination: boolean): Reached | undefined {
    const { paths, urls } = this;
    if (/^\w+:\/\//.test(path)) return urls.withHost(path, fragment);
    if (path.startsWith('//')) return this.shortened(urls.withHost(`https:${path}`, fragment), 'https:');
    if (path.startsWith('/')) return urls.fromRoot(file, path) ?? paths.read(file, path);
    const hosted = HOST.test(path) ? this.shortened(urls.withHost(`https://${path}`, fragment), 'https://') : undefined;
    if (hosted || namesSource(path)) return hosted ?? paths.read(file, path);
    const reached = (isDestination ? urls.fromPage(file, path) : undefined) ?? paths.read(file, path);
    return reached ?? (path.startsWith('.') ? undefined : this.shortened(urls.fromRoot(file, `/${path}`), '/'));
  }

  private lostAnchor({ path }: Reached, fragment: string): Departure | undefined {
    const { before, after, newPath } = this.comparison;
    const [place, id] = [fragment ? after.locate(newPath(path)) : undefined, decodePercents(fragment.slice(1))];
    const page = place && shownFile(after, place);
    const anchor = page && this.losses.anchor(this.comparison.oldPath(page), id);
    if (!anchor) return undefined;
    const { status } = matchAnchor(after, { place, fragment: id });
    if (status !== 'unjudged') return status === 'missing' ? anchor : undefined;
    // A script or a tag that came with this change may well make the anchor.
    const old = this.comparison.isPastAtHand() ? before.locate(anchor.path) : undefined;
    return old && matchAnchor(before, { place: old, fragment: '\0' }).status === 'unjudged' ? anchor : undefined;
  }

  naming(reached: Reached, { path, written, query, fragment }: Address, isDestination: boolean): Naming | undefined {
    const { lost, isSole, isReleased } = reached;
    const anchor = this.lostAnchor(reached, fragment);
    const departure = lost ?? anchor;
    if (!departure) return undefined;
    const heirs = [lost, anchor].flatMap((one) => (one ? [one.successor] : []));
    const heir = heirs.every(Boolean) ? heirs.at(-1) : undefined;
    const staysInPage = !lost && heir?.path === this.comparison.newPath(departure.path);
    const spelled = heir && (staysInPage ? path : reached.spell(heir.path));
    if (!heir || !spelled) return { departure, isCertain: false, isReleased };
    const isUrl = isDestination || path.includes('//');
    const text = path === written ? spelled.replaceAll(' ', isUrl ? '%20' : ' ') : encodeURI(spelled.toWellFormed());
    // Such a character would split a command's argument, or end a string.
    const isPlain = ![...text.matchAll(/[\s"'`<>()[\]{}|*;&$\\]/g)].some(([char]) => !written.includes(char));
    return {
      departure,
      replacement: (staysInPage ? written : text) + query + (anchor ? `#${heir.name}` : fragment),
      isReleased,
      isCertain: isSole && !isReleased && isPlain && heirs.every((one) => one?.isSure),
    };
  }
}
