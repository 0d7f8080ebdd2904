// The fixer's keys and marks, as the legend and the help screen name them.
import { fit, type Row } from './rows.ts';
import { SEARCH_KEYS } from './search-view.ts';

export const MARKS = {
  certain: ['!', 'good'],
  guess: ['~', 'warn'],
  none: [' '],
  accepted: ['✓', 'good'],
  skipped: ['-', 'dim'],
} satisfies Record<string, Row[number]>;

export const LEGENDS = {
  list: [
    ['enter', 'accept'],
    ['←→', 'fix'],
    ['a', 'all certain'],
    ['s', 'skip'],
    ['i', 'ignore'],
    ['w', 'write'],
    ['q', 'quit'],
    ['?', 'help'],
  ],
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
  help: [
    ['↑↓', 'scroll'],
    ['esc', 'back'],
  ],
} as const;

type Section = [title: string, entries: [key: string | Row[number], meaning: string][]];

const LEFT: Section[] = [
  [
    'Move',
    [
      ['↑↓ k j', 'choose a cause'],
      ['g G', 'first or last cause'],
      ['←→ h l', 'choose a fix; also 1-9'],
      ['n p', 'next or previous link'],
    ],
  ],
  [
    'Decide this cause',
    [
      ['enter', 'accept the chosen fix'],
      ['/', 'search for a target'],
      ['t', 'type a target'],
      ['u', 'unlink, and keep the text'],
      ['d', 'drop its navigation entries'],
      ['i', 'add an ignore comment'],
      ['s', 'skip it'],
      ['b', 'take back the last choice'],
      ['e', 'open $EDITOR at the line'],
    ],
  ],
];

const RIGHT: Section[] = [
  [
    'Marks',
    [
      [MARKS.certain, 'the first fix is certain'],
      [MARKS.guess, 'the first fix is a guess'],
      [['blank', 'dim'], 'no fix is known'],
      [MARKS.accepted, 'decided, and not yet written'],
      [MARKS.skipped, 'skipped'],
      [['×3', 'dim'], 'three links have this cause'],
    ],
  ],
  [
    'Decide all open causes',
    [
      ['a', 'accept every certain fix'],
      ['A', 'accept, by this rule and mark'],
      ['I S', 'ignore or skip, by this rule'],
    ],
  ],
  [
    'Finish',
    [
      ['w', 'review the changes, then write'],
      ['q', 'quit; reviews unwritten fixes'],
      ['ctrl-c', 'quit at once, and write nothing'],
    ],
  ],
];

const [KEY_WIDTH, COLUMN_WIDTH] = [8, 38];

function sectionRows(sections: Section[]): Row[] {
  return sections
    .flatMap(([title, entries]): Row[] => [
      [],
      [[title, 'bold']],
      ...entries.map(
        ([key, meaning]): Row => [...fit([typeof key === 'string' ? [key, 'key'] : key], KEY_WIDTH), [meaning]],
      ),
    ])
    .slice(1);
}

export function helpRows(width: number): Row[] {
  if (width < 2 * COLUMN_WIDTH + 1) return sectionRows([...RIGHT, ...LEFT]);
  const [left, right] = [sectionRows(LEFT), sectionRows(RIGHT)];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) => [
    ...fit(left[i] ?? [], COLUMN_WIDTH),
    ...(right[i] ?? []),
  ]);
}
