// Finds AsciiDoc that is kept in `.txt` files, as projects of asciidoc.py's time do.
import { groupBy } from '../base/collections.ts';
import { extensionOf, folderOf } from '../base/paths.ts';
import type { Graph } from './graph.ts';

const MAJORITY = 0.6;
const ASCIIDOC_TITLE = /^\S.*\r?\n={4,}[ \t]*$|^=+ \w/m;
const ASCIIDOC_MARKUP = /\b(?:link|image|xref|include):\S+\[|^:\w+: |^\[\[\w|^\[source|^\/\/|^~{4,}\s*$/m;

/** The top folders in which most of the `.txt` files that have no format yet look like AsciiDoc. */
export function asciidocTextFolders(graph: Graph): string[] {
  const texts = [...graph.snapshot.entries.keys()].filter(
    (path) => extensionOf(path) === '.txt' && folderOf(path) && !graph.formatOf(path),
  );
  const marked = new Set<string>();
  graph.eachText(texts, (path, { text: { chars } }) => {
    if (ASCIIDOC_TITLE.test(chars) && ASCIIDOC_MARKUP.test(chars)) marked.add(path);
  });
  return [...groupBy(texts, (path) => path.slice(0, path.indexOf('/')))]
    .filter(([, paths]) => paths.filter((path) => marked.has(path)).length / paths.length > MAJORITY)
    .map(([folder]) => folder);
}
