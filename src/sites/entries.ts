// Entries for the `sites` setting.
import type { SiteConfig } from '../config/schema.ts';
import type { Inferred } from './inference/generator.ts';
import type { Site } from './site.ts';

/** The entry for a known site with more settings. Lists are added to. */
export function entryWith({ given, folders }: Site, ...additions: Partial<SiteConfig>[]): SiteConfig {
  const entry: Record<string, unknown> = { folder: folders[0], ...given };
  for (const [key, value] of additions.flatMap((one) => Object.entries(one))) {
    const old = entry[key];
    if (value !== undefined) entry[key] = Array.isArray(old) ? [...new Set([...old, ...(value as unknown[])])] : value;
  }
  return entry as unknown as SiteConfig;
}

/** The entries that say what was inferred of a site, one for each of its folders. */
export function entriesOfInferred({ folders, settings }: Site, forge: Site): SiteConfig[] {
  const { roots, slugs, hasOtherAnchors, isShallow } = settings as Inferred;
  // Without conventions for URLs, all but its IDs are as on the forge.
  const own = roots ? (settings as Inferred) : { generator: forge.generator, slugs, hasOtherAnchors, isShallow };
  return folders.map((folder) => JSON.parse(JSON.stringify({ folder, ...own })));
}
