import { count } from '../base/words.ts';
import type { Plan } from '../edit/plan.ts';

/** As in "2 links and 1 mention in 2 files". Undefined if the plan rewrites neither. */
export function countRewrites({ links, mentions, writes }: Plan): string | undefined {
  const parts = [links && count(links, 'link'), mentions?.rewritten && count(mentions.rewritten, 'mention')];
  if (!parts.some(Boolean)) return undefined;
  // Text that moves, entries and redirects change files too, and one link is not in three files.
  const joint = links + (mentions?.rewritten ?? 0) < writes.length ? '; changed' : ' in';
  return `${parts.filter(Boolean).join(' and ')}${joint} ${count(writes.length, 'file')}`;
}
