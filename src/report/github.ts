// GitHub Actions: workflow commands, which become annotations, and the job summary.
import { percents } from '../base/encoding.ts';
import { printable } from '../base/words.ts';
import { lastColumn, type Problem } from '../lint/problem.ts';
import { markdownText } from './escapes.ts';
import { messageWithFix, placeOf, type Report } from './report.ts';
import { summaryLine } from './text.ts';

/** Keeps the summary well under GitHub's 1 MiB a step. */
const MOST_ROWS = 300;
const LONGEST_CELL = 400;

const data = (text: string): string => printable(text.replace(/[%\r\n]/g, percents));
const property = (text: string): string => data(text).replace(/[:,]/g, percents);

function annotation(problem: Problem): string {
  const { severity, rule, path, commit, line, endLine, column } = problem;
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = line === endLine ? { col: column, endColumn: lastColumn(problem) } : {};
  const place = path === undefined ? {} : { file: path, line, endLine, ...columns };
  const properties = Object.entries({ ...place, title: `litdoc ${rule}` }).map(
    ([name, value]) => `${name}=${property(String(value))}`,
  );
  const where = commit ? `${placeOf(problem)}: ` : '';
  return `::${severity} ${properties.join(',')}::${data(where + messageWithFix(problem))}\n`;
}

export function formatGithub({ problems, summary, job }: Report): string {
  return `${problems.map(annotation).join('')}${summaryLine(summary, job)}\n`;
}

/** GitHub shows only the first few annotations of a step, so this lists the rest. */
export function githubSummary({ problems, summary, job, advice }: Report): string {
  const cell = (text: string): string => markdownText(text.slice(0, LONGEST_CELL));
  const rows = problems
    .slice(0, MOST_ROWS)
    .map((one) => `| ${cell(placeOf(one))} | ${one.severity} | ${one.rule} | ${cell(messageWithFix(one))} |`);
  const table = ['| place | severity | rule | problem |', '| --- | --- | --- | --- |', ...rows].join('\n');
  const blocks = [
    `### litdoc ${job}`,
    summaryLine(summary, job),
    rows.length > 0 && table,
    problems.length > MOST_ROWS && `${problems.length - MOST_ROWS} more are in the log.`,
    ...advice.map(markdownText),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n\n`;
}
