// Output for people, in a compiler's manner.
import { count, printable, widthOf } from '../base/words.ts';
import type { Problem, Summary } from '../lint/problem.ts';
import type { Display, Report } from './report.ts';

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

export function placeOf(problem: Problem, shownPath: Display['shownPath'] = (path) => path): string {
  return `${problem.commit?.slice(0, 10) ?? shownPath(problem.path ?? '')}:${problem.line}:${problem.column}`;
}

function describe(problem: Problem, source: string | undefined, { colors, shownPath }: Display): string {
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
  const [fix] = problem.fixes;
  if (fix) {
    const advice = `${fix.certain ? 'fix:' : 'did you mean'} ${colors.green(shown(fix.text.trim()) || 'an empty line')}`;
    lines.push(`${colors.dim(`${margin} =`)} ${advice} ${colors.dim(`(${shown(fix.why)})`)}`);
  }
  return `${lines.join('\n')}\n\n`;
}

export function summaryLine(
  { files, links, errors, warnings, unjudged, old, commits, urls }: Summary,
  job: Report['job'],
): string {
  const found = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')].filter(Boolean);
  const verdict = found.join(', ') || `No ${old ? 'new ' : ''}problems`;
  if (job === 'check-msg') return `${verdict} in ${commits === undefined ? 'the message' : count(commits, 'commit')}.`;
  return [
    `${verdict} (${count(links, 'link')}${urls === undefined ? '' : ` and ${count(urls, 'URL')}`} in ${count(files, 'file')}${unjudged ? `, ${unjudged} not judged` : ''}).`,
    ...(old ? [`${count(old, 'old problem')} left out; --all shows ${old === 1 ? 'it' : 'them'}.`] : []),
  ].join(' ');
}

export function formatText(report: Report, display: Display): string {
  const { problems, summary, job } = report;
  const { colors, shownPath } = display;
  // A good message needs no applause on every commit.
  if (job === 'check-msg' && problems.length === 0 && summary.commits === undefined) return '';
  const sources = report.sourceLines();
  const unjudged = (report.unjudged ?? []).map(({ path, line, column, target, why }) =>
    shown(`${shownPath(path)}:${line}:${column}: not judged: ${target} (${why})`),
  );
  const paint = summary.errors > 0 ? colors.red : summary.warnings > 0 ? colors.yellow : colors.green;
  const closing = [...unjudged.map(colors.dim), paint(summaryLine(summary, job)), ...report.advice.map(shown)];
  return `${problems.map((problem) => describe(problem, sources.get(problem), display)).join('')}${closing.join('\n')}\n`;
}
