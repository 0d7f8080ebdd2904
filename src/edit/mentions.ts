// Text that still names a moved path or its URL, in places that litdoc does not rewrite.

import { compareText } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { decodePercents } from '../formats/destination.ts';
import type { Git } from '../git/run.ts';
import { readAll } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf, hasTable, tableOf } from '../graph/publication.ts';
import { resolve } from '../graph/resolve.ts';
import { isDocument } from '../pages/titles.ts';
import { hostOf, type Site } from '../sites/site.ts';
import { type Plan, pathMover } from './plan.ts';
import { changedRoutes, plannedGraph } from './planned.ts';

const MOST_NOTES = 20;
/** So few files are read sooner than git is asked. */
const MOST_NEIGHBOURS = 50;
const BINARY = /\.(?:png|jpe?g|gif|webp|ico|pdf|zip|gz|mp4|woff2?)$/i;
/** The characters around a needle that may belong to the same path or URL. */
const [WORD_START, WORD_END] = [/[^\s"'`<>()[\]{}|*,;=\\]{0,500}$/, /^[^\s"'`<>()[\]{}|*,;\\#?:]{0,500}/];
const DATA_FILE = /\.(?:ya?ml|toml|json)$/;

const lastTwo = (path: string): string => path.split('/').filter(Boolean).slice(-2).join('/');

function filesWith(git: Git, needles: readonly string[]): string[] {
  const flags = ['-l', '-z', '-I', '-F', '--no-color', '--untracked', '--no-recurse-submodules', '-f', '-'];
  const result = git.attempt(['grep', ...flags], { input: needles.join('\n') });
  if (result.status !== 1) git.succeeded(result, 'other mentions of the old path were not looked for');
  return result.stdout.toString().split('\0').filter(Boolean);
}

class Search {
  readonly after: Graph;
  private readonly newPath: (path: string) => string;
  private readonly stems: Set<string>;
  private readonly sites: Site[];
  /** With their sites' bases and without, and without their endings. */
  readonly lostUrls = new Set<string>();

  constructor(
    private readonly before: Graph,
    plan: Plan,
  ) {
    this.after = plannedGraph(before, plan);
    this.newPath = pathMover(plan.moves);
    this.stems = new Set(plan.moves.map(({ from }) => withoutExtension(from)));
    const holdsMoved = (folder: string): boolean =>
      plan.moves.some(({ from }) => isWithin(folder, from) || isWithin(from, folder));
    this.sites = before.sites.filter(
      (site) => !generatorOf(site).isForge && [...site.folders, ...(site.static ?? [])].some(holdsMoved),
    );
    for (const { site, route, now } of this.sites.length > 0 ? changedRoutes(before, this.after, this.newPath) : []) {
      const url = route.url.replace(/^\/|\/$|(?:\/index)?\.html$/g, '');
      if (url && !now) this.lostUrls.add(url).add((site.base ?? '/').slice(1) + url);
    }
  }

  private namesOldPath(word: string, file: string): boolean {
    const { before, after, newPath, stems } = this;
    const isThere = (graph: Graph, path: string | undefined): boolean =>
      path !== undefined && ['', '.md', '.mdx'].some((extension) => graph.tree.locate(path + extension));
    if (!word.startsWith('/') && isThere(after, joinPath(folderOf(newPath(file)), word))) return false;
    const starts = [
      '',
      folderOf(file),
      ...this.sites.flatMap((site) => [site.home, ...site.folders, ...(site.static ?? [])]),
    ];
    return starts.some((start) => {
      const path = joinPath(start, word);
      if (!path || !(newPath(path) !== path || stems.has(path)) || isThere(after, path)) return false;
      // A folder that moves with all of its site is where it was, as seen from there.
      return (
        !isThere(after, joinPath(newPath(start), word)) &&
        (stems.has(path) || isThere(before, path) || word.includes('/'))
      );
    });
  }

  private namesOldUrl(word: string): boolean {
    const host = hostOf(word);
    if (host && !this.sites.some((site) => (site.host ?? host) === host)) return false;
    const url = word.replace(/^(?:\w+:)?\/\/[^/]*/, '').replace(/^\.?\/|\/$|(?:\/index)?\.(?:html|md)$/g, '');
    const namedBy = (graph: Graph): string[] =>
      graph.sites.flatMap((site) => (hasTable(site) ? tableOf(graph, site).namedAnywhere(word) : []));
    return (
      this.lostUrls.has(url) ||
      (this.sites.length > 0 &&
        namedBy(this.before).some((source) => this.newPath(source) !== source) &&
        namedBy(this.after).length === 0)
    );
  }

  /** The first in a file, whose text is as the plan leaves it. */
  mentionIn(file: string, text: string, needles: readonly string[]): { at: number; word: string } | undefined {
    const { after } = this;
    const path = this.newPath(file);
    const hits = needles.flatMap((needle) => {
      const found: [number, number][] = [];
      for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
        found.push([at, at + needle.length]);
      return found;
    });
    const known = new Map<string, boolean>();
    for (const [start, end] of hits.sort((a, b) => a[0] - b[0])) {
      const lead = (
        WORD_START.exec(
          text
            .slice(Math.max(0, start - 500), start)
            .split(/\s/)
            .at(-1) ?? '',
        )?.[0] ?? ''
      ).replace(/^.*:(?!\/\/)/, '');
      const at = start - lead.length;
      const word = text
        .slice(at, end + (WORD_END.exec(text.slice(end, end + 500))?.[0].length ?? 0))
        .replace(/[.!]+$/, '');
      // A plain word is a name only as a whole value among settings.
      const isValue =
        (DATA_FILE.test(file) || this.before.holdsSettings(file)) &&
        /(?:["']|[-:] )$/.test(text.slice(Math.max(0, at - 2), at)) &&
        /^["'\r\n]?$/.test(text[at + word.length] ?? '');
      if (!word.includes('/') && !extensionOf(word) && !isValue) continue;
      const plain = decodePercents(word);
      if (!known.has(word))
        known.set(word, (!hostOf(word) && this.namesOldPath(plain, file)) || this.namesOldUrl(plain));
      if (!known.get(word)) continue;
      const link =
        after.formatOf(path) && after.source(path)?.page.links.find((one) => one.start <= start && start < one.end);
      if (!link || !/^(?:found|served)$/.test(resolve(after, path, link).status)) return { at, word };
    }
    return undefined;
  }
}

export function remainingMentions(git: Git, graph: Graph, plan: Plan): string[] {
  const froms = plan.moves.map(({ from }) => from).filter((from) => !from.includes('\n'));
  if (froms.length === 0) return [];
  const search = new Search(graph, plan);
  const stems = froms.map((from) => (graph.tree.folders.has(from) ? from : withoutExtension(from)));
  const names = stems.map(nameOf);
  const urls = [...search.lostUrls].filter((url) => !names.some((name) => url.includes(name))).map(nameOf);
  const words = [...new Set([...names, ...urls].flatMap((word) => [word, word.replaceAll(' ', '%20')]))];
  // Every page may hold a word like README, so outside a site it must come with its folder's name or dots, or stand beside it.
  const folders = new Set(froms.map(folderOf));
  const beside = [...graph.snapshot.entries.keys()].filter(
    (path) => folders.has(folderOf(path)) && !isDocument(graph, path) && !BINARY.test(path),
  );
  const isPlain = search.lostUrls.size === 0 && beside.length < MOST_NEIGHBOURS;
  const candidates = isPlain
    ? [...filesWith(git, [...stems.map(lastTwo), ...names.map((name) => `./${name}`)]), ...beside]
    : filesWith(git, words);
  const newPath = pathMover(plan.moves);
  const isRead = (path: string): boolean =>
    !graph.isExcluded(path) && graph.snapshot.entries.get(path)?.kind === 'file';
  const files = new Map(candidates.filter(isRead).map((path) => [newPath(path), path]));
  // The list may be cut short, and a template or a script can break a build where a sentence cannot.
  const isProse = (path: string): number =>
    Number(/^(?:markdown|asciidoc)$/.test(graph.formatOf(files.get(path) as string)?.family ?? ''));
  const notes = [...readAll(search.after.snapshot, [...files.keys()])]
    .sort(([a], [b]) => isProse(a) - isProse(b) || compareText(a, b))
    .flatMap(([path, bytes]) => {
      const { text } = decode(bytes, graph.config.encoding);
      const mention = search.mentionIn(files.get(path) as string, text, words);
      return mention ? [`${path}:${new LineIndex(text).position(mention.at).line} still mentions ${mention.word}`] : [];
    });
  return notes.length > MOST_NOTES
    ? [...notes.slice(0, MOST_NOTES), `and so do ${notes.length - MOST_NOTES} more files`]
    : notes;
}
