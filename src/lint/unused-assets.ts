// The rule `unused-asset`.

import { groupBy } from '../base/collections.ts';
import { childOf, folderOf, type Matcher, nameOf } from '../base/paths.ts';
import { settingOf } from '../config/rules.ts';
import { isPageFile } from '../graph/addresses.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf } from '../graph/publication.ts';
import { linkersOf } from '../graph/references.ts';
import { aboutFile } from './file-problem.ts';
import type { FileProblem } from './problem.ts';
import { judgePages, pagesTargeting } from './verdicts.ts';

const ENDINGS =
  'png|jpe?g|gif|svg|webp|avif|bmp|tiff?|ico|pdf|epub|zip|t?gz|mp[34]|webm|mov|ogg|wav|docx?|xlsx?|pptx?|od[tsp]';
const ASSET = new RegExp(`\\.(?:${ENDINGS})$`, 'i');
const ASSET_ENDING = new RegExp(`\\.(?:${ENDINGS})\\b`, 'gi');
/** Browsers and themes ask for these by name. */
const WELL_KNOWN = /^(?:favicon|apple-touch-icon|android-chrome|mstile|safari-pinned-tab)\b/i;
const BINARY = /\.(?:woff2?|ttf|otf|eot|wasm|jar|so|dll|exe|bin)$/i;

function assetsOf(graph: Graph): string[] {
  const assets = graph.sites.flatMap((site) => {
    const folders = generatorOf(site).isForge ? [] : [...site.folders, ...(site.static ?? [])];
    return folders.flatMap((folder) => graph.tree.filesIn(folder).filter((path) => ASSET.test(path)));
  });
  return [...new Set(assets)].filter(
    (path) =>
      graph.snapshot.entries.has(path) &&
      !/(?:^|\/)(?:\.|node_modules\/)/.test(path) &&
      !graph.isExcluded(path) &&
      !WELL_KNOWN.test(nameOf(path)) &&
      !isCover(graph, path),
  );
}

function isCover(graph: Graph, path: string): boolean {
  const { words = [], pages = [] } = graph.siteOf(path).covers ?? {};
  const name = nameOf(path).toLowerCase();
  return words.some((word) => name.includes(word)) && pages.some((page) => graph.isFile(childOf(folderOf(path), page)));
}

/** Takes out of `unused` each asset whose name something other than a judged link mentions. */
function dropMentioned(graph: Graph, unused: Set<string>, unjudged: string[]): void {
  const spellings = [...unused].flatMap((path) =>
    [nameOf(path), nameOf(path).replaceAll(' ', '%20')].map((name) => ({ name, path })),
  );
  const byName = groupBy(spellings, ({ name }) => name);
  const lengths = new Set([...byName.keys()].map((name) => name.length));
  const search = (text: string, counts: (end: number) => boolean = () => true): void => {
    for (const { 0: ending, index } of text.matchAll(ASSET_ENDING)) {
      const end = index + ending.length;
      for (const length of lengths) {
        const named = length <= end ? byName.get(text.slice(end - length, end)) : undefined;
        if (named && !/[\w-]/.test(text.charAt(end - length - 1)) && counts(end))
          for (const { path } of named) unused.delete(path);
      }
    }
  };
  search(unjudged.join('\n'));
  const files = [...graph.snapshot.entries]
    .filter(([path, { kind }]) => kind === 'file' && !BINARY.test(path) && (!ASSET.test(path) || path.endsWith('.svg')))
    .map(([path]) => path);
  graph.eachText(files, (path, { text: outline }) => {
    const text = outline.slice(0, outline.chars.length);
    if (!isPageFile(graph, path) || graph.isExcluded(path) || graph.formatOf(path)?.family === 'html')
      return search(text);
    const { frontMatter = '', links } = graph.page(path);
    const linkEnds = new Set(links.map(({ end }) => end));
    // In a page's body, a name counts where a tag or a component is given it.
    const isArgument = (end: number): boolean => /^(?:["']|\s*[>%]?\})/.test(text.slice(end, end + 9));
    search(text, (end) => !linkEnds.has(end) && (end <= frontMatter.length || isArgument(end)));
  });
}

export function unusedAssets(graph: Graph, isSelected?: Matcher): FileProblem[] {
  if (settingOf('unused-asset', graph.config.rules) === 'off') return [];
  const unused = new Set(assetsOf(graph).filter((path) => isSelected?.(path) !== false));
  if (unused.size === 0) return [];
  const verdicts = [...judgePages(graph, graph.pages()).values()];
  for (const path of unused)
    if (pagesTargeting(graph, path).length + linkersOf(graph, path).length > 0) unused.delete(path);
  for (const path of graph.tree.symlinks) unused.delete(graph.tree.locate(path)?.path ?? path);
  const unjudged = verdicts.flatMap((verdict) => verdict.unjudged.map(({ target }) => target));
  if (unused.size > 0) dropMentioned(graph, unused, unjudged);
  return [...unused].flatMap((path) => aboutFile(graph, path, 'unused-asset', '', 'nothing links to this file'));
}
