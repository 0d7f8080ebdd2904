// Which text belongs to a section, and which definitions must travel with it. Pure.
import { LitdocError } from '../base/errors.ts';
import { contentsOf, coverOf } from '../base/spans.ts';
import { contains, lineStartAt, nextLineAt, type Span } from '../base/text.ts';
import type { Detail, Heading, Labelled } from '../formats/page.ts';
import type { Family } from '../formats/table.ts';
import type { Source } from '../pages/pages.ts';
import { sectionBounds } from './section-bounds.ts';

export interface SectionParts {
  /** Whole lines. */
  span: Span;
  /** Definitions outside the section that it needs. */
  borrowed: Labelled[];
  /** Those of them that nothing else needs. */
  taken: Labelled[];
  /** Definitions inside the section that the rest of the page needs. */
  returned: Labelled[];
  /** Those of them that the section does not need. */
  leftBehind: Labelled[];
}

export function wholeLines(text: string, { start, end }: Span): Span {
  const lineStart = lineStartAt(text, start);
  return text.slice(lineStart, start).trim() === '' ? { start: lineStart, end: nextLineAt(text, end) } : { start, end };
}

/** The definitions that some text uses, and those that its footnotes use in turn. */
function neededBy({ references, definitions }: Detail, isInText: (use: Labelled) => boolean): Set<Labelled> {
  const byLabel = new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
  const footnoteAround = coverOf(definitions.filter(({ label }) => label.startsWith('^')));
  const usesIn = contentsOf(references);
  const needed = new Set<Labelled>();
  const add = (use: Labelled): void => void needed.add(byLabel.get(use.label) as Labelled);
  references.filter((use) => isInText(use) && !footnoteAround(use)).forEach(add);
  for (const definition of needed) usesIn(definition).forEach(add);
  return needed;
}

export function sectionParts(source: Source, index: number, family: Family | undefined): SectionParts {
  const { path, text, page } = source;
  const heading = page.headings[index] as Heading;
  if (text.slice(lineStartAt(text, heading.start), heading.start).trim() !== '') {
    throw new LitdocError(
      `that heading of ${path} is inside a list, a quote or other markup`,
      'Move it by hand, then run "litdoc fix".',
    );
  }
  const span = sectionBounds(source, index, family);
  const detail = page.detail as Detail;
  const inside = neededBy(detail, (use) => contains(span, use));
  const outside = neededBy(detail, (use) => !contains(span, use));
  const inOrder = detail.definitions.toSorted((a, b) => a.start - b.start);
  const borrowed = inOrder.filter((definition) => inside.has(definition) && !contains(span, definition));
  // A second definition of a label would come first in the other page, and win there.
  const borrowedLabels = new Set(borrowed.map(({ label }) => label));
  const returned = inOrder.filter(
    (definition) => contains(span, definition) && (outside.has(definition) || borrowedLabels.has(definition.label)),
  );
  return {
    span,
    borrowed,
    taken: borrowed.filter((definition) => !outside.has(definition)),
    returned,
    leftBehind: returned.filter((definition) => !inside.has(definition)),
  };
}
