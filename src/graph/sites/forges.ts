import { folderOf } from '../../base/paths.ts';
import { type Addressing, EXACT, relativeTo, rootedAt } from '../addressing.ts';
import { GITHUB_IDS } from '../slugs.ts';
import type { SiteKind } from './site.ts';

/** Files as a repository browser shows them. */
export function repositoryAddressing(from: string): Addressing {
  return { bases: [relativeTo(folderOf(from)), rootedAt('')], forms: [EXACT] };
}

export const github: SiteKind = {
  dialect: {},
  ids: () => GITHUB_IDS,
  address: ({ from }) => repositoryAddressing(from),
};
