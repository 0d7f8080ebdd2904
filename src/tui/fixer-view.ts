// What the fixer shows, as rows.

import { groupBy, remember } from '../base/collections.ts';
import { count } from '../base/words.ts';
import type { Cause } from '../edit/fix-session.ts';
import type { FileProblem } from '../lint/problem.ts';
import { countRewrites } from '../report/rewrites.ts';
import { type Fixer, linksIn, type Mode } from './fixer.ts';
import { helpRows, LEGENDS, MARKS } from './fixer-help.ts';
import { cut, diffRows, divider, fit, focused, legend, padded, type Row, type Tone, windowStart } from './rows.ts';
import { searchRows } from './search-view.ts';
import { shortenApart } from './shorten.ts';

const BAR = 10;
/** The cursor, the mark and the severity. */
const LEAD = '›! warning '.length;
const NARROWEST_WITH_RULE = 70;
const TONES: Record<Cause['severity'], Tone> = { error: 'bad', warning: 'warn' };

function header(fixer: Fixer, width: number): Row {
  const { causes } = fixer.session;
  const [total, decided] = [linksIn(causes), linksIn(causes.filter((cause) => fixer.choiceFor(cause)))];
  const filled = total === 0 ? BAR : Math.floor((BAR * decided) / total);
  const progress = ` ${decided}/${total} decided`;
  const errors = linksIn(causes.filter((cause) => cause.severity === 'error'));
  const certain = linksIn(causes.filter((cause) => cause.grade === 'certain'));
  const summary = `  ${count(errors, 'error')}, ${count(total - errors, 'warning')}, ${certain} certain`;
  return [
    ...fit(
      [
        ['litdoc fix', 'bold'],
        [summary, 'dim'],
      ],
      width - BAR - progress.length,
    ),
    ['█'.repeat(filled), 'good'],
    ['░'.repeat(BAR - filled), 'dim'],
    [progress],
  ];
}

const amountOf = ({ problems }: Cause): string => (problems.length > 1 ? ` ×${problems.length}` : '');
const ruleAt = (rule: string, width: number): string => (width < NARROWEST_WITH_RULE ? '' : ` ${rule}`);
const titlesByList = new WeakMap<readonly Cause[], Map<number, Map<Cause, string>>>();

/** Shortened against all causes of the rule, so that a title does not change as the list scrolls. */
function shortTitles(causes: readonly Cause[], width: number): Map<Cause, string> {
  const byWidth = remember(titlesByList, causes, () => new Map<number, Map<Cause, string>>());
  return remember(byWidth, width, () => {
    const entries = [...groupBy(causes, (cause) => cause.rule)].flatMap(([rule, kind]) => {
      const amountWidth = kind.reduce((most, cause) => Math.max(most, amountOf(cause).length), 0);
      const titles = kind.map((cause) => cause.title);
      const short = shortenApart(titles, width - LEAD - amountWidth - ruleAt(rule, width).length);
      return kind.map((cause) => [cause, short.get(cause.title) as string] as const);
    });
    return new Map(entries);
  });
}

function causeRows(fixer: Fixer, width: number, height: number): Row[] {
  const { causes } = fixer.session;
  const start = windowStart(fixer.cursor, causes.length, height);
  const titles = shortTitles(causes, width);
  return causes.slice(start, start + height).map((cause, i) => {
    const choice = fixer.choiceFor(cause);
    const isSelected = start + i === fixer.cursor;
    const rule = ruleAt(cause.rule, width);
    const row: Row = [
      [isSelected ? '›' : ' ', 'key'],
      MARKS[choice === 'skipped' ? 'skipped' : choice ? 'accepted' : cause.grade],
      [` ${cause.severity}`.padEnd(LEAD - 2), choice ? 'dim' : TONES[cause.severity]],
      [titles.get(cause) as string, isSelected ? 'selected' : choice ? 'dim' : 'plain'],
      [amountOf(cause), 'dim'],
    ];
    return [...fit(row, width - rule.length), [rule, 'dim']];
  });
}

function sourceRows(fixer: Fixer, problem: FileProblem, width: number, around: number): Row[] {
  const lines = fixer.session.lines(problem.path);
  const digits = String(problem.line + around).length;
  return Array.from({ length: 2 * around + 1 }, (_, i): Row => {
    const line = problem.line - around + i;
    if (line < 1 || line > lines.count) return [];
    const text = lines.line(line);
    const number = String(line).padStart(digits);
    if (line !== problem.line) return [[` ${number} ${text}`, 'dim']];
    const end = problem.endLine === line ? problem.endColumn - 1 : text.length;
    return [[`>${number} `, 'key'], ...focused(text, problem.column - 1, end, width - digits - 2, 'bad')];
  });
}

