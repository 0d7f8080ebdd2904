// What the fixer shows, as rows.
import { count } from '../base/words.ts';
import type { Cause } from '../edit/fix-session.ts';
import type { FileProblem } from '../lint/problem.ts';
import type { Fixer } from './fixer.ts';
import { cut, diffRows, fit, focused, legend, type Row, windowStart } from './rows.ts';
import { SEARCH_KEYS, searchRows } from './search-view.ts';

const KEYS = {
  list: [
    ...[
      ['↑↓', 'cause'],
      ['←→', 'fix'],
      ['enter', 'accept'],
      ['a', 'all certain'],
      ['s', 'skip'],
      ['b', 'back'],
      ['n', 'next link'],
    ],
    ...[
      ['/', 'search'],
      ['t', 'type'],
      ['u', 'unlink'],
      ['i', 'ignore'],
      ['e', 'editor'],
      ['w', 'review and write'],
      ['q', 'quit'],
    ],
  ] as [string, string][],
  search: SEARCH_KEYS,
  type: [
    ['enter', 'accept'],
    ['esc', 'cancel'],
  ],
  review: [
    ['w', 'write'],
    ['↑↓', 'scroll'],
    ['esc', 'back'],
    ['q', 'quit without writing'],
  ],
} as const;

const BAR = 10;

function header(fixer: Fixer, width: number): Row {
  const { causes } = fixer.session;
  const size = (list: readonly Cause[]): number => list.reduce((sum, cause) => sum + cause.problems.length, 0);
  const [total, decided] = [size(causes), size(causes.filter((cause) => fixer.choiceFor(cause)))];
  const filled = total === 0 ? BAR : Math.floor((BAR * decided) / total);
  const progress = ` ${decided}/${total} decided`;
  const certain = size(causes.filter((cause) => cause.remedies[0]?.certain));
  const summary = `  ${count(total, 'problem')}, ${count(causes.length, 'cause')}, ${certain} certain`;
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

function causeRows(fixer: Fixer, width: number, height: number): Row[] {
  const { causes } = fixer.session;
  const start = windowStart(fixer.cursor, causes.length, height);
  return causes.slice(start, start + height).map((cause, i) => {
    const choice = fixer.choiceFor(cause);
    const [best] = cause.remedies;
    const open: Row[number] = best?.certain ? ['!', 'good'] : [best ? '?' : ' ', 'warn'];
    const mark: Row[number] = choice === 'skipped' ? ['-', 'dim'] : choice ? ['✓', 'good'] : open;
    const amount = cause.problems.length > 1 ? ` ×${cause.problems.length}` : '';
    const isSelected = start + i === fixer.cursor;
    const title = cut(cause.title, width - 4 - amount.length);
    return [
      [isSelected ? '›' : ' ', 'key'],
      mark,
      [' '],
      [title, isSelected ? 'selected' : choice ? 'dim' : 'plain'],
      [amount, 'dim'],
    ];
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

function remedyRows({ remedies, remedyIndex }: Fixer, width: number, height: number): Row[] {
  if (remedies.length === 0) return [[['No fix is known. Search, type, unlink or ignore.', 'dim']]];
  const room = Math.max(1, height >> 1);
  const start = windowStart(remedyIndex, remedies.length, room);
  return remedies.slice(start, start + room).flatMap(({ label, why, certain }, i): Row[] => {
    const isSelected = start + i === remedyIndex;
    const grade: Row[number] = certain ? ['certain: ', 'good'] : ['guess: ', 'warn'];
    return [
      [
        [isSelected ? '›' : ' ', 'key'],
        [`${start + i + 1} `, 'dim'],
        [cut(label, width - 3, !label.startsWith('#')), isSelected ? 'selected' : 'plain'],
      ],
      [['   '], ...(certain === undefined ? [] : [grade]), [why, 'dim']],
    ];
  });
}

function wrapped(text: string, width: number, most: number): string[] {
  const lines =
    text.match(new RegExp(`\\S.{0,${Math.max(1, width - 1)}}(?=\\s|$)|\\S{1,${Math.max(1, width)}}`, 'g')) ?? [];
  return lines.length > most ? [cut(text, width, true)] : lines;
}

function detailRows(fixer: Fixer, width: number, height: number): Row[] {
  const { cause, problem, session } = fixer;
  if (!cause || !problem) return [[['Nothing is left to fix.', 'good']]];
  const which = cause.problems.length > 1 ? `  ${fixer.problemIndex + 1}/${cause.problems.length}` : '';
  const remedy = fixer.remedies[fixer.remedyIndex];
  const preview = remedy ? session.preview(problem, remedy) : [];
  const gap: Row[] = height < 14 ? [] : [[]];
  const top: Row[] = [
    ...wrapped(
      problem.message.replace(/^\S{20,}(?= has no| spells)/, (path) => cut(path, width - 16, true)),
      width,
      2,
    ).map((line): Row => [[line, problem.severity === 'error' ? 'bad' : 'warn']]),
    [
      [cut(`${problem.path}:${problem.line}`, width - which.length, true), 'bold'],
      [which, 'dim'],
    ],
    ...sourceRows(fixer, problem, width, Math.max(0, Math.min(6, (height - 15) >> 1))),
    ...gap,
  ];
  const diff = [...gap, ...diffRows(preview, 0, 4, width)];
  return [...top, ...remedyRows(fixer, width, height - top.length - diff.length), ...diff];
}

function bodyRows(fixer: Fixer, width: number, height: number): Row[] {
  const { mode } = fixer;
  if (mode.name === 'search') return searchRows(mode.search, width, height);
  if (mode.name === 'review') {
    const { plan, lines, top } = mode;
    const more =
      lines.length > height - 1
        ? `  (lines ${top + 1}-${Math.min(lines.length, top + height - 1)} of ${lines.length})`
        : '';
    const title = `Review: ${count(plan.links, 'link')} in ${count(plan.writes.length, 'file')}`;
    return [
      [
        [title, 'bold'],
        [more, 'dim'],
      ],
      ...diffRows(lines, top, top + height - 1, width),
    ];
  }
  const listWidth = Math.min(56, Math.floor(width * 0.36));
  const [left, right] = [causeRows(fixer, listWidth, height), detailRows(fixer, width - listWidth - 2, height)];
  return Array.from({ length: height }, (_, i) => [
    ...fit(left[i] ?? [], listWidth),
    ['│ ', 'dim'],
    ...(right[i] ?? []),
  ]);
}

export function fixerRows(fixer: Fixer, width: number, height: number): Row[] {
  const { mode, message } = fixer;
  const keys = legend(KEYS[mode.name], width);
  const bodyHeight = Math.max(1, height - keys.length - 3);
  fixer.page = Math.max(1, bodyHeight - 1);
  const body = bodyRows(fixer, width, bodyHeight);
  const rule: Row = [['─'.repeat(width), 'dim']];
  const typing: Row =
    mode.name === 'type' ? [['Target: ', 'bold'], [cut(mode.text, width - 9, true)], ['_  ', 'key']] : [];
  const status: Row = message || typing.length > 0 ? [...typing, [message, 'warn']] : rule;
  return [header(fixer, width), rule, ...Array.from({ length: bodyHeight }, (_, i) => body[i] ?? []), status, ...keys];
}
