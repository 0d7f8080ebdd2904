import { count } from '../base/words.ts';
import type { Plan } from '../edit/plan.ts';

/** As in "2 links and 1 mention in 2 files". Undefined if the plan rewrites neither. */
export function countRewrites({ links, mentions, writes }: Plan): string | undefined {
  const parts = [links && count(links, 'link'), mentions?.rewritten && count(mentions.rewritten, 'mention')];
  return parts.some(Boolean) ? `${parts.filter(Boolean).join(' and ')} in ${count(writes.length, 'file')}` : undefined;
}
