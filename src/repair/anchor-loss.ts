// Finds the edit that cost a page an ID, and reads few of the page's old versions to do so.
import type { Touch } from '../git/history.ts';
import { together } from '../git/rounds.ts';
import type { Entry } from '../git/snapshot.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { lineage } from './file-history.ts';
import type { Past } from './lead.ts';
import { scanOld } from './old-pages.ts';

/** Enough for the work tree and the index. */
const FEWEST_SAMPLES = 2;
/** How many versions of a page are read in one request. */
const AT_ONCE = 10;

function summaryOf(past: Past, page: string, entry: Entry): { ids: Set<string>; size: number } {
  return past.history.rounds.hold(`ids ${entry.oid} ${page}`, () => {
    const old = scanOld(past, [page, entry], page);
    return { ids: new Set(anchorsOf(old.page, past.graph.idRulesOf(page)).ids.keys()), size: old.text.chars.length };
  });
}

export function hasId(past: Past, page: string, entry: Entry | undefined, id: string): boolean {
  return !!entry && summaryOf(past, page, entry).ids.has(id);
}

/**
 * Which of `count` versions to look at, if `most` may be read: the newest, then ever wider apart up to the oldest.
 * Just the newest where `most` would not pay for bisecting a gap.
 */
function samples(count: number, most: number): number[] {
  const length = Math.min(count, Math.max(FEWEST_SAMPLES, Math.floor(most)));
  const span = most < Math.log2(count) ? length : count;
  return Array.from({ length }, (_, i) => Math.max(i, Math.round(span ** (i / (length - 1 || 1))) - 1));
}

function firstIndex<Item>(items: readonly Item[], fits: (item: Item) => boolean): number {
  for (let start = 0; start < items.length; start += AT_ONCE) {
    const found = together(items.slice(start, start + AT_ONCE), fits).indexOf(true);
    if (found >= 0) return start + found;
  }
  return -1;
}

/** The newest such edit. An ID that came and went between two samples is not found. */
export function lossOf(past: Past, page: string, id: string): (Touch & { from: string }) | undefined {
  const { history, depth } = past;
  const edits = history.rounds.hold(`edits ${depth} ${page}`, () =>
    [...lineage(past, page)].filter(({ before }) => before),
  );
  if (!edits[0]) return undefined;
  const hadId = (i: number): boolean => hasId(past, page, edits[i]?.before, id);
  const { size } = summaryOf(past, page, edits[0].before as Entry);
  const sampled = samples(edits.length, history.reach.pageCharacters / size);
  const hit = firstIndex(sampled, hadId);
  if (hit < 0) {
    if (sampled.length < edits.length) history.cutOff ??= 'versions';
    return undefined;
  }
  let [lacking, having] = [sampled[hit - 1] ?? -1, sampled[hit] as number];
  while (having - lacking > 1) {
    const middle = (lacking + having) >> 1;
    if (hadId(middle)) having = middle;
    else lacking = middle;
  }
  const isLoss = ({ before, after }: Touch): boolean => hasId(past, page, before, id) && !hasId(past, page, after, id);
  const [found, ...older] = edits.slice(having);
  // An edit on a branch may have kept the ID, after the main line had lost it.
  return found && isLoss(found) ? found : older[firstIndex(older.slice(0, 4 * AT_ONCE), isLoss)];
}
