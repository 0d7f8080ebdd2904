// A site's table as links ask it: by keyed look-ups, each of whose answers is plain data that can be kept.

import { perObject } from '../base/collections.ts';
import { likelyOwner, likelySources, likelyUrl } from './guesses.ts';
import type { Table } from './table.ts';

const LOOKUPS = {
  at: (table: Table, url: string) => table.at(url),
  doubtAt: (table: Table, url: string) => table.doubtAt(url),
  routesOf: (table: Table, source: string) => table.routesOf(source),
  hasPagesIn: (table: Table, folder: string) => table.hasPagesIn(folder),
  hasSection: (table: Table, name: string) => table.hasSection(name),
  /** Before its last slash or `.html`. */
  hasUrlEndingIn: (table: Table, tail: string) =>
    table.routes().some(({ url }) => url.replace(/\/$|\.html$/, '').endsWith(tail)),
  named: (table: Table, scope: string, name: string) => table.named(scope, name),
  namedInAnyCase: (table: Table, scope: string, name: string) => table.named(scope, name, true),
  namesIn: (table: Table, scope: string) => [...table.namesIn(scope)],
  namesOf: (table: Table, scope: string, source: string) => table.namesOf(scope, source),
  labelled: (table: Table, name: string) => table.labelled(name),
  likelyOwner,
  likelySources,
  likelyUrl,
};

export type Lookup = keyof typeof LOOKUPS;

export type Ask = <Name extends Lookup>(lookup: Name, ...args: string[]) => ReturnType<(typeof LOOKUPS)[Name]>;

export function lookUp(table: Table, lookup: Lookup, args: string[]): unknown {
  return (LOOKUPS[lookup] as (table: Table, ...args: string[]) => unknown)(table, ...args);
}

type WithoutTable<Find> = Find extends (table: Table, ...args: infer Args) => infer Answer
  ? (...args: Args) => Answer
  : never;
type Keyed = {
  [Name in Exclude<Lookup, 'named' | 'namedInAnyCase' | 'namesIn'>]: WithoutTable<(typeof LOOKUPS)[Name]>;
};
/** Whatever asks for one of these is computed again when anything in the table changes. */
type Whole = 'routes' | 'allLabels' | 'allNames' | 'namedAnywhere' | 'openPlaces' | 'staticFolders';

export type Published = Keyed & Pick<Table, 'named' | 'namesIn' | Whole>;

const asMap = perObject((names: [string, string][]) => new Map(names));

export function published(ask: Ask, whole: () => Table): Published {
  const keyed = Object.keys(LOOKUPS).map((name) => [name, (...args: string[]) => ask(name as Lookup, ...args)]);
  return {
    ...(Object.fromEntries(keyed) as Keyed),
    named: (scope, name, anyCase) => ask(anyCase ? 'namedInAnyCase' : 'named', scope, name),
    namesIn: (scope) => asMap(ask('namesIn', scope)),
    routes: () => whole().routes(),
    allLabels: () => whole().allLabels(),
    allNames: () => whole().allNames(),
    namedAnywhere: (name) => whole().namedAnywhere(name),
    get openPlaces() {
      return whole().openPlaces;
    },
    get staticFolders() {
      return whole().staticFolders;
    },
  };
}
