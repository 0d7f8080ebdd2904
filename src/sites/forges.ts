// Files as a repository browser shows them.
import { defineExtension } from '../formats/dialect.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { isForgeTemplate, meaningInTemplate } from './forge-templates.ts';
import { inRepository, type Meaning, relativeTo } from './rules.ts';
import type { Generator, LinkRequest } from './site.ts';
import { SLUGS } from './slugs.ts';

const FRAGMENTS =
  /(?:^|\/)(?:\.?change(?:logs?|s|sets?)(?:[._-](?:d|unreleased))?|newsfragments|news\.d|unreleased)\/(?!readme\.)(?:[^/]+\/)?[^/]+$/i;
const TEMPLATES = /(?:^|\/)(?:layouts|archetypes)\/(?!readme\.)/i;

/** An entry that a release puts into the changelog, whose labels and folder it then has. */
export const isChangelogFragment = (path: string): boolean => FRAGMENTS.test(path) && !/\d\.\d[^/]*$/.test(path);

function meaningOnForge(request: LinkRequest): Meaning {
  const { file, text } = request;
  if (isForgeTemplate(file)) return meaningInTemplate(request);
  const asReleased = isChangelogFragment(file) ? [relativeTo(file.slice(0, file.search(FRAGMENTS)))] : [];
  const isTemplate = TEMPLATES.test(file) && text(file)?.includes('{{');
  return { rules: [...inRepository(file), ...asReleased], doubt: isTemplate ? 'template-file' : undefined };
}

export const github: Generator = {
  isForge: true,
  otherAsciidocIds: { prefix: '', separator: '-' },
  dialect: () => ({}),
  ids: () => GITHUB_IDS,
  meaning: meaningOnForge,
};

/** Whether a run of hyphens becomes one depends on GitLab's version, so both spellings pass. */
export const GITLAB_IDS: IdRules = { ...GITHUB_IDS, slug: SLUGS.gitlab.slug, alternative: GITHUB_IDS };

/** What was attached in GitLab's editor, and is kept outside the repository. */
export const GITLAB_UPLOAD = /^(?:\/-\/(?:project|group)\/\d+|(?:\/[\w.-]+){0,9})\/uploads\/[\da-f]{32}\//;

export const gitlabExtension = defineExtension('gitlab', () => ({
  tags: [{ kind: 'include', pattern: /^::include\{file=(?!https?:)(?<target>[^{}\n]{1,500})\}[ \t]{0,9}$/dgm }],
}));

export const gitlab: Generator = {
  ...github,
  configs: ['.gitlab-ci.yml'],
  remote: /^https:\/\/gitlab\./,
  read(config, scout, folder) {
    const isOwn = folder !== undefined || (!config.includes('/') && !scout.isFolder('.github'));
    return isOwn ? [{ home: '', folders: [folder ?? ''], settings: {} }] : [];
  },
  dialect: () => ({ math: true, extension: gitlabExtension() }),
  ids: () => GITLAB_IDS,
  meaning: (request) => ({ ...meaningOnForge(request), ...(GITLAB_UPLOAD.test(request.path) && { doubt: 'upload' }) }),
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
