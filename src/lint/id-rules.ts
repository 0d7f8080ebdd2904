// Rules about IDs. They need the whole tree, so each first makes sure that there is work for it.
import { groupBy } from '../base/collections.ts';
import { folderOf, nameOf } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import type { Graph } from '../graph/graph.ts';
import { addressOf } from '../names/catalog.ts';
import { loadCandidates, targetsOfId } from '../names/ids.ts';
import { idKey } from '../names/names.ts';
import { ambiguity } from './ambiguity.ts';
import { placeAll } from './place.ts';
import type { FileProblem, Located, Verdict } from './problem.ts';
import { judgePages } from './verdicts.ts';

const SMALL_TREE = 200;

/** In a large tree that shows no sign of IDs, `[text][label]` lacks a definition, and a search would only cost time. */
export function mayUseIds(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): boolean {
  return graph.pages().length <= SMALL_TREE || !!graph.config.prefixes || [...verdicts.values()].some(({ ids }) => ids);
}

/** A page's verdict knows only that a link is by ID. This looks up those of one rule. */
export function lookUpIds(
  graph: Graph,
  problems: FileProblem[],
  rule: 'dangling-id' | 'undefined-reference',
): FileProblem[] {
  loadCandidates(
    graph,
    problems.filter((problem) => problem.rule === rule).map(({ target }) => target),
  );
  const ties: Located[] = [];
  const kept = problems.flatMap((problem): FileProblem[] => {
    if (problem.rule !== rule) return [problem];
    const { target, path } = problem;
    const addresses = targetsOfId(graph, target)?.map(addressOf);
    if (addresses?.length === 0) return [problem];
    if (addresses && addresses.length > 1) ties.push([path, { ...problem, ...ambiguity(target, addresses) }]);
    else if (rule === 'undefined-reference')
      return [
        {
          ...problem,
          message: `${problem.message}; "litdoc sync" ${addresses ? `links it to ${addresses[0]}` : 'may add one'}`,
        },
      ];
    return [];
  });
  return [...kept, ...placeAll(graph, ties)];
}

export function duplicateId(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): Located[] {
  if (![...verdicts.values()].some(({ ids }) => ids?.length)) return [];
  const all = verdicts.size < graph.pages().length ? judgePages(graph, graph.pages()) : verdicts;
  const declared = [...all].flatMap(([path, { ids = [] }]) => ids.map((one) => ({ ...one, path })));
  const usesIds = !!graph.config.prefixes || [...all.values()].some(({ byId }) => byId);
  // Many programs read `id` in front matter, mostly within its folder, and a translation repeats it.
  const isClash = (twins: typeof declared): boolean =>
    usesIds ||
    twins.some(({ path, start }) => start > 0 && start >= (graph.page(path).frontMatter?.length ?? 0)) ||
    [...groupBy(twins, ({ path }) => folderOf(path)).values()].some(
      (near) => new Set(near.map(({ path }) => nameOf(path).split('.')[0])).size > 1,
    );
  return [...groupBy(declared, ({ id }) => idKey(id)).values()]
    .filter((twins) => twins.length > 1 && isClash(twins))
    .flatMap((twins) =>
      twins.flatMap(({ id, path, start, end }, i): Located[] => {
        if (!verdicts.has(path)) return [];
        const others = twins
          .slice(0, 7)
          .filter((_, other) => other !== i)
          .map((twin) => twin.path);
        return [
          [
            path,
            {
              rule: 'duplicate-id',
              start,
              end,
              target: id,
              message: `the ID "${id}" is also declared in ${listSome(others)}`,
            },
          ],
        ];
      }),
    );
}
