import { compareText } from '../base/collections.ts';
import { isWithin, relativePath, withoutExtension } from '../base/paths.ts';
import type { Invocation } from '../cli/invocation.ts';
import { lookUp } from '../cli/lookup.ts';
import { print } from '../cli/terminal.ts';
import type { Graph } from '../graph/graph.ts';
import { mountsOf } from '../graph/meanings.ts';
import type { Target } from '../names/catalog.ts';
import { idTable } from '../names/ids.ts';
import { ID_RANKS, type Rank } from '../names/names.ts';
import { isDocument } from '../pages/titles.ts';
import { toJson } from '../report/json.ts';

/** Where the built page is served: under its mount, or else relative to the index. */
function urlOf(graph: Graph, { path, fragment }: Target): string {
  const mount = mountsOf(graph)
    .sort((a, b) => b.folder.length - a.folder.length)
    .find(({ folder }) => isWithin(folder, path));
  const built = relativePath(mount?.folder ?? '', isDocument(graph, path) ? `${withoutExtension(path)}.html` : path);
  const escaped = (text: string): string => encodeURIComponent(text.toWellFormed());
  return `${mount?.prefix ?? ''}${built.split('/').map(escaped).join('/')}${fragment ? `#${escaped(fragment)}` : ''}`;
}

export function run(call: Invocation): Promise<number> {
  return lookUp(call, (graph) => {
    const rows = [...graph.memo(idTable)].sort(([a], [b]) => compareText(a, b));
    const entries = (targets: Target[]): object[] =>
      targets
        .toSorted(
          (a, b) => ID_RANKS.indexOf(a.kind as Rank) - ID_RANKS.indexOf(b.kind as Rank) || compareText(a.path, b.path),
        )
        .map((target) => ({ ...target, url: urlOf(graph, target) }));
    const ids = Object.fromEntries(rows.map(([key, targets]) => [key, entries(targets)]));
    print(toJson({ version: 1, prefixes: graph.config.prefixes ?? {}, ids }));
  });
}
