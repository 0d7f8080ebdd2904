// One search of the new snapshot for all that a change removes.
import { compareText, lastAtOrBefore, once } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { LIMITS } from '../base/limits.ts';
import { folderOf, isIndexPage, nameOf, stemOf } from '../base/paths.ts';
import { contains, LINE_END, LineIndex } from '../base/text.ts';
import { emptyPage, type Link } from '../formats/page.ts';
import { isGenerated } from '../formats/regions.ts';
import { skim } from '../git/snapshot.ts';
import { resolve } from '../graph/resolve.ts';
import { urlKey } from '../sites/redirects.ts';
import { Comparison } from './comparison.ts';
import type { Change, Departure, Mention, Naming } from './departure.ts';
import { isPagePath, namesSource } from './endings.ts';
import { departuresOf } from './find.ts';
import { addressIn, Places } from './places.ts';
import { isBinary, isQuietFile, searchedFiles } from './quiet.ts';
import { Losses } from './reached.ts';
import { readCall } from './scripts.ts';
import { isDestination, isMeantAsName, isMeantByLink, isRedirected, mayBeMeant, signOfPlace } from './signs.ts';
import { needlePattern, type Word, wordsIn } from './words.ts';

const LOOKS_LIKE_URL = /^\/|:\/\/|\/$|\.html/;

/** Words of which every spelling holds one. */
function needlesOf({ kind, name }: Departure): string[] {
  if (kind === 'url') return [nameOf(urlKey(name))];
  if (kind === 'anchor') return [`#${name}`];
  if (kind !== 'file' && kind !== 'folder') return [name];
  const asIndex = [nameOf(name), `${stemOf(name)}.html`, nameOf(folderOf(name))];
  const words = kind === 'folder' ? [nameOf(name)] : isIndexPage(name) ? asIndex : [stemOf(name)];
  // A blank or a bracket ends a word, unless it is in the needle.
  const parts = name.split('/');
  return [...words, ...parts.flatMap((part, i) => (/[ ()[\]]/.test(part) ? parts.slice(i).join('/') : []))];
}

const mayBeRedirected = ({ kind, path }: Departure): boolean =>
  kind === 'url' || kind === 'folder' || (kind === 'file' && isPagePath(path));

const trimmedLines = (text: string | undefined): Set<string> =>
  new Set(text?.split(LINE_END).map((line) => line.trim()));

class Search {
  private readonly losses: Losses;
  private readonly places: Places;
  /** The files whose old URLs some list of redirects names. */
  readonly redirected = new Set<string>();

  constructor(
    private readonly comparison: Comparison,
    departures: readonly Departure[],
  ) {
    this.losses = new Losses(departures);
    this.places = new Places(comparison, this.losses);
  }

  private asName(word: Word, link: Link | undefined): Naming | undefined {
    for (const departure of this.losses.named(word.text)) {
      if (departure.kind === 'script') {
        const call = readCall(this.comparison, departure, word);
        if (call) return call;
      } else if (link ? link.target === word.text : isMeantAsName(this.comparison.after, word, departure))
        return { departure, replacement: departure.successor?.name, isCertain: false };
    }
    return undefined;
  }

  private asPlace(word: Word, link: Link | undefined): Naming | undefined {
    const address = addressIn(word.text);
    if (!address.path || !(link || mayBeMeant(word))) return undefined;
    const isLink = !!link || isDestination(word);
    const reached = this.places.reached(word.file, address, isLink);
    const naming = reached && this.places.naming(reached, address, isLink);
    if (!naming) return undefined;
    if (link) return isMeantByLink(word, link, address.path, reached) ? naming : undefined;
    const sign = signOfPlace(this.comparison.after, word, address.path, reached);
    return sign && { ...naming, isCertain: naming.isCertain && sign === 'clear', isFaint: sign === 'faint' };
  }

  /** Whether the model, which knows better, finds the link's target. */
  private works(path: string, link: Link, { departure }: Naming): boolean {
    const { status } = resolve(this.comparison.after, path, link);
    return status === 'served' || (status === 'found' && departure.kind !== 'anchor');
  }

  mentionsIn(path: string, text: string, words: readonly Word[]): Mention[] {
    const { comparison } = this;
    const { after } = comparison;
    const page = after.formatOf(path) ? after.page(path) : emptyPage(false);
    const isQuiet = isQuietFile(path, text.slice(0, 2000));
    const lines = new LineIndex(text);
    const oldLines = once(() => trimmedLines(comparison.oldText(comparison.oldPath(path))));
    const mayBeFresh = comparison.touched.has(path) && !comparison.change.isPlan;
    return words.flatMap((word): Mention | [] => {
      const { start, end, at } = word;
      const near = page.links[lastAtOrBefore(page.links, at, (one) => one.start)];
      const link = near && at < near.end ? near : undefined;
      if (isQuiet && !link) return [];
      const naming = this.asPlace(word, link) ?? this.asName(word, link);
      if (!naming || (isQuiet && naming.isReleased) || (link && this.works(path, link, naming))) return [];
      if (!link && mayBeRedirected(naming.departure) && isRedirected(word, text)) {
        this.redirected.add(naming.departure.path);
        return [];
      }
      const { line } = lines.position(start);
      // A label may be spelled like a path, and its definition names nothing else.
      if (page.anchors.some((one) => one.label === word.text && lines.position(one.start).line === line)) return [];
      if (!link && mayBeFresh && !oldLines().has(lines.line(line).trim())) return [];
      // A heading's words make its ID, and generated text is written again.
      const isFixed = page.headings.some((heading) => contains(heading, word)) || isGenerated(page, start);
      return {
        ...naming,
        isCertain: naming.isCertain && !isFixed,
        path,
        line,
        link,
        start,
        end,
        text: word.text,
        source: text,
      };
    });
  }
}

function search(comparison: Comparison, departures: readonly Departure[]): Mention[] {
  const { after } = comparison;
  const needles = departures.flatMap(needlesOf).flatMap((word) => [word, encodeURI(word.toWellFormed())]);
  const pattern = needlePattern(needles);
  const hits: { path: string; text: string; words: Word[] }[] = [];
  skim(after.snapshot, searchedFiles(after, comparison.change.isPlan), LIMITS.searchedBytes, (path, bytes) => {
    if (isBinary(bytes)) return;
    const { text } = decode(bytes, after.config.encoding);
    const words = [...wordsIn(path, text, pattern)];
    if (words.length > 0) hits.push({ path, text, words });
  });
  const paths = hits.sort((a, b) => compareText(a.path, b.path)).map(({ path }) => path);
  after.load(paths.filter((path) => after.formatOf(path)));
  comparison.loadOld(paths.filter((path) => comparison.touched.has(path)).map((path) => comparison.oldPath(path)));
  const reader = new Search(comparison, departures);
  const isCovered = ({ departure, text }: Mention): boolean =>
    reader.redirected.has(departure.path) &&
    (departure.kind === 'url' || (LOOKS_LIKE_URL.test(text) && !namesSource(addressIn(text).path)));
  return hits.flatMap(({ path, text, words }) => reader.mentionsIn(path, text, words)).filter((one) => !isCovered(one));
}

/** In the order of paths and offsets. */
export function mentionsOf(change: Change): Mention[] {
  const comparison = new Comparison(change);
  const departures = departuresOf(comparison);
  return departures.length > 0 ? search(comparison, departures) : [];
}
