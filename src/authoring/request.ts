// What a region's generator is given.
import { folderOf, joinPath } from '../base/paths.ts';
import { didYouMean } from '../base/words.ts';
import type { Region } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';
import type { Markup } from './markup.ts';

/** A region asks for something that cannot be generated. */
export class RegionFault extends Error {}

export interface RegionRequest {
  graph: Graph;
  source: Source;
  region: Region;
  markup: Markup;
  options: Options;
}

export interface RegionKind {
  /** The options that it knows; left out, any. */
  options?: string[];
  /** The option that a word without `=` gives. */
  unnamed?: string;
  /** It stands within a line. */
  inline?: boolean;
  lines(request: RegionRequest): string[];
}

export class Options {
  readonly values = new Map<string, string>();

  constructor(written: string, { options: known, unnamed }: RegionKind) {
    for (const [, name, ...forms] of written.matchAll(/(?:([\w-]+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g)) {
      const value = forms.find((form) => form !== undefined) as string;
      const isSwitch = name === undefined && value !== unnamed && known?.includes(value);
      const key = name ?? (isSwitch ? value : unnamed);
      if (key === undefined || (known && !known.includes(key)) || (name === undefined && this.values.has(key))) {
        const hint = didYouMean(name ?? value, known ?? []) ?? (known?.length ? `It takes ${known.join(', ')}.` : '');
        throw new RegionFault(`this region has no option "${name ?? value}". ${hint}`.trim());
      }
      const earlier = this.values.get(key);
      this.values.set(key, isSwitch ? 'true' : earlier === undefined ? value : `${earlier},${value}`);
    }
  }

  text(name: string): string | undefined {
    return this.values.get(name);
  }

  needed(name: string): string {
    const value = this.text(name);
    if (!value) throw new RegionFault(`this region needs a ${name}`);
    return value;
  }

  isOn(name: string): boolean {
    return !/^(?:false|no)$/.test(this.text(name) ?? 'no');
  }

  count(name: string, fallback: number): number {
    const value = this.text(name) ?? String(fallback);
    if (!/^[1-9]\d{0,5}$/.test(value)) throw new RegionFault(`${name} must be a number from 1, not "${value}"`);
    return Number(value);
  }
}

/** A path that an option names: from the page's folder, or else from the root. */
export function placeNamed({ graph, source }: RegionRequest, written: string): string {
  const paths = [...(written.startsWith('/') ? [] : [joinPath(folderOf(source.path), written)]), joinPath('', written)];
  const place = paths.map((path) => (path === undefined ? undefined : graph.locate(path))).find(Boolean);
  if (!place) throw new RegionFault(`${written} does not exist`);
  return place.path;
}
