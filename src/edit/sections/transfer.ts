// What a plan says of the text that goes to another page, and where each heading is afterwards. Pure.
import { lastAtOrBefore } from '../../base/collections.ts';
import type { Span } from '../../base/text.ts';

/** Whole lines of the page `from`. */
export interface Section extends Span {
  from: string;
  /** How many headings are written before it; -1 if its own becomes the title in front matter. */
  gained: number;
}

export interface Transfer {
  /** In the order of their arrival. */
  sections: Section[];
  to: string;
  /** Where they go, in the old text of `to`. */
  at: number;
  /** The imports and link targets that a page gets, since its text needs them. */
  copies: (Span & { from: string; to: string })[];
}

export function sectionHolding(transfer: Transfer | undefined, page: string, offset: number): Section | undefined {
  return transfer?.sections.find(({ from, start, end }) => from === page && start <= offset && offset < end);
}

/** Counts the headings of the old pages, which `headingsOf` gives in their order. */
export class HeadingOrder {
  constructor(
    private readonly transfer: Transfer,
    private readonly headingsOf: (page: string) => readonly Span[],
  ) {}

  private before(page: string, offset: number): number {
    return lastAtOrBefore(this.headingsOf(page), offset - 1, ({ start }) => start) + 1;
  }

  private within(sections: readonly Section[]): number {
    return sections.reduce((sum, { from, start, end }) => sum + this.before(from, end) - this.before(from, start), 0);
  }

  private arriving(sections: readonly Section[]): number {
    return sections.reduce((sum, { gained }) => sum + gained, this.within(sections));
  }

  /** How many headings the page has more afterwards. */
  gain(page: string): number {
    const { sections, to } = this.transfer;
    return page === to ? this.arriving(sections) : -this.within(sections.filter(({ from }) => from === page));
  }

  /** The index that the section's first old heading will have; -1 if it becomes the title in front matter. */
  placeOf(section: Section): number {
    const { sections, to, at } = this.transfer;
    return this.before(to, at) + this.arriving(sections.slice(0, sections.indexOf(section))) + section.gained;
  }

  later(page: string, index: number): { page: string; index: number } {
    const { sections, to, at } = this.transfer;
    const start = this.headingsOf(page)[index]?.start ?? 0;
    if (page === to) return { page, index: start < at ? index : index + this.gain(to) };
    const own = sectionHolding(this.transfer, page, start);
    if (own) return { page: to, index: this.placeOf(own) + index - this.before(page, own.start) };
    return { page, index: index - this.within(sections.filter(({ from, end }) => from === page && end <= start)) };
  }
}
