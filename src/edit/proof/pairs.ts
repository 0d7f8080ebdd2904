// Markup that comes in pairs, of which an edit must not leave a half.
import { append } from '../../base/collections.ts';
import { coverOf, spansOf } from '../../base/spans.ts';
import type { Span } from '../../base/text.ts';
import type { Family } from '../../formats/table.ts';
import { fenceTest } from '../../formats/templates.ts';

interface Kind {
  /** The groups `open` or `close` hold the name that the two halves share. */
  pattern: RegExp;
  /** Whether a half is at home without the other, given the text before it. */
  mayStandAlone?(lead: string): boolean;
}

const ELEMENT = 'details|div|section|table|figure|blockquote|[A-Z]\\w{0,40}';
const always = (): boolean => true;
const KINDS: Partial<Record<Family, Kind[]>> = {
  markdown: [
    {
      pattern: new RegExp(`<(?:(?<open>${ELEMENT})(?:\\s[^<>]{0,500})?(?<!/)>|/(?<close>${ELEMENT})>)`, 'g'),
      // Within a line it may be no tag at all, as in `List<T>`.
      mayStandAlone: (lead) => !/(?:^|[\r\n])[ \t>]*$/.test(lead),
    },
    { pattern: /^ {0,3}(?:(?<open>:::):{0,9}[ \t]{0,9}[^\s:]|(?<close>:::):{0,9}[ \t]{0,9}$)/gm },
    {
      pattern:
        /\{%-?\s{0,9}(?:(?<open>if|for|raw|comment|capture|tabs?|hint|unless)\b|end(?<close>if|for|raw|comment|capture|tabs?|hint|unless)\b)/g,
    },
    { pattern: /<!--\s{0,9}(?:#(?<open>region)|#end(?<close>region))\b/g },
    {
      pattern: /<!--\s{0,9}(?:(?<open>litdoc)(?::(?!title)|-disable)|\/?(?<close>litdoc)(?:-enable|(?<=\/litdoc)))/g,
    },
    { pattern: /\{\{[<%] {0,9}(?:(?<open>[\w-]{1,40})|\/ ?(?<close>[\w-]{1,40}))/g, mayStandAlone: always },
    {
      pattern: /<!--\s{0,9}(?:(?<open>[\w-]{1,40})-(?:start|disable)|(?<close>[\w-]{1,40})-(?:end|enable))\s/g,
      mayStandAlone: always,
    },
    {
      pattern: /(?:--8<-- \[start:|ANCHOR: )(?<open>[\w-]{1,99})|(?:--8<-- \[end:|ANCHOR_END: )(?<close>[\w-]{1,99})/g,
      mayStandAlone: always,
    },
  ],
  asciidoc: [
    { pattern: /^(?:(?<open>if)(?:n?def::[^\s[]{0,200}\[\]|eval::\[)|end(?<close>if)::)/gm },
    { pattern: /\b(?:tag::(?<open>[\w-]{1,99})|end::(?<close>[\w-]{1,99}))\[\]/g },
  ],
};
const CODE_SPAN = /(?<!`)(`{1,3})(?!`)[^\r\n]{1,500}?(?<!`)\1(?!`)/g;

export interface Half extends Span {
  /** As it is written. */
  text: string;
}

/** `lone` are the openers that nothing closes, and the closers that nothing opened. */
export function pairsIn(text: string, family: Family | undefined): { pairs: [Half, Half][]; lone: Half[] } {
  const isFenced = family === 'markdown' ? fenceTest(text) : (): boolean => false;
  const isCode = coverOf(family === 'markdown' ? spansOf(text, CODE_SPAN) : []);
  const pairs: [Half, Half][] = [];
  const lone = ((family && KINDS[family]) ?? []).flatMap(({ pattern, mayStandAlone }) => {
    const waiting = new Map<string, Half[]>();
    const unopened: Half[] = [];
    for (const { index, 0: all, groups: { open, close = '' } = {} } of text.matchAll(pattern)) {
      const half = { start: index, end: index + all.length, text: all.trim() };
      if (isFenced(index) || isCode({ start: index, end: index + 1 })) continue;
      const opener = open ? undefined : waiting.get(close)?.pop();
      if (open) append(waiting, open, half);
      else if (opener) pairs.push([opener, half]);
      else unopened.push(half);
    }
    return [...unopened, ...[...waiting.values()].flat()].filter(
      ({ start }) => !mayStandAlone?.(text.slice(Math.max(0, start - 41), start)),
    );
  });
  return { pairs, lone };
}

export function loneHalves(text: string, family: Family | undefined): Half[] {
  return pairsIn(text, family).lone;
}
