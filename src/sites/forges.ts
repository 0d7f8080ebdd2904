// Files as a repository browser shows them.
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { isForgeTemplate, meaningInTemplate } from './forge-templates.ts';
import { inRepository } from './rules.ts';
import type { Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

export const github: Generator = {
  isForge: true,
  dialect: () => ({}),
  ids: () => GITHUB_IDS,
  meaning: (request) =>
    isForgeTemplate(request.file) ? meaningInTemplate(request) : { rules: inRepository(request.file) },
};

/** Whether a run of hyphens becomes one depends on GitLab's version, so both spellings pass. */
const GITLAB_IDS: IdRules = { ...GITHUB_IDS, slug: SLUGS.gitlab.slug, alternative: GITHUB_IDS };

export const gitlab: Generator = {
  ...github,
  configs: ['.gitlab-ci.yml'],
  read(config, scout, folder) {
    const isOwn = folder !== undefined || (!config.includes('/') && !scout.isFolder('.github'));
    return isOwn ? [{ home: '', folders: [folder ?? ''], settings: {} }] : [];
  },
  dialect: () => ({ math: true }),
  ids: () => GITLAB_IDS,
};
