// Files as a repository browser shows them.
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { isForgeTemplate, meaningInTemplate } from './forge-templates.ts';
import { inRepository } from './rules.ts';
import type { Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

export const github: Generator = {
  isForge: true,
  otherAsciidocIds: { prefix: '', separator: '-' },
  dialect: () => ({}),
  ids: () => GITHUB_IDS,
  meaning: (request) =>
    isForgeTemplate(request.file) ? meaningInTemplate(request) : { rules: inRepository(request.file) },
};

/** Whether a run of hyphens becomes one depends on GitLab's version, so both spellings pass. */
export const GITLAB_IDS: IdRules = { ...GITHUB_IDS, slug: SLUGS.gitlab.slug, alternative: GITHUB_IDS };

export const gitlab: Generator = {
  ...github,
  configs: ['.gitlab-ci.yml'],
  remote: /^https:\/\/gitlab\./,
  read(config, scout, folder) {
    const isOwn = folder !== undefined || (!config.includes('/') && !scout.isFolder('.github'));
    return isOwn ? [{ home: '', folders: [folder ?? ''], settings: {} }] : [];
  },
  dialect: () => ({ math: true }),
  ids: () => GITLAB_IDS,
};

/** GitHub's IDs pass too, since such a page is also read in editors and mirrors. */
const BITBUCKET_IDS: IdRules = {
  ...SLUGS['python-markdown'],
  slug: (title) => `markdown-header-${SLUGS['python-markdown'].slug(title)}`,
  caseSensitive: false,
  builtIn: /^(?:lines-\d[\d:,]*|fn(?:ref)?[-:].+|L\d+(?:-L?\d+)?)$/,
  alternative: GITHUB_IDS,
};

export const bitbucket: Generator = { ...github, remote: /^https:\/\/bitbucket\.org\//, ids: () => BITBUCKET_IDS };
