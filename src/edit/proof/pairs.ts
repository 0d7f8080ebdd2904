// Markup that comes in pairs, of which an edit must not leave a half.
import { append } from '../../base/collections.ts';
import type { Family } from '../../formats/table.ts';
import { fenceTest } from '../../formats/templates.ts';

/** The groups `open` or `close` hold the name that the two halves share. */
const PAIRS: Partial<Record<Family, RegExp[]>> = {
  markdown: [
    /^[ \t>]{0,40}<(?:(?<open>details|div|section|table|figure|blockquote|[A-Z]\w{0,40})(?:\s[^<>]{0,500})?(?<!\/)>(?![^\n]{0,500}<\/\k<open>>)|\/(?<close>details|div|section|table|figure|blockquote|[A-Z]\w{0,40})>)/gm,
    /^ {0,3}(?:(?<open>:::):{0,9}[ \t]{0,9}[^\s:]|(?<close>:::):{0,9}[ \t]{0,9}$)/gm,
    /\{%-?\s{0,9}(?:(?<open>if|for|raw|comment|capture|tabs?|hint|unless)\b|end(?<close>if|for|raw|comment|capture|tabs?|hint|unless)\b)/g,
    /<!--\s{0,9}(?:#(?<open>region)|#end(?<close>region))\b/g,
    /<!--\s{0,9}(?:(?<open>litdoc)(?::(?!title)|-disable)|\/?(?<close>litdoc)(?:-enable|(?<=\/litdoc)))/g,
  ],
  asciidoc: [
    /^(?:(?<open>if)(?:n?def::[^\s[]{0,200}\[\]|eval::\[)|end(?<close>if)::)/gm,
    /\b(?:tag::(?<open>[\w-]{1,99})|end::(?<close>[\w-]{1,99}))\[\]/g,
  ],
};

export interface Half {
  start: number;
  /** As it is written. */
  text: string;
}

/** The openers that nothing closes, and the closers that nothing opened. */
export function loneHalves(text: string, family: Family | undefined): Half[] {
  const isFenced = family === 'markdown' ? fenceTest(text) : (): boolean => false;
  return ((family && PAIRS[family]) ?? []).flatMap((pattern) => {
    const waiting = new Map<string, Half[]>();
    const lone: Half[] = [];
    for (const { index, 0: all, groups: { open, close = '' } = {} } of text.matchAll(pattern)) {
      if (isFenced(index)) continue;
      const half = { start: index, text: all.trim() };
      if (open) append(waiting, open, half);
      else if (!waiting.get(close)?.pop()) lone.push(half);
    }
    return [...lone, ...[...waiting.values()].flat()];
  });
}
