import { compareText, groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { isWithin } from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { didYouMean, printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { lookUp } from '../cli/lookup.ts';
import { print, printError } from '../cli/terminal.ts';
import { addressFor } from '../edit/heading-request.ts';
import type { Graph } from '../graph/graph.ts';
import { allReferences, type Reference, referencesTo, usesOf } from '../graph/references.ts';
import { resolve } from '../graph/resolve.ts';
import type { Workspace } from '../graph/workspace.ts';
import { addressOf } from '../names/catalog.ts';
import { targetsOfId } from '../names/ids.ts';
import { toJson } from '../report/json.ts';

const CONTEXT = 60;

/** The argument is a file, a folder or an anchor; failing that, a file that is gone, or an ID. */
function inbound(graph: Graph, workspace: Workspace, argument: string): Reference[] {
  const all = graph.memo(allReferences);
  const named = workspace.treePath(argument.replace(/#.*/s, ''));
  if (!graph.tree.locate(named) && !graph.tree.locate(workspace.treePath(argument))) {
    const broken = all.filter(({ missing, from, link }) => {
      const resolution = missing ? resolve(graph, from, link) : undefined;
      return resolution?.status === 'missing' && resolution.wanted.some(({ path }) => path === named);
    });
    if (broken.length > 0) return broken;
    const targets = targetsOfId(graph, argument) ?? [];
    if (targets.length > 0) return targets.flatMap(({ path, fragment }) => referencesTo(graph, path, fragment));
  }
  const { path, fragment } = addressFor(workspace, graph, argument);
  if (graph.tree.folders.has(path)) return all.filter((one) => isWithin(path, one.path) && !isWithin(path, one.from));
  const found = referencesTo(graph, path, fragment);
  const { ids } = graph.anchors(path);
  if (found.length > 0 || !fragment || ids.has(fragment)) return found;
  throw new LitdocError(`${path} has no anchor "${fragment}"`, didYouMean(fragment, ids.keys()));
}

export function run(call: Invocation): Promise<number> {
  return lookUp(call, (graph, workspace) => {
    const byPage = groupBy(inbound(graph, workspace, call.operands[0] as string), ({ from }) => from);
    graph.loadSources(byPage.keys());
    const references = [...byPage]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([path, own]) => {
        const lines = new LineIndex(graph.source(path)?.text ?? '');
        const uses = own.flatMap((reference) =>
          usesOf(graph, reference).map(({ start: offset }) => ({ offset, to: addressOf(reference) })),
        );
        return uses
          .sort((a, b) => a.offset - b.offset)
          .map(({ offset, to }) => {
            const { line, column } = lines.position(offset);
            return {
              path,
              line,
              column,
              to,
              text: lines
                .line(line)
                .slice(Math.max(0, column - CONTEXT), column + CONTEXT)
                .trim(),
            };
          });
      });
    if (call.text('format') === 'json') return print(toJson({ version: 1, references }));
    if (references.length === 0) printError('Nothing links there.\n');
    print(
      references
        .map(
          ({ path, line, column, text }) =>
            `${call.colors.bold(`${printable(workspace.shownPath(path))}:${line}:${column}:`)} ${printable(text)}\n`,
        )
        .join(''),
    );
  });
}
