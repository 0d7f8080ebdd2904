// How a build differs from what litdoc believes, for people.
import { count, printable } from '../base/words.ts';
import type { Colors } from './colors.ts';

/** What is shown of a comparison. */
interface Shown {
  generator: string;
  pages: number;
  compared: number;
  broken: number;
  differences: { message: string; cases: string[] }[];
  unjudged: string[];
  entry?: object;
  remaining?: number;
}

const MOST_CASES = 3;

function group(title: string, cases: readonly string[]): string[] {
  const rest = cases.length - MOST_CASES;
  return [
    title,
    ...cases.slice(0, MOST_CASES).map((one) => `       ${printable(one)}`),
    ...(rest > 0 ? [`       … and ${rest} more`] : []),
    '',
  ];
}

export function formatComparison(name: string, comparison: Shown, colors: Colors): string {
  const { generator, pages, compared, broken, differences, unjudged, entry, remaining = 0 } = comparison;
  const total = differences.reduce((sum, { cases }) => sum + cases.length, 0);
  const title = (amount: number, message: string): string => `${String(amount).padStart(5)}× ${printable(message)}`;
  const advice = entry
    ? [
        `This entry of "sites" removes ${remaining > 0 ? total - remaining : 'all'} of them:`,
        `  ${printable(JSON.stringify(entry))}`,
      ]
    : ['No entry of "sites" removes them. If the build is up to date, litdoc is wrong there.'];
  const lines = [
    `${colors.bold(printable(name))}: ${generator}; ${count(pages, 'page')} and ${count(compared, 'link')} compared, ${broken} broken in both`,
    '',
    ...differences.flatMap(({ message, cases }) => group(colors.bold(title(cases.length, message)), cases)),
    ...(unjudged.length > 0
      ? group(title(unjudged.length, 'broken in the build, and not judged or made by a template'), unjudged)
      : []),
    ...(total === 0
      ? [colors.green('The build agrees with litdoc.')]
      : [colors.red(`${count(total, 'difference')}.`), ...advice]),
  ];
  return `${lines.join('\n')}\n`;
}
