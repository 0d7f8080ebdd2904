// Since 0.153 a project has a site for each role and version, as it has for each language.
import type { HugoConfig } from './config.ts';

export const DIMENSIONS = ['roles', 'versions'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

export interface Variant {
  /** Its role and its version, where the project has such. */
  names: Partial<Record<Dimension, string>>;
  /** Before the language in each of its URLs: '' or `/member/v2`. */
  prefix: string;
}

const DEFAULT_KEYS = { roles: 'defaultContentRole', versions: 'defaultContentVersion' };

/** The default one is first. */
export function variantsOf(config: HugoConfig): Variant[] {
  let variants: Variant[] = [{ names: {}, prefix: '' }];
  for (const dimension of DIMENSIONS) {
    const weightOf = (name: string): number => Number(config.get(dimension, name, 'weight').text()) || Number.MAX_VALUE;
    const order = dimension === 'versions' ? -1 : 1;
    const declared = config
      .at(dimension)
      .keys()
      .sort((a, b) => weightOf(a) - weightOf(b) || order * a.localeCompare(b, 'en', { numeric: true }));
    if (declared.length === 0) continue;
    const first = config.get(DEFAULT_KEYS[dimension]).text()?.toLowerCase() ?? (declared[0] as string);
    const isInSubdir = config.get(`${DEFAULT_KEYS[dimension]}InSubdir`).flag();
    variants = variants.flatMap(({ names, prefix }) =>
      [...new Set([first, ...declared])].map((name) => ({
        names: { ...names, [dimension]: name },
        prefix: name === first && !isInSubdir ? prefix : `${prefix}/${name}`,
      })),
    );
  }
  return variants;
}
