import { isWithin } from '../../base/paths.ts';
import type { SiteName } from '../../config/schema.ts';
import { github } from './forges.ts';
import type { Site, SiteKind } from './site.ts';

export const SITE_KINDS = { github } as Record<SiteName, SiteKind>;

/** `sites` is sorted deepest first, and its last one covers the whole tree. */
export function siteAround(sites: readonly Site[], path: string): Site {
  return sites.find((site) => site.navigation === path || isWithin(site.folder, path)) as Site;
}
