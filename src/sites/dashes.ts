// Generators that turn `--` and `---` into dashes do so before they make a heading's ID, and not within code.
import type { Outline } from '../base/outline.ts';
import type { Page } from '../formats/page.ts';

const HYPHENS = /-{2,}/g;

export function markDashes({ headings }: Page, text: Outline, asDashes: (hyphens: string) => string): void {
  for (const heading of headings) {
    if (!heading.title.includes('--')) continue;
    const written = text.slice(heading.titleStart, heading.titleEnd).replace(/\]\([^()]{0,500}\)/g, ']');
    const isCode = written.split(/`+/).flatMap((part, index) => part.match(HYPHENS)?.map(() => index % 2 === 1) ?? []);
    let next = 0;
    heading.idSource = heading.title.replace(HYPHENS, (run) => (isCode[next++] ? run : asDashes(run)));
  }
}
