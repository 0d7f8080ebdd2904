import { remember } from '../base/collections.ts';
import { widthOf } from '../base/words.ts';
import { addressOf, type Target } from '../names/catalog.ts';
import { cut, divider, fit, padded, type Row, windowStart } from './rows.ts';
import type { Search } from './search.ts';
import { shortenApart } from './shorten.ts';

export const SEARCH_KEYS = [
  ['↑↓', 'move'],
  ['enter', 'choose'],
  ['esc', 'cancel'],
] as const;

const FEWEST_ROWS_WITH_PREVIEW = 10;

const addressesByResults = new WeakMap<readonly Target[], Map<string, Map<string, string>>>();

/** Differs from that of each result whose title looks the same. */
function shortAddress(results: readonly Target[], target: Target, titleWidth: number, width: number): string {
  const known = remember(addressesByResults, results, () => new Map<string, Map<string, string>>());
  // Half the columns, as a character may take two.
  const start = target.title.slice(0, (titleWidth - 3) >> 1);
  const addresses = remember(known, `${width} ${start}`, () =>
    shortenApart(results.filter(({ title }) => title.startsWith(start)).map(addressOf), width),
  );
  return addresses.get(addressOf(target)) as string;
}

function resultRows({ results, cursor }: Search, width: number, height: number): Row[] {
  if (results.length === 0) return [[['  Nothing matches.', 'dim']]];
  const start = windowStart(cursor, results.length, height);
  const visible = results.slice(start, start + height);
  const titleWidth = Math.floor(width * 0.4);
  return visible.map((target, i): Row => {
    const isSelected = start + i === cursor;
    return [
      ...fit([[`${isSelected ? '›' : ' '} ${target.title}`, isSelected ? 'selected' : 'plain']], titleWidth),
      [` ${shortAddress(results, target, titleWidth, width - titleWidth - 1)}`, isSelected ? 'plain' : 'dim'],
    ];
  });
}

function previewRows(search: Search, target: Target, width: number, height: number): Row[] {
  const lines = search.searcher.excerpt(target, height - 1);
  const rows = lines.length > 0 ? lines.map((line): Row => [[line]]) : [[['No text to show.', 'dim']] as Row];
  const address = addressOf(target);
  return [divider(width, widthOf(address) + 4 > width ? target.path : address), ...rows];
}

export function searchRows(search: Search, width: number, height: number): Row[] {
  const { query, results, cursor } = search;
  const amount = ` ${Math.min(cursor + 1, results.length)} of ${results.length}`;
  const room = width - amount.length;
  const previewHeight = height < FEWEST_ROWS_WITH_PREVIEW ? 0 : Math.floor(height * 0.4);
  const listHeight = height - previewHeight - 1;
  const target = results[cursor];
  return [
    [...fit([['Search: ', 'bold'], [cut(query, room - 9, true)], ['_', 'key']], room), [amount, 'dim']],
    ...padded(resultRows(search, width, listHeight), listHeight),
    ...padded(target && previewHeight > 0 ? previewRows(search, target, width, previewHeight) : [], previewHeight),
  ];
}
