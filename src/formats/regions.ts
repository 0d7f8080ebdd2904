// Generated regions, from a page's directives.
import { lastAtOrBefore, perObject } from '../base/collections.ts';
import type { Span } from '../base/text.ts';
import type { Directive, Page } from './page.ts';

/** The span is what lies between the two comments. */
export interface Region extends Span {
  kind: string;
  /** As they are written. */
  options: string;
  opener: Directive;
  closer: Directive;
}

export interface Regions {
  regions: Region[];
  /** Comments that follow a link whose text is generated. */
  titleMarks: Directive[];
  faults: { directive: Directive; message: string }[];
}

export const TITLE_MARK = 'litdoc:title';
const OPENER = /^litdoc:(\S+)\s*(.*)/s;
const NONE: Regions = { regions: [], titleMarks: [], faults: [] };

export function regionsOf(page: Page): Regions {
  return page.directives.length === 0 ? NONE : paired(page.directives);
}

const paired = perObject((directives: readonly Directive[]): Regions => {
  const found: Regions = { regions: [], titleMarks: [], faults: [] };
  let open: Directive | undefined;
  const refuseOpen = (): void => {
    if (open)
      found.faults.push({ directive: open, message: 'this region is not closed: end it with a "/litdoc" comment' });
  };
  for (const directive of directives) {
    if (directive.text === TITLE_MARK) {
      if (!open) found.titleMarks.push(directive);
    } else if (OPENER.test(directive.text)) {
      refuseOpen();
      open = directive;
    } else if (directive.text === '/litdoc') {
      const [, kind = '', options = ''] = OPENER.exec(open?.text ?? '') ?? [];
      if (open)
        found.regions.push({ kind, options, opener: open, closer: directive, start: open.end, end: directive.start });
      else found.faults.push({ directive, message: 'this comment closes no region' });
      open = undefined;
    }
  }
  refuseOpen();
  return found;
});

export function regionAt(page: Page, offset: number): Region | undefined {
  const { regions } = regionsOf(page);
  const region = regions[lastAtOrBefore(regions, offset, ({ start }) => start)];
  return region && offset < region.end ? region : undefined;
}

/** A generated definition stands for a link that its author wrote, and so does not count as generated. */
export function isGenerated(page: Page, offset: number): boolean {
  return (regionAt(page, offset)?.kind ?? 'definitions') !== 'definitions';
}

export function definitionsRegion(page: Page): Region | undefined {
  return regionsOf(page).regions.findLast(({ kind }) => kind === 'definitions');
}
