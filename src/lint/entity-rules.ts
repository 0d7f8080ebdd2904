// Checks entities against the types that the config declares.
import { groupBy, sole } from '../base/collections.ts';
import { nearest } from '../base/words.ts';
import type { EntityType } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { addressOf } from '../names/catalog.ts';
import { allEntities, type Entity } from '../names/entities.ts';
import { targetsOfId } from '../names/ids.ts';
import type { Located, Verdict } from './problem.ts';

function faultsOf(graph: Graph, entity: Entity, { attributes = [], relations = {} }: EntityType): string[] {
  const nameOf = (declared: string): string => declared.replace(/\?$/, '');
  const lacking = [...attributes, ...Object.keys(relations)].filter(
    (name) => !name.endsWith('?') && entity.attribute(name).length === 0,
  );
  const wrong = Object.entries(relations).flatMap(([name, type]) =>
    entity.attribute(nameOf(name)).flatMap((id) => {
      const target = sole(targetsOfId(graph, id));
      if (!target) return `its ${nameOf(name)} "${id}" does not name one ${nameOf(type)}`;
      const fits = graph
        .memo(typesByAddress)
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

const typesByAddress = (graph: Graph): Map<string, Entity[]> => groupBy(graph.memo(allEntities), addressOf);

export function invalidEntity(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): Located[] {
  const types = new Map(Object.entries(graph.config.types ?? {}));
  if (types.size === 0) return [];
  return graph.memo(allEntities).flatMap((entity) => {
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
