// Rules about IDs and entities. They need the whole tree, so each first makes sure that there is work for it.
import { append, groupBy, sole } from '../base/collections.ts';
import { listSome, nearest } from '../base/words.ts';
import type { EntityType } from '../config/schema.ts';
import { addressOf } from '../graph/catalog.ts';
import { allEntities, type Entity } from '../graph/entities.ts';
import type { Graph } from '../graph/graph.ts';
import { MOST_CANDIDATES, matchId } from '../graph/ids.ts';
import { idKey } from '../graph/names.ts';
import { placeFindings } from './place.ts';
import type { FileProblem, Finding } from './problem.ts';
import { judgePages, type Verdict } from './verdicts.ts';

export type Located = [path: string, finding: Finding];

/** The addresses that an ID means, or undefined if it means a URL or cannot be looked up. */
function addressesOf(graph: Graph, id: string): string[] | undefined {
  const match = matchId(graph, id);
  return 'targets' in match ? match.targets.map(addressOf) : undefined;
}

export function ambiguity(id: string, addresses: readonly string[]): Pick<Finding, 'rule' | 'message'> {
  return {
    rule: 'ambiguous-id',
    message: `"${id}" may mean ${addresses.join(', ')}${addresses.length < MOST_CANDIDATES ? '' : ', …'}: declare that ID on one, or link to it by its path`,
  };
}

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
  const ties = new Map<string, Finding[]>();
  const kept = problems.flatMap((problem): FileProblem[] => {
    if (problem.rule !== rule) return [problem];
    const { target, path } = problem;
    const addresses = addressesOf(graph, target);
    if (addresses?.length === 0) return [problem];
    if (addresses && addresses.length > 1) append(ties, path, { ...problem, ...ambiguity(target, addresses) });
    else if (rule === 'undefined-reference')
      return [
        {
          ...problem,
          message: `${problem.message}; "litdoc sync" ${addresses ? `links it to ${addresses[0]}` : 'may add one'}`,
        },
      ];
    return [];
  });
  return [...kept, ...[...placeFindings(graph, ties).values()].flat()];
}

export function duplicateId(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): Located[] {
  if (![...verdicts.values()].some(({ ids }) => ids?.length)) return [];
  const all = verdicts.size < graph.pages().length ? judgePages(graph, graph.pages()) : verdicts;
  const declared = [...all].flatMap(([path, { ids = [] }]) => ids.map((one) => ({ ...one, path })));
  return [...groupBy(declared, ({ id }) => idKey(id)).values()].flatMap((twins) =>
    twins.flatMap(({ id, path, start, end }, i): Located[] => {
      if (twins.length === 1 || !verdicts.has(path)) return [];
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

function faultsOf(graph: Graph, entity: Entity, { attributes = [], relations = {} }: EntityType): string[] {
  const nameOf = (declared: string): string => declared.replace(/\?$/, '');
  const lacking = [...attributes, ...Object.keys(relations)].filter(
    (name) => !name.endsWith('?') && entity.attribute(name).length === 0,
  );
  const wrong = Object.entries(relations).flatMap(([name, type]) =>
    entity.attribute(nameOf(name)).flatMap((id) => {
      const match = matchId(graph, id);
      const target = 'targets' in match ? sole(match.targets) : undefined;
      if (!target) return `its ${nameOf(name)} "${id}" does not name one ${nameOf(type)}`;
      const fits = graph
        .view(typesByAddress)
        .get(addressOf(target))
        ?.some((other) => other.type === nameOf(type));
      return fits ? [] : `its ${nameOf(name)} "${id}" is ${addressOf(target)}, which is no ${nameOf(type)}`;
    }),
  );
  // The root of a hierarchy has no parent.
  const needed = lacking.filter(
    (name) => !(Object.hasOwn(relations, name) && (relations[name] === entity.type || relations[name]?.endsWith('?'))),
  );
  return [...needed.map((name) => `a ${entity.type} needs a "${name}"`), ...wrong];
}

const typesByAddress = (graph: Graph): Map<string, Entity[]> => groupBy(graph.view(allEntities), addressOf);

export function invalidEntity(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): Located[] {
  const types = new Map(Object.entries(graph.config.types ?? {}));
  if (types.size === 0) return [];
  return graph.view(allEntities).flatMap((entity) => {
    const { path, type, start, end } = entity;
    if (!type || !verdicts.has(path)) return [];
    const declared = types.get(type);
    // Site generators have a `type` of their own, so only a near miss is a mistake.
    const faults = declared
      ? faultsOf(graph, entity, declared)
      : nearest(type, types.keys()).map((near) => `there is no type "${type}". Did you mean "${near}"?`);
    return faults.map((message): Located => [path, { rule: 'invalid-entity', start, end, target: message, message }]);
  });
}
