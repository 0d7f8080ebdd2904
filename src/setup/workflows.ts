// The CI workflows that `init --ci` adds.
import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package.ts';
import { printable, shellQuote } from '../base/words.ts';
import type { InstallSource } from './source.ts';

export interface Workflow {
  path: string;
  text: string;
  /** What is left for the user to do. */
  notes: string[];
}

const GLOBAL_INSTALL = 'npm install --global --install-links';
const FILL_IN = `Replace this command with "${GLOBAL_INSTALL} --allow-git=all git+URL", where URL is the repository of litdoc.`;

/** npm 12 installs from a URL only if one of these flags allows it. Older versions ignore them. */
function leaveFor(spec: string): string {
  return /^https?:.*\.(?:tgz|tar\.gz|tar)(?:[?#]|$)/.test(spec) ? '--allow-remote=all' : '--allow-git=all';
}

function installCommand(source: InstallSource): string {
  if (source.kind === 'unknown') return `echo ${shellQuote(FILL_IN)} >&2; exit 1`;
  if (source.kind === 'spec') return `${GLOBAL_INSTALL} ${leaveFor(source.spec)} ${shellQuote(source.spec)}`;
  return source.url ? `npm ci ${leaveFor(source.url)}` : 'npm ci';
}

function fill(forge: string, source: InstallSource): Omit<Workflow, 'path'> {
  const install = installCommand(source);
  const text = readFileSync(packageFile(`templates/${forge}.yml`), 'utf8')
    .replaceAll('\r\n', '\n')
    .replace(/litdoc(?= lint| check-msg)/g, source.kind === 'lock file' ? 'node_modules/.bin/litdoc' : 'litdoc')
    .replace('INSTALL', () => (/:\s|\s#|[^ -~]/.test(install) ? JSON.stringify(install) : install));
  if (source.kind === 'lock file') return { text, notes: [] };
  const note =
    source.kind === 'spec'
      ? `It installs litdoc from ${printable(source.spec)}, which CI must be able to read.`
      : `Its install step fails until you fill in litdoc's git URL, since ${source.why}.\nEdit that step, or delete the file and run this again with --from git+URL.`;
  return { text, notes: [note] };
}

export function githubWorkflow(source: InstallSource): Workflow {
  return { path: '.github/workflows/litdoc.yml', ...fill('github', source) };
}

const ON_REQUESTS = '  - if: $CI_PIPELINE_SOURCE == "merge_request_event"';
const ON_BRANCHES = '  - if: $CI_COMMIT_BRANCH && $CI_COMMIT_BRANCH != $CI_DEFAULT_BRANCH';
const ONE_PIPELINE = `# One pipeline for a change, which the jobs that you add will join.
workflow:
  rules:
  ${ON_REQUESTS}
    - if: $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS && $CI_PIPELINE_SOURCE == "push"
      when: never
    - when: always

`;

/** `pipeline` is the project's own .gitlab-ci.yml, if it has one. */
export function gitlabWorkflow(source: InstallSource, pipeline: string | undefined): Workflow {
  const { text, notes } = fill('gitlab', source);
  const placed = (...lines: string[]): string => text.replace('stage: STAGE_AND_RULES', () => lines.join('\n  '));
  if (pipeline === undefined) {
    return { path: '.gitlab-ci.yml', text: ONE_PIPELINE + placed('stage: test', 'rules:', ON_REQUESTS), notes };
  }
  // In doubt, assume pipelines for merge requests: included files cannot be read, and a needless rule does no harm.
  const mayHaveRequests = /^[^#\n]*(?:merge_request|\b(?:include|workflow|rules)["']?\s*:)/im.test(pipeline);
  return {
    path: '.gitlab/litdoc.yml',
    text: placed(
      '# This stage always exists and starts no pipeline by itself, so the jobs only join those that you have.',
      'stage: .post',
      'rules:',
      ...(mayHaveRequests ? [ON_REQUESTS] : []),
      ON_BRANCHES,
    ),
    notes: [
      ...notes,
      'Add this to .gitlab-ci.yml, within its "include" if it has one:\n\ninclude:\n  - local: .gitlab/litdoc.yml\n',
    ],
  };
}
