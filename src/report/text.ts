// Output for people, in a compiler's manner.
import { count, printable, widthOf } from '../base/words.ts';
import type { FileProblem, Problem, Summary } from '../lint/problem.ts';
import { AFTER_FOLDING, foldProblems, isWorthFolding } from './fold.ts';
import { type Display, placeOf, type Report } from './report.ts';

const CONTEXT = 48;
const LONGEST_MARK = 100;

const shown = (text: string): string => printable(text).replaceAll('\t', ' ');

/** The parts of a line before, in and after the mark, cut to fit a screen. */
export function excerpt(source: string, { line, column, endLine, endColumn }: Problem): [string, string, string] {
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : source.length, start + LONGEST_MARK);
  const lead = start > CONTEXT * 2 ? `…${source.slice(start - CONTEXT, start)}` : source.slice(0, start);
  const tail = source.slice(end, end + CONTEXT) + (source.length > end + CONTEXT ? '…' : '');
  return [shown(lead), shown(source.slice(start, end)), shown(tail)];
}

function describe(
  problem: Problem & Pick<FileProblem, 'note'>,
  source: string | undefined,
  { colors, shownPath }: Display,
): string {
  const paint = problem.severity === 'error' ? colors.red : colors.yellow;
  const place = colors.bold(`${shown(placeOf(problem, shownPath))}:`);
  const lines = [
    `${place} ${paint(`${problem.severity}:`)} ${shown(problem.message)} ${colors.dim(`[${problem.rule}]`)}`,
  ];
  const number = String(problem.line).padStart(4);
  const margin = ' '.repeat(number.length);
  if (source && (problem.endColumn > 1 || problem.endLine > 1)) {
    const [lead, mark, tail] = excerpt(source, problem);
    const carets = paint('^'.repeat(Math.max(1, widthOf(mark))));
    lines.push(`${colors.dim(`${number} |`)} ${lead}${paint(mark)}${tail}`);
    lines.push(`${colors.dim(`${margin} |`)} ${' '.repeat(widthOf(lead))}${carets}`);
  }
  if (problem.note) lines.push(colors.dim(`${margin} = ${shown(problem.note)}`));
  const [fix] = problem.fixes;
  if (fix) {
    const advice = `${fix.certain ? 'fix:' : 'did you mean'} ${colors.green(shown(fix.text.trim()) || 'an empty line')}`;
    lines.push(`${colors.dim(`${margin} =`)} ${advice} ${colors.dim(`(${shown(fix.why)})`)}`);
  }
  return `${lines.join('\n')}\n\n`;
}

const MANY_UNJUDGED = { least: 3, share: 0.1 };

/** What "No problems" must not be taken to cover. */
function caveatOf({ links, unjudged = 0, unread = 0, skipped = 0 }: Summary): string[] {
  const share = unjudged / links;
  const isMany = unjudged >= MANY_UNJUDGED.least && share >= MANY_UNJUDGED.share;
  const gaps = [
    ...(unread > 0 ? [`${count(unread, 'document was', 'documents were')} not read`] : []),
    ...(skipped > 0
      ? [`${count(skipped, 'test or vendored page was', 'test or vendored pages were')} not checked`]
      : []),
    ...(isMany ? [`${Math.round(share * 100)}% of the links were not judged`] : []),
  ];
  return gaps.length > 0 ? [`${gaps.join(', and ')}: "litdoc lint --verbose" says which, and why.`] : [];
}

export function summaryLine(summary: Summary, job: Report['job']): string {
  return [verdictOf(summary, job), ...caveatOf(summary)].join(' ');
}

function verdictOf(
  { files, links, errors, warnings, unjudged, old, commits, urls, conflicts }: Summary,
  job: Report['job'],
): string {
  const found = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')].filter(Boolean);
  const verdict = found.join(', ') || `No ${old ? 'new ' : ''}problems`;
  if (job === 'check-msg') return `${verdict} in ${commits === undefined ? 'the message' : count(commits, 'commit')}.`;
  return [
    `${verdict} (${count(links, 'link')}${urls === undefined ? '' : ` and ${count(urls, 'URL')}`} in ${count(files, 'file')}${unjudged ? `, ${unjudged} not judged` : ''}).`,
    ...(old ? [`${count(old, 'old problem')} left out; --all shows ${old === 1 ? 'it' : 'them'}.`] : []),
    ...(conflicts
      ? [`${count(conflicts.length, 'file has conflicts, and was', 'files have conflicts, and were')} not judged.`]
      : []),
  ].join(' ');
}

export function formatText(report: Report, display: Display): string {
  const { problems, summary, job } = report;
  const { colors, shownPath } = display;
  const isFolded = display.folds && isWorthFolding(problems);
  const sources = isFolded ? undefined : report.sourceLines();
  const body = sources
    ? problems.map((problem) => describe(problem, sources.get(problem), display)).join('')
    : foldProblems(problems, display);
  const unjudged = (report.unjudged ?? []).map(({ path, line, column, target, why }) =>
    shown(`${shownPath(path)}:${line}:${column}: not judged: ${target} (${why})`),
  );
  const paint = summary.errors > 0 ? colors.red : summary.warnings > 0 ? colors.yellow : colors.green;
  const unread = (report.unread ?? []).map(({ path, why }) => shown(`${shownPath(path)}: not read: ${why}`));
  const advice = isFolded ? [...report.advice, ...AFTER_FOLDING] : report.advice;
  const closing = [...[...unjudged, ...unread].map(colors.dim), paint(verdictOf(summary, job)), ...advice.map(shown)];
  const caveat = report.unjudged ? [] : caveatOf(summary);
  // The last line is the one that is read.
  closing.push(advice.length > 0 && caveat.length > 0 ? caveat.join() : [closing.pop(), ...caveat].join(' '));
  return `${body}${closing.join('\n')}\n`;
}
