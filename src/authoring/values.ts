// Regions within a line: value and counter.
import { perObject } from '../base/collections.ts';
import { childOf, foldersAbove } from '../base/paths.ts';
import { didYouMean } from '../base/words.ts';
import { CONFIG_FILE, parseConfig } from '../config/load.ts';
import type { Config } from '../config/schema.ts';
import type { Page } from '../formats/page.ts';
import { type Region, regionsOf } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { query } from '../store/query.ts';
import { Options, RegionFault, type RegionKind } from './request.ts';

const attributesIn = query('attributes of folder', (graph: Graph, folder: string) => {
  const file = childOf(folder, CONFIG_FILE);
  const bytes = graph.bytes(file);
  return bytes?.length ? parseConfig(bytes, file).attributes : undefined;
});

/** A subfolder's config overrides its parent's. */
function attributesFor(graph: Graph, path: string): NonNullable<Config['attributes']> {
  const layers = foldersAbove(path).map((folder) => attributesIn(graph, folder));
  return Object.assign({}, graph.config.attributes, ...layers.reverse());
}

export const value: RegionKind = {
  options: ['name'],
  unnamed: 'name',
  inline: true,
  lines({ graph, source, options, markup }) {
    const name = options.needed('name');
    const attributes = attributesFor(graph, source.path);
    if (Object.hasOwn(attributes, name)) return [markup.text(String(attributes[name]))];
    throw new RegionFault(
      `"attributes" in the config has no "${name}". ${didYouMean(name, Object.keys(attributes)) ?? ''}`.trim(),
    );
  },
};

const numbersIn = perObject((page: Page): Map<Region, number> => {
  const counts = new Map<string | undefined, number>();
  const counters = regionsOf(page).regions.filter(({ kind }) => kind === 'counter');
  return new Map(
    counters.map((region) => {
      const name = new Options(region.options, counter).text('name');
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [region, counts.get(name) as number];
    }),
  );
});

export const counter: RegionKind = {
  ...value,
  lines({ source: { page }, region }) {
    return [String(numbersIn(page).get(region))];
  },
};
