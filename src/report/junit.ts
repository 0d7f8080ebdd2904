// JUnit XML: a test case for each problem.
import type { Problem } from '../lint/problem.ts';
import { xmlText } from './escapes.ts';
import { type Display, messageWithFix, placeOf, type Report } from './report.ts';
import { summaryLine } from './text.ts';

export function formatJunit({ problems, summary, job }: Report, { strict }: Display): string {
  const fails = (problem: Problem): boolean => problem.severity === 'error' || strict;
  const cases = problems.map((problem) => {
    const detail = xmlText(`${placeOf(problem)}: ${problem.severity}: ${messageWithFix(problem)}`);
    const body = fails(problem)
      ? `<failure type="${problem.rule}" message="${xmlText(problem.message)}">${detail}</failure>`
      : `<system-out>${detail}</system-out>`;
    const name = xmlText(`${problem.rule} at ${placeOf(problem)}`);
    return `<testcase classname="${xmlText(problem.path ?? problem.commit ?? '')}" name="${name}">${body}</testcase>`;
  });
  // Some readers take a report without tests for a failure.
  if (cases.length === 0)
    cases.push(
      `<testcase classname="litdoc" name="${job}"><system-out>${summaryLine(summary, job)}</system-out></testcase>`,
    );
  const totals = `name="litdoc ${job}" tests="${cases.length}" failures="${problems.filter(fails).length}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...cases.map((line) => `    ${line}`),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
