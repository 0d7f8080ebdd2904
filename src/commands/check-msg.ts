import { relative, resolve, sep } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import { readLimited } from '../base/read-limited.ts';
import type { Invocation } from '../cli/invocation.ts';
import { printReport } from '../cli/outcome.ts';
import { print } from '../cli/terminal.ts';
import { checkLines, type MessageProblem, mendMessage, toProblems, writerOf } from '../commitmsg/check.ts';
import { keepRefused, readMessageFile, replaceMessageFile } from '../commitmsg/file.ts';
import { scopedKeyword } from '../commitmsg/keywords.ts';
import { cleanMessage, storedMessage } from '../commitmsg/message.ts';
import { findProject } from '../commitmsg/project.ts';
import type { Author } from '../commitmsg/rule.ts';
import type { Config } from '../config/schema.ts';
import { countSeverities } from '../lint/problem.ts';

interface Checked {
  problems: MessageProblem[];
  commits?: number;
  advice?: string[];
}

/** Git sets these for its hooks, and the action for a title. */
function currentAuthor(): Author | undefined {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email = '' } = process.env;
  return name ? { name, email } : undefined;
}

async function checkFile(call: Invocation, name: string, root: string, config: Config): Promise<Checked> {
  const file = name === '-' ? undefined : resolve(call.cwd, name);
  const context = {
    config,
    author: currentAuthor(),
    origin: { path: file ? relative(root, file).split(sep).join('/') : '<stdin>' },
  };
  const message = readMessageFile(
    call.cwd,
    file ?? 0,
    name,
    (text) => checkLines(storedMessage(text), context).length === 0,
  );
  let lines = cleanMessage(message.text, message.cleanup);
  let problems = checkLines(lines, context);
  if (call.switch('fix')) {
    if (!file && message.cutAt !== undefined)
      throw new LitdocError('the input is too long for --fix to pass on', 'Name a file, or leave out the diff.');
    const mended = mendMessage(message.text, problems);
    if (file && mended !== message.text) replaceMessageFile(file, mended, message);
    lines = cleanMessage(mended, message.cleanup);
    problems = checkLines(lines, context);
    // As a filter, it prints the mended message in place of an empty report.
    if (!file && problems.length === 0 && !call.text('format')) print(mended);
  }
  const [header] = lines;
  const keyword = header && scopedKeyword(header.text, config);
  if (keyword && writerOf(header.text, context) === 'person') {
    const { stagedScopeComplaints } = await import('../commitmsg/staged-scope.ts');
    problems.push(...toProblems(stagedScopeComplaints(call.cwd, { keyword, header }, config), context));
  }
  const isRefused = problems.some((problem) => problem.severity === 'error' || call.switch('strict'));
  if (!file || !isRefused || lines.length === 0) return { problems };
  const reopen = keepRefused(file, lines, message);
  return {
    problems,
    advice: ['Your message is kept. To mend it, run this, with -a or --amend if you used them:', `  ${reopen}`],
  };
}

/** A title is one line, and is never cleaned: a `#` at its start is text. */
function checkTitle(title: string, config: Config): Checked {
  const lines = [{ text: title.replace(/[\r\n]+/g, ' ').trim(), number: 1 }];
  const problems = checkLines(lines, { config, origin: { path: '<title>' }, author: currentAuthor(), isTitle: true });
  return { problems: problems.map((problem) => ({ ...problem, message: `in the title, ${problem.message}` })) };
}

async function checkRange(call: Invocation, range: string, config: Config): Promise<Checked> {
  const { needRepository, openRepository } = await import('../git/open.ts');
  const { checkCommits, checkScopes, wholeRange } = await import('../commitmsg/range.ts');
  const repository = needRepository(openRepository(call.cwd, true), '--range');
  const commits = wholeRange(repository, range);
  return {
    problems: [...checkCommits(commits, config), ...checkScopes(repository, commits, config)],
    commits: commits.length,
  };
}

/** The pre-commit framework reads git's list of refs itself, and hands over one of them in variables. */
function pushedRefs(): string {
  const { PRE_COMMIT_TO_REF: to, PRE_COMMIT_FROM_REF: from = '0', PRE_COMMIT_LOCAL_BRANCH: branch } = process.env;
  if (to ?? branch) return `- ${to ?? branch} - ${from}`;
  const { bytes, isCut } = readLimited(0, LIMITS.pageBytes);
  if (isCut)
    throw new LitdocError(`the list of pushed refs is larger than the limit of ${megabytes(LIMITS.pageBytes)}`);
  return bytes.toString();
}

/** The other rules had their say when the commits were made. */
async function checkPush(call: Invocation, remote: string, config: Config): Promise<Checked> {
  const { needGit, openRepository } = await import('../git/open.ts');
  const { commitsBeingPushed } = await import('../git/push.ts');
  const { checkCommits } = await import('../commitmsg/range.ts');
  const repository = needGit(openRepository(call.cwd, true), '--push');
  const commits = commitsBeingPushed(repository, process.env.PRE_COMMIT_REMOTE_NAME ?? remote, pushedRefs());
  const problems = checkCommits(commits, config).filter(({ rule }) => rule === 'unpublishable');
  return problems.length === 0
    ? { problems }
    : { problems, commits: commits.length, advice: ['To push anyway: git push --no-verify'] };
}

export async function run(call: Invocation): Promise<number> {
  const [[file], range, remote] = [call.operands, call.text('range'), call.text('push')];
  const title = call.text('title');
  if ([file, range, remote, title].filter((source) => source !== undefined).length !== 1) {
    throw new LitdocError(
      'check-msg needs one of a file, --range, --title and --push',
      'See "litdoc check-msg --help".',
    );
  }
  if (file === undefined && call.switch('fix')) {
    throw title === undefined
      ? new LitdocError('--fix mends a file, not stored commits', 'Reword them with "git rebase -i".')
      : new LitdocError('--fix mends a file, not a title');
  }
  const { root, config } = await findProject(call.cwd, call.text('config'));
  const checked = await (file !== undefined
    ? checkFile(call, file, root, config)
    : range !== undefined
      ? checkRange(call, range, config)
      : title !== undefined
        ? checkTitle(title, config)
        : checkPush(call, remote as string, config));
  const { problems, commits, advice = [] } = checked;
  const summary = { files: commits === undefined ? 1 : 0, links: 0, ...countSeverities(problems), commits };
  const sourceLines = (): Map<MessageProblem, string> => new Map(problems.map((problem) => [problem, problem.source]));
  return printReport(call, { job: 'check-msg', problems, summary, sourceLines, advice }, (path) =>
    file === '-' ? path : (file ?? path),
  );
}
