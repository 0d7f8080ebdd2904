// The few headings that a generator treats specially. Each fragment that fails asks for them, so they are sought once.
import { perObject } from '../base/collections.ts';
import type { Heading, Page } from '../formats/page.ts';

export function headingsThat(isOdd: (heading: Heading) => boolean): (pages: readonly Page[]) => Heading[] {
  const oddIn = perObject((page: Page) => page.headings.filter(isOdd));
  return (pages) => pages.flatMap((page) => oddIn(page));
}
