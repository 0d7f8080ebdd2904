// Keeps ID links on their targets when the name that they go by changes.
import { sole } from '../base/collections.ts';
import type { TextEdit } from '../base/text.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve } from '../graph/resolve.ts';
import { addressOf, type Target } from '../names/catalog.ts';
import { targetsOfId } from '../names/ids.ts';
import type { Source } from '../pages/pages.ts';
import { type Plan, waive } from './plan.ts';

/** Where a target ends up, and what it is called there. */
export type IdSuccessor = (target: Target) => { path: string; fragment?: string; name: string };

/** For `[[Name]]` and `link:Name[]`. A link with a generated definition is kept by that definition. */
export function followIds(
  graph: Graph,
  after: Graph,
  source: Source,
  successorOf: IdSuccessor,
  plan: Plan,
): TextEdit[] {
  return source.page.links.flatMap((link): TextEdit[] => {
    const { target: id, syntax, start, end } = link;
    const old =
      syntax !== 'label' && resolve(graph, source.path, link).status === 'id'
        ? sole(targetsOfId(graph, id))
        : undefined;
    if (!old || id.startsWith('code:')) return [];
    const next = successorOf(old);
    const reaches = (name: string): boolean =>
      addressOf(sole(targetsOfId(after, name)) ?? { path: '' }) === addressOf(next);
    if (reaches(id)) return [];
    const words = next.name.match(/[\p{L}\p{M}\p{N}_-]+/gu) ?? [];
    const text = (/^[\w-]+:/.exec(id)?.[0] ?? '') + words.join(syntax === 'wiki' ? ' ' : '-');
    if (/^\p{L}/u.test(text) && reaches(text) && source.encoding.canWrite(text)) return [{ start, end, text }];
    waive(plan, source.path, link);
    plan.notes.push(`in ${source.path}, the ID "${id}" no longer means ${addressOf(next)}: declare it there`);
    return [];
  });
}
