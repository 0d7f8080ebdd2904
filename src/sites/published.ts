// A site's table as links ask it: by keyed look-ups, each of whose answers is plain data that can be kept.

import { remember } from '../base/collections.ts';
import type { Doubt } from '../base/doubts.ts';
import { likelyOwner, likelySources, likelyUrl } from './guesses.ts';
import type { Label, Route, Table } from './table.ts';

const LOOKUPS = {
  at: (table: Table, url: string) => table.at(url),
  doubtAt: (table: Table, url: string) => table.doubtAt(url),
  routesOf: (table: Table, source: string) => table.routesOf(source),
  hasPagesIn: (table: Table, folder: string) => table.hasPagesIn(folder),
  hasSection: (table: Table, name: string) => table.hasSection(name),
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

const asMaps = new WeakMap<object, Map<string, string>>();

/** Each look-up is that of `Table` or of `guesses.ts`. */
export class Published {
  constructor(
    private readonly ask: Ask,
    private readonly whole: () => Table,
  ) {}

  at(url: string): Route | undefined {
    return this.ask('at', url);
  }

  doubtAt(url: string): Doubt | undefined {
    return this.ask('doubtAt', url);
  }

  routesOf(source: string): Route[] {
    return this.ask('routesOf', source);
  }

  hasPagesIn(folder: string): boolean {
    return this.ask('hasPagesIn', folder);
  }

  hasSection(name: string): boolean {
    return this.ask('hasSection', name);
  }

  /** Before its last slash or `.html`. */
  hasUrlEndingIn(tail: string): boolean {
    return this.ask('hasUrlEndingIn', tail);
  }

  named(scope: string, name: string, anyCase = false): string | undefined {
    return this.ask(anyCase ? 'namedInAnyCase' : 'named', scope, name);
  }

  namesIn(scope: string): ReadonlyMap<string, string> {
    return remember(asMaps, this.ask('namesIn', scope), () => new Map(this.ask('namesIn', scope)));
  }

  namesOf(scope: string, source: string): readonly string[] {
    return this.ask('namesOf', scope, source);
  }

  labelled(name: string): Label | undefined {
    return this.ask('labelled', name);
  }

  likelyOwner(scope: string, name: string): string | undefined {
    return this.ask('likelyOwner', scope, name);
  }

  likelySources(url: string, folder: string): readonly string[] {
    return this.ask('likelySources', url, folder);
  }

  likelyUrl(source: string, folder: string): string {
    return this.ask('likelyUrl', source, folder);
  }

  // Whatever asks for the rest is computed again when anything in the table changes.

  routes(): Route[] {
    return this.whole().routes();
  }

  allLabels(): Label[] {
    return this.whole().allLabels();
  }

  allNames(): ReturnType<Table['allNames']> {
    return this.whole().allNames();
  }

  namedAnywhere(name: string): string[] {
    return this.whole().namedAnywhere(name);
  }

  get openPlaces(): Table['openPlaces'] {
    return this.whole().openPlaces;
  }

  get staticFolders(): Table['staticFolders'] {
    return this.whole().staticFolders;
  }
}
