// Whether a link that finds no file or definition names a Rust symbol.
import { append } from '../base/collections.ts';
import { childOf, folderOf, foldersAbove, joinPath } from '../base/paths.ts';
import { asSymbol } from '../formats/source/rustdoc.ts';
import { summariesOf } from '../pages/summaries.ts';
import type { Graph } from './graph.ts';

/** For each page, the Rust files that pull it in. */
function includers(graph: Graph): Map<string, string[]> {
  const sources = graph.pages().filter((path) => path.endsWith('.rs'));
  const summaries = summariesOf(graph, sources, 'rustdoc', (path) =>
    graph
      .page(path)
      .links.flatMap(({ kind, target }) => (kind === 'path' ? target : []))
      .join('\n'),
  );
  const byPage = new Map<string, string[]>();
  for (const [i, source] of sources.entries())
    for (const target of summaries[i] ? summaries[i].split('\n') : []) {
      const named = joinPath(folderOf(source), target);
      if (named !== undefined) append(byPage, graph.tree.locate(named)?.path ?? named, source);
    }
  return byPage;
}

export function namesRustSymbol(graph: Graph, page: string, target: string): boolean {
  const symbol = asSymbol(target);
  if (!symbol || ![...foldersAbove(page), ''].some((folder) => graph.locate(childOf(folder, 'Cargo.toml'))))
    return false;
  const sources = graph.view(includers).get(page) ?? [];
  // A word is resolved where the page is pulled in, so that file declares or imports it.
  const inScope = new RegExp(
    `\\b(?:fn|mod|const|static|struct|enum|trait|type|macro_rules!) +${symbol}\\b|\\buse\\b[^;]{0,999}\\b${symbol}\\b`,
  );
  return sources.some((source) => symbol === true || inScope.test(graph.text(source) ?? ''));
}
