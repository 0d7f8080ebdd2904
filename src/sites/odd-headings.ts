// The few headings that a generator treats specially. Each fragment that fails asks for them, so they are sought once.
import { remember } from '../base/collections.ts';
import type { Heading, Page } from '../formats/page.ts';

export function headingsThat(isOdd: (heading: Heading) => boolean): (pages: readonly Page[]) => Heading[] {
  const known = new WeakMap<Page, Heading[]>();
  return (pages) => pages.flatMap((page) => remember(known, page, () => page.headings.filter(isOdd)));
}
