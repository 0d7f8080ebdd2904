import { groupBy } from './collections.ts';
import { quoteForPattern } from './text.ts';

function branchesOf(texts: readonly string[], from: number): string {
  const [first = ''] = texts;
  let shared = from;
  while (shared < first.length && texts.every((text) => text[shared] === first[shared])) shared++;
  const longer = texts.filter((text) => text.length > shared);
  const branches = [...groupBy(longer, (text) => text[shared]).values()].map((group) => branchesOf(group, shared));
  const rest = longer.length === 0 ? '' : `(?:${branches.join('|')})${longer.length < texts.length ? '?' : ''}`;
  return quoteForPattern(first.slice(from, shared)) + rest;
}

/** A pattern for the longest of the texts that fits. It is a tree, so a thousand texts cost a search little more than one. */
export function anyOf(texts: Iterable<string>): string {
  const all = [...new Set(texts)];
  return all.length > 0 ? branchesOf(all, 0) : '(?!)';
}
