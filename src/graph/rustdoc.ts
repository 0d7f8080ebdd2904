// Whether a link that finds no file or definition names a Rust symbol.
import { childOf, folderOf, foldersAbove, joinPath } from '../base/paths.ts';
import { asSymbol } from '../formats/source/rustdoc.ts';
import { pageIndex } from '../pages/page-index.ts';
import type { Graph } from './graph.ts';

/** The Rust files that pull a page in. */
const includersOf = pageIndex(
  'rustdoc includers',
  (graph: Graph) => graph.pages().filter((path) => path.endsWith('.rs')),
  (graph, source) =>
    graph.page(source).links.flatMap(({ kind, target }) => {
      const named = kind === 'path' ? joinPath(folderOf(source), target) : undefined;
      return named === undefined ? [] : (graph.locate(named)?.path ?? named);
    }),
);

export function namesRustSymbol(graph: Graph, page: string, target: string): boolean {
  const symbol = asSymbol(target);
  if (!symbol || ![...foldersAbove(page), ''].some((folder) => graph.locate(childOf(folder, 'Cargo.toml'))))
    return false;
  const sources = includersOf(graph, page);
  // A word is resolved where the page is pulled in, so that file declares or imports it.
  const inScope = new RegExp(
    `\\b(?:fn|mod|const|static|struct|enum|trait|type|macro_rules!) +${symbol}\\b|\\buse\\b[^;]{0,999}\\b${symbol}\\b`,
  );
  return sources.some((source) => symbol === true || inScope.test(graph.text(source) ?? ''));
}
