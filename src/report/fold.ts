// Many problems on one screen: each rule with its count, and its commonest causes.
import { groupBy } from '../base/collections.ts';
import { count, printable } from '../base/words.ts';
import { isAboutSite, type Problem } from '../lint/problem.ts';
import { type Display, placeOf } from './report.ts';

const MOST_UNFOLDED = 20;
/** Shared among the rules, of which each shows one at least. */
const MOST_CAUSES = 12;
const MOST_FILES = 3;

export const AFTER_FOLDING = [
  'To mend them cause by cause, run: litdoc fix',
  'To see each problem, add --no-fold, or name a file or folder.',
];

export function isWorthFolding(problems: readonly Problem[]): boolean {
  return problems.length > MOST_UNFOLDED;
}

const largestFirst = <One>(groups: Map<string, One[]>): One[][] =>
  [...groups.values()].sort((a, b) => b.length - a.length);

const filesOf = (problems: readonly Problem[]): Problem[][] =>
  largestFirst(groupBy(problems, ({ path }) => path ?? ''));

/** A message names what is missing by its place in the tree, so links with one cause have one message. */
const causesOf = <One extends Problem>(problems: readonly One[]): One[][] =>
  largestFirst(groupBy(problems, ({ message }) => message));

function causeLines(problems: Problem[], { colors, shownPath }: Display): string[] {
  const first = problems[0] as Problem;
  const others = filesOf(problems).length - 1;
  const place = `${placeOf(first, shownPath)}${others > 0 ? `, and in ${count(others, 'other file')}` : ''}`;
  const [fix] = first.fixes;
  const advice = fix && `${fix.certain ? 'fix:' : 'did you mean'} ${colors.green(printable(fix.text.trim()))}`;
  return [
    `${String(problems.length).padStart(5)}× ${printable(first.message)}`,
    `       ${colors.dim(printable(place))}`,
    ...(fix ? [`       ${advice} ${colors.dim(`(${printable(fix.why)})`)}`] : []),
  ];
}

function ruleLines(problems: Problem[], room: number, display: Display): string[] {
  const { colors } = display;
  const { rule, severity } = problems[0] as Problem;
  const causes = causesOf(problems);
  const rest = causes.slice(room);
  const amount = (severity === 'error' ? colors.red : colors.yellow)(count(problems.length, severity));
  return [
    `${colors.bold(`${rule}:`)} ${amount}, with ${count(causes.length, 'cause')}`,
    ...causes.slice(0, room).flatMap((cause) => causeLines(cause, display)),
    ...(rest.length > 0 ? [`       … and ${rest.flat().length} more, with ${count(rest.length, 'other cause')}`] : []),
    '',
  ];
}

function worstFileLines(problems: readonly Problem[], { colors, shownPath }: Display): string[] {
  const worst = filesOf(problems).slice(0, MOST_FILES);
  if (worst.length < MOST_FILES || worst[0]?.length === 1) return [];
  const line = (own: Problem[]): string =>
    `${String(own.length).padStart(5)}× ${printable(shownPath(own[0]?.path ?? ''))}`;
  return [colors.bold('The files with most problems:'), ...worst.map(line), ''];
}

/** The problems of each rule, with the number of its causes that there is room for. */
function rulesOf<One extends Problem>(problems: readonly One[]): [own: One[], room: number][] {
  const urgency = ([first]: Problem[]): number =>
    (first && isAboutSite(first) ? 2 : 0) + Number(first?.severity === 'error');
  const rules = largestFirst(groupBy(problems, ({ rule, severity }) => `${severity} ${rule}`)).sort(
    (a, b) => urgency(b) - urgency(a),
  );
  return rules.map((own) => [own, Math.max(1, Math.round((MOST_CAUSES * own.length) / problems.length))]);
}

/** The problems whose fixes a folded report shows: the first of each cause that it names. */
export function shownWhenFolded<One extends Problem>(problems: readonly One[]): One[] {
  return rulesOf(problems).flatMap(([own, room]) =>
    causesOf(own)
      .slice(0, room)
      .map(([first]) => first as One),
  );
}

export function foldProblems(problems: readonly Problem[], display: Display): string {
  const lines = [
    ...rulesOf(problems).flatMap(([own, room]) => ruleLines(own, room, display)),
    ...worstFileLines(problems, display),
  ];
  return `${lines.join('\n')}\n`;
}
