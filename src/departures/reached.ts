// What a text reached before a change.
import { groupBy } from '../base/collections.ts';
import { urlKey } from '../sites/redirects.ts';
import type { Site } from '../sites/site.ts';
import type { Departure } from './departure.ts';

export interface Reached {
  /** The file or folder, under its old path. */
  path: string;
  /** Set if the text reaches it no longer. */
  lost?: Departure;
  /** The text can mean nothing else. */
  isSole: boolean;
  /** The folder that it was read from, if it was read as a path. */
  base?: string;
  isReleased?: boolean;
  /** The same text, for another file. */
  spell(path: string): string | undefined;
}

/** Departures, by what a text may reach. */
export class Losses {
  private readonly byKey: Map<string, Departure[]>;

  constructor(departures: readonly Departure[]) {
    this.byKey = groupBy(departures, ({ kind, name, path }) => {
      if (kind === 'file' || kind === 'folder') return `path ${path}`;
      if (kind === 'anchor') return `anchor ${path}#${name}`;
      return kind === 'url' ? `url ${urlKey(name)}` : `name ${name}`;
    });
  }

  path(path: string): Departure | undefined {
    return this.byKey.get(`path ${path}`)?.[0];
  }

  anchor(page: string, id: string): Departure | undefined {
    return this.byKey.get(`anchor ${page}#${id}`)?.[0];
  }

  url(site: Site, url: string): Departure | undefined {
    return this.byKey.get(`url ${urlKey(url)}`)?.find((one) => one.kind === 'url' && one.site === site);
  }

  named(name: string): Departure[] {
    return this.byKey.get(`name ${name}`) ?? [];
  }
}
