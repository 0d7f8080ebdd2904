// The templates of issues and pull requests, whose text is shown on the forge's own pages.
import { inRepository, type Meaning, relativeTo, rootedAt } from './rules.ts';
import type { LinkRequest } from './site.ts';

const ON_GITHUB = /^(?:\.github\/|docs\/)?(?:pull_request|issue)_template(?:\/[^/]+)?\.md$/i;
const ON_GITLAB = /^\.gitlab\/(?:issue|merge_request)_templates\/[^/]+\.md$/;
/** From `/owner/name/pull/1`, or from the host's root. */
const FILE_VIEW = /^(?:\.\.|\/[^/]+\/([^/]+))\/(?:blob|tree|raw)\/([^/]+)\//;

export const isForgeTemplate = (path: string): boolean => ON_GITHUB.test(path) || ON_GITLAB.test(path);

export function meaningInTemplate({ file, path, repository }: LinkRequest): Meaning {
  if (ON_GITLAB.test(file)) return { rules: [relativeTo(''), rootedAt('')] };
  const [view, name, branch = ''] = FILE_VIEW.exec(path) ?? [];
  if (view) {
    const isOwn = (name === undefined || name === repository) && /^(?:main|master|HEAD)$/.test(branch);
    return { rules: [rootedAt('', view)], doubt: isOwn ? undefined : 'other-branch' };
  }
  const isForgePage = !/\.\w+$/.test(path) && /^(?:\/|\.\.\/|\d+$|new\b)/.test(path);
  return {
    rules: inRepository(file),
    doubt: isForgePage ? 'forge-page' : undefined,
    unpublished: () => 'cannot be reached like this from an issue or a pull request: start with ../blob/HEAD/',
  };
}
