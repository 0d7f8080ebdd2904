// The files in which a mention is no fault, and those that are not searched at all.
import { utf16Order } from '../base/encoding.ts';
import { library } from '../base/libraries.ts';
import { folderOf, isWithin, type Matcher, nameOf, relativePath } from '../base/paths.ts';
import { LINE_END } from '../base/text.ts';
import { isForeignFolder } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { textsAtHand } from './comparison.ts';

const NOT_TEXT =
  /\.(?:png|jpe?g|gif|webp|avif|ico|bmp|tiff?|svg|pdf|zip|t?gz|xz|bz2|zst|jar|whl|wasm|mp[34]|webm|mov|wav|ogg|woff2?|[ot]tf|eot|so|dll|exe|a|o|bin|pyc|class)$/i;
const MADE_BY_TOOLS =
  /\.(?:lock|lockb|sum|map|snap|patch|diff|log|pot?|min\.\w+)$|[-.]lock\.\w+$|^npm-shrinkwrap\.json$|refcache|^\.lycheecache$|^\.git-blame-ignore-revs$/;
/** A line in these that matches nothing does no harm, so only an edit, which takes a file from under it, reads them. */
const LIST_OF_IGNORED = /^\.[\w-]*ignore$/;
const SAYS_GENERATED =
  /@generated\b|\bDO NOT (?:EDIT|MODIFY)\b|\b(?:auto-?|automatically )generated (?:by|from|file)|\bfile (?:is|was) (?:auto-?|automatically )?generated\b/i;

function markedGenerated(graph: Graph): Matcher {
  const lists = [...textsAtHand(graph, graph.named('.gitattributes'))].flatMap(([path, text]) => {
    const lines = text
      .split(LINE_END)
      .filter((line) => /\s(?:linguist-(?:generated|vendored)(?:=true)?|binary)(?:\s|$)/.test(line));
    const patterns = lines.map((line) => line.trim().split(/\s/)[0] as string);
    return patterns.length > 0
      ? {
          folder: folderOf(path),
          list: library('ignore')({ ignorecase: false, allowRelativePaths: true }).add(patterns),
        }
      : [];
  });
  return (path) => lists.some(({ folder, list }) => isWithin(folder, path) && list.ignores(relativePath(folder, path)));
}

export function searchedFiles(graph: Graph, isPlan = false): string[] {
  const isGenerated = markedGenerated(graph);
  return graph.tree.paths.filter((path) => {
    const name = nameOf(path);
    if (NOT_TEXT.test(name) || MADE_BY_TOOLS.test(name) || (!isPlan && LIST_OF_IGNORED.test(name))) return false;
    return !path.includes('node_modules/') && !graph.isExcluded(path) && !isGenerated(path);
  });
}

export const isBinary = (bytes: Buffer): boolean => bytes.subarray(0, 8000).includes(0) && !utf16Order(bytes);

const RECORD_NAME =
  /^(?:change-?logs?|change_log|changes|history|news|releases|release[-_]?notes?|whats-?new|breaking[-_]changes)(?:$|[-_.]v?\d|(?:[-_.][a-z]+)?\.(?:mdx?|rst|txt|adoc|html|ya?ml|json)$)/i;
const RECORD_FOLDER =
  /(?:^|\/)(?:\.?change(?:log|set)s?(?:\.d)?|\.chloggen|changes|news(?:fragments)?|release[-_]?notes|releases|adrs?|decisions?|decision[-_]records|_posts|archived?|versioned_\w+|version-\d[^/]*|v?\d+\.[\dx]+(?:\.[\dx]+)?|(?:19|20)\d\d)\//i;
const DATED = /(?:^|\/)(?:(?:19|20)\d\d-\d\d-\d\d|adr-?\d)/i;
const POST = /(?:^|\/)(?:blog|posts?)\//;

/** Whether a file tells of the past, or is not the project's own writing. `text` is its start. */
export function isQuietFile(path: string, text: string): boolean {
  if (RECORD_NAME.test(nameOf(path)) || RECORD_FOLDER.test(path) || DATED.test(path)) return true;
  if (POST.test(path) && /^(?:pub|publish)?date\s*[:=]/im.test(text)) return true;
  return SAYS_GENERATED.test(text.slice(0, 500)) || isForeignFolder(folderOf(path));
}