function remedyRows({ remedies, remedyIndex, problem }: Fixer, width: number, height: number): Row[] {
  if (!problem?.link && remedies.length === 0)
    return [[['This can only be mended by hand: e opens the editor, and s skips it.', 'dim']]];
  if (remedies.length === 0) return [[['No fix is known: / searches, t types a target, u unlinks, i ignores.', 'dim']]];
  const room = Math.max(1, height >> 1);
  const start = windowStart(remedyIndex, remedies.length, room);
  const labels = shortenApart(
    remedies.map(({ label }) => label),
    width - 6,
  );
  return remedies.slice(start, start + room).flatMap(({ label, why, certain }, i): Row[] => {
    const isSelected = start + i === remedyIndex;
    const grade: Row[number] = certain ? ['certain: ', 'good'] : ['guess: ', 'warn'];
    return [
      [
        [isSelected ? '›' : ' ', 'key'],
        [`${start + i + 1}/${remedies.length} `, 'dim'],
        [labels.get(label) as string, isSelected ? 'selected' : 'plain'],
      ],
      [['     '], ...(certain === undefined ? [] : [grade]), [why, 'dim']],
    ];
  });
}

function wrapped(text: string, width: number, most: number): string[] {
  const lines =
    text.match(new RegExp(`\\S.{0,${Math.max(1, width - 1)}}(?=\\s|$)|\\S{1,${Math.max(1, width)}}`, 'g')) ?? [];
  return lines.length > most ? [cut(text, width, true)] : lines;
}

function detailRows(fixer: Fixer, cause: Cause, problem: FileProblem, width: number, height: number): Row[] {
  const which = cause.problems.length > 1 ? `, link ${fixer.problemIndex + 1} of ${cause.problems.length}` : '';
  const remedy = fixer.remedies[fixer.remedyIndex];
  const preview = remedy ? fixer.session.preview(problem, remedy) : [];
  const gap: Row[] = height < 11 ? [] : [[]];
  const message = problem.message.replace(/^\S{20,}(?= has no| spells)/, (path) => cut(path, width - 16, true));
  const mayDrop = cause.grade !== 'certain' && cause.problems.some((one) => fixer.session.isEntry(one));
  const notes = [
    ...(problem.note ? [problem.note] : []),
    ...(mayDrop && !fixer.choiceFor(cause) ? ['the navigation lists it: d drops that entry'] : []),
  ].map((note): Row => [[cut(note, width), 'warn']]);
  const top: Row[] = [
    divider(width, `${problem.path}:${problem.line}${which}`),
    ...wrapped(message, width, 2).map((line): Row => [[line, TONES[problem.severity]]]),
    ...notes,
    ...sourceRows(fixer, problem, width, Math.max(0, Math.min(6, (height - notes.length - (remedy ? 13 : 7)) >> 1))),
    ...gap,
  ];
  const diff = [...gap, ...diffRows(preview, 0, 2, width)];
  return [...top, ...remedyRows(fixer, width, height - top.length - diff.length), ...diff];
}

function listRows(fixer: Fixer, width: number, height: number): Row[] {
  const { cause, problem, session } = fixer;
  if (!cause || !problem) return [[['Nothing is left to fix.', 'good']]];
  const listHeight = Math.min(session.causes.length, Math.max(1, Math.floor(height * 0.4)));
  fixer.page = listHeight;
  return [...causeRows(fixer, width, listHeight), ...detailRows(fixer, cause, problem, width, height - listHeight)];
}

function reviewRows(
  fixer: Fixer,
  { plan, lines, top }: Extract<Mode, { name: 'review' }>,
  width: number,
  height: number,
): Row[] {
  const guessed = linksIn(fixer.decisions.filter(({ remedy }) => remedy.certain === false).map(({ cause }) => cause));
  const end = Math.min(lines.length, top + height - 1);
  return [
    [
      [`Review: ${countRewrites(plan) ?? 'nothing'}`, 'bold'],
      [guessed > 0 ? `, ${guessed} by a guess` : '', 'warn'],
      [lines.length > height - 1 ? `  (lines ${top + 1}-${end} of ${lines.length})` : '', 'dim'],
    ],
    ...diffRows(lines, top, end, width),
  ];
}

function bodyRows(fixer: Fixer, width: number, height: number): Row[] {
  const { mode } = fixer;
  fixer.page = Math.max(1, height - 1);
  if (mode.name === 'search') return searchRows(mode.search, width, height);
  if (mode.name === 'review') return reviewRows(fixer, mode, width, height);
  if (mode.name !== 'help') return listRows(fixer, width, height);
  const help = helpRows(width);
  fixer.helpOverflow = Math.max(0, help.length - height);
  return help.slice(Math.min(mode.top, fixer.helpOverflow));
}

/** What is being typed and what the last key did; or else a plain line. */
function statusRows({ mode, message }: Fixer, width: number): Row[] {
  const said = wrapped(message, width, 3).map((line): Row => [[line, 'warn']]);
  if (mode.name === 'type') return [...said, [['Target: ', 'bold'], [cut(mode.text, width - 9, true)], ['_', 'key']]];
  return said.length > 0 ? said : [divider(width)];
}

export function fixerRows(fixer: Fixer, width: number, height: number): Row[] {
  const { mode, cause, cursor, session } = fixer;
  const keys = legend(LEGENDS[mode.name], width);
  const bodyHeight = Math.max(1, height - keys.length - 3);
  const status = statusRows(fixer, width);
  const place = cause && mode.name === 'list' ? `cause ${cursor + 1} of ${session.causes.length}` : '';
  // A long message covers the end of the body, so that the list does not jump.
  const body = padded(bodyRows(fixer, width, bodyHeight), bodyHeight + 1 - status.length);
  return [header(fixer, width), divider(width, place), ...body, ...status, ...keys];
}
