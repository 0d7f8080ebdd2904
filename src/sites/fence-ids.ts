// The IDs that the attributes of a fenced block give it.
import type { Outline } from '../base/outline.ts';
import { detach } from '../base/text.ts';
import type { Page } from '../formats/page.ts';
import { fenceTest } from '../formats/templates.ts';

const OPENER =
  /^[ \t>]{0,40}(?:`{3,9}|~{3,9})[^`\n{]{0,80}\{(?:[^`\n}]{0,300}?[ ,])?(?:#|id=["']?)([^\s"',{}]{1,200})/dgm;

export function addFenceIds(page: Page, source: Outline): void {
  const isFenced = fenceTest(source.chars);
  for (const { index: start, indices } of source.chars.matchAll(OPENER))
    if (start === 0 || !isFenced(start - 1))
      page.anchors.push({ id: detach(source.slice(...(indices?.[1] ?? [0, 0]))), start });
}
