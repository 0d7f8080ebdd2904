import { addressOf } from '../names/catalog.ts';
import { cut, fit, type Row, windowStart } from './rows.ts';
import type { Search } from './search.ts';

export const SEARCH_KEYS = [
  ['↑↓', 'move'],
  ['enter', 'choose'],
  ['esc', 'cancel'],
] as const;

export function searchRows({ query, results, cursor }: Search, width: number, height: number): Row[] {
  const start = windowStart(cursor, results.length, height - 1);
  const titleWidth = Math.floor(width * 0.4);
  const rows = results.slice(start, start + height - 1).map((target, i): Row => {
    const isSelected = start + i === cursor;
    return [
      ...fit([[`${isSelected ? '›' : ' '} ${target.title}`, isSelected ? 'selected' : 'plain']], titleWidth),
      [` ${cut(addressOf(target), width - titleWidth - 1, true)}`, 'dim'],
    ];
  });
  return [
    [['Search: ', 'bold'], [cut(query, width - 9, true)], ['_', 'key']],
    ...(rows.length > 0 ? rows : [[['  Nothing matches.', 'dim']] as Row]),
  ];
}
