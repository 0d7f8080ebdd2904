// Unless `unsafe` is on, Hugo leaves the HTML of a Markdown page out, and its IDs with it.
import { withinAny } from '../../base/spans.ts';
import type { Span } from '../../base/text.ts';
import type { Page } from '../../formats/page.ts';

const SHORTCODE = /\{\{[<%]\s{0,40}(\/?)\s{0,40}([\w./-]{1,80})(?:[^{}]{0,2000}\}\})?/g;

/** Each call, with what it encloses. A shortcode may pass that on as it is. */
function shortcodeSpans(text: string): Span[] {
  const spans: Span[] = [];
  const openers = new Map<string, number>();
  for (const { index, 0: all, 1: isCloser, 2: name = '' } of text.matchAll(SHORTCODE)) {
    const start = isCloser ? (openers.get(name) ?? index) : index;
    if (!isCloser) openers.set(name, index);
    while ((spans.at(-1)?.start ?? -1) >= start) spans.pop();
    spans.push({ start, end: index + all.length });
  }
  return spans;
}

export function dropRawHtmlIds(page: Page, text: string): void {
  const isInShortcode = withinAny(page.calls ? shortcodeSpans(text) : []);
  const isDropped = (start: number): boolean => text[start] === '<' && !isInShortcode(start);
  page.anchors = page.anchors.filter(({ start }) => !isDropped(start));
  for (const heading of page.headings)
    if (isDropped(heading.start) && heading.titleStart > heading.start) heading.id = '';
}
