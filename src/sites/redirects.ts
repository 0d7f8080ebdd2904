// How a generator is told of a redirect. URLs are as in its table.
import { percents } from '../base/encoding.ts';
import type { Data } from '../formats/data/data.ts';
import type { Part } from '../formats/data/node.ts';
import type { Value } from '../formats/data/writing.ts';
import type { Route } from './table.ts';

export interface Redirect {
  /** The old URL, with the source that it had. */
  from: Route;
  to: Route & { source: string };
}

interface Means {
  /** What must be done before it works, as in "turn on the plugin x". */
  lacks?: string;
}

/** A list in the front matter of the page that the old URLs lead to. */
export interface InFrontMatter extends Means {
  key: string;
  spell(url: string, page: Route): string;
  urlOf(written: string, page: Route): string;
}

/** A map from old to new among the settings, or a list of maps with those two `fields`. */
export interface InSettings extends Means {
  file: string;
  /** The keys that lead to it: from the plugin's options, or else from the top of the file. */
  keys: string[];
  fields?: [from: string, to: string];
  plugin?: {
    /** Its options; its name if it has none. */
    find(root: Part): { holder: Part; keys: string[] } | undefined;
    /** What takes the place of that name. */
    withOptions(name: string, options: Value): Value;
  };
  /** Set if files other than pages can be redirected. */
  takesFiles?: boolean;
  /** Undefined if it cannot be written, as for a translation, which can only share the default language's. */
  spell(redirect: Redirect): [from: string, to: string] | undefined;
  urlOf(written: string): string;
}

export type RedirectMeans = InFrontMatter | InSettings;

/** Alike for the URLs that servers take for one another. */
export const urlKey = (url: string): string => url.normalize().replace(/(?:\/index)?\.html$|\/$/, '');

/** A decoded path as a URL, in which no sign starts a fragment, a query, a scheme or a host's wildcard. */
export function encodedUrl(path: string): string {
  return encodeURI(path).replace(/[#?*:]/g, percents);
}

/** A config may take its redirects from another file, which then holds nothing else. */
export function placeOf(redirects: Data, config: string, keys: string[]): Pick<InSettings, 'file' | 'keys'> {
  const file =
    redirects
      .descendants()
      .find((one) => one.literal())
      ?.literal()?.path ?? config;
  return file === config || redirects.isPartial ? { file: config, keys } : { file, keys: [] };
}
