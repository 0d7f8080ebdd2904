// Regions that collect from the whole tree: list and glossary.
import { append, compareText } from '../base/collections.ts';
import { isGenerated } from '../formats/regions.ts';
import { allEntities, type Entity } from '../names/entities.ts';
import { idKey } from '../names/names.ts';
import { allPages, isDocument, sectionAt } from '../pages/titles.ts';
import { RegionFault, type RegionKind } from './request.ts';

const alphabetically = (a: string, b: string): number => compareText(a.toLowerCase(), b.toLowerCase());
const UNGROUPED = 'Other';

function valuesOf(entity: Entity, name: string): string[] {
  if (name === 'tag' || name === 'tags') return entity.tags;
  return name === 'type' || name === 'id' ? [entity[name] ?? []].flat() : entity.attribute(name);
}

export const list: RegionKind = {
  unnamed: 'tag',
  lines({ graph, options, markup, source }) {
    const group = options.text('group');
    const filters = [...options.values]
      .filter(([name]) => name !== 'group')
      .flatMap(([name, all]) => all.split(',').map((value) => [name, idKey(value)] as const));
    if (filters.length === 0 && !group) throw new RegionFault('a list needs tag=, type=, an attribute or group=');
    const fits = (entity: Entity): boolean =>
      filters.length > 0
        ? filters.every(([name, key]) => valuesOf(entity, name).some((value) => idKey(value) === key))
        : valuesOf(entity, group as string).length > 0;
    const entities = graph
      .memo(allEntities)
      .filter((entity) => (entity.fragment || entity.path !== source.path) && fits(entity));
    const titleOf = ({ path, title, id, fragment }: Entity): string =>
      fragment || isDocument(graph, path) ? title : (id ?? title);
    entities.sort((a, b) => alphabetically(titleOf(a), titleOf(b)) || compareText(a.path, b.path));
    const item = (entity: Entity, depth: number): string => markup.item(markup.link(titleOf(entity), entity), depth);
    if (!group) return entities.map((entity) => item(entity, 0));
    const groups = new Map<string, Entity[]>();
    for (const entity of entities) {
      const values = valuesOf(entity, group);
      // Tags are ordered: the first that the list does not ask for says where an entity belongs.
      const first = values
        .filter((tag) => !tag.includes('=') && !filters.some(([, key]) => key === idKey(tag)))
        .slice(0, 1);
      const names = /^tags?$/.test(group) ? first : values;
      for (const name of names.length > 0 ? names : ['']) append(groups, name, entity);
    }
    return [...groups]
      .sort(([a], [b]) => Number(!a) - Number(!b) || alphabetically(a, b))
      .flatMap(([name, members]) => [
        markup.item(markup.bold(markup.text(name || UNGROUPED))),
        ...members.map((entity) => item(entity, 1)),
      ]);
  },
};

export const glossary: RegionKind = {
  options: [],
  lines({ graph, markup }) {
    const terms = graph.memo(allPages).flatMap((path) => {
      const page = graph.page(path);
      return page.terms
        .filter(({ start, name }) => name && !isGenerated(page, start))
        .map((term) => ({ ...term, path }));
    });
    return terms
      .sort((a, b) => alphabetically(a.name, b.name) || compareText(a.path, b.path))
      .map(({ name, meaning, id, path, start }) => {
        const link = markup.link(name, { path, fragment: id ?? sectionAt(graph, path, start) });
        return markup.item(meaning ? `${link}: ${markup.text(meaning)}` : link);
      });
  },
};
