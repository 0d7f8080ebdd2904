// Files as a repository browser shows them.
import { folderOf } from '../base/paths.ts';
import { type Addressing, EXACT, relativeTo, rootedAt } from '../graph/addressing.ts';
import { GITHUB_IDS, githubSlug, type IdRules } from '../pages/slugs.ts';
import type { SiteKind } from './site.ts';

export function repositoryAddressing(from: string): Addressing {
  return { bases: [relativeTo(folderOf(from)), rootedAt('')], forms: [EXACT] };
}

export const github: SiteKind = {
  dialect: {},
  ids: () => GITHUB_IDS,
  address: ({ from }) => repositoryAddressing(from),
};

/** Whether a run of hyphens becomes one depends on GitLab's version, so both spellings pass. */
const GITLAB_IDS: IdRules = {
  ...GITHUB_IDS,
  slug: (title) => githubSlug(title).replace(/-+/g, '-'),
  alternative: GITHUB_IDS,
};

export const gitlab: SiteKind = {
  ...github,
  marker: /^\.gitlab-ci\.yml$/,
  read: (_, scout) => (scout.has('.github') ? [] : [{ kind: 'gitlab', folder: '', home: '' }]),
  dialect: { math: true },
  ids: () => GITLAB_IDS,
};
