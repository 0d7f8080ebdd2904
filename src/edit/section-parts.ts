// Which text belongs to a section, and which definitions must travel with it. Pure.
import { LitdocError } from '../base/errors.ts';
import { contains, lineStartAt, nextLineAt, type Span } from '../base/text.ts';
import type { Detail, Heading, Labelled } from '../formats/page.ts';
import { sectionEnd } from '../pages/anchors.ts';
import type { Source } from '../pages/pages.ts';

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

/** A line that only gives the following heading an anchor or attributes. */
const PREAMBLE = /^(?:(?:<(?:a|span)\s[^<>]*>\s*(?:<\/(?:a|span)>)?\s*)+|\[\[[^\]]+\]\]|\[[#.][^\]]+\])\s*$/;

function startOfSection(text: string, headingStart: number): number {
  let start = lineStartAt(text, headingStart);
  for (let at = start; at > 0; ) {
    at = lineStartAt(text, at - (text.startsWith('\r\n', at - 2) ? 2 : 1));
    const line = text.slice(at, nextLineAt(text, at));
    if (PREAMBLE.test(line)) start = at;
    else if (line.trim() !== '') break;
  }
  return start;
}

export function wholeLines(text: string, { start, end }: Span): Span {
  const lineStart = lineStartAt(text, start);
  return text.slice(lineStart, start).trim() === '' ? { start: lineStart, end: nextLineAt(text, end) } : { start, end };
}

/** The definitions that some text uses, and those that its footnotes use in turn. */
function neededBy({ references, definitions }: Detail, isInText: (use: Labelled) => boolean): Set<Labelled> {
  const byLabel = new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
  const footnotes = definitions.filter(({ label }) => label.startsWith('^'));
  const needed = new Set<Labelled>();
  const add = (use: Labelled): void => void needed.add(byLabel.get(use.label) as Labelled);
  references.filter((use) => isInText(use) && !footnotes.some((note) => contains(note, use))).forEach(add);
  for (const definition of needed) references.filter((use) => contains(definition, use)).forEach(add);
  return needed;
}

export function sectionParts({ path, text, page }: Source, index: number): SectionParts {
  const heading = page.headings[index] as Heading;
  if (text.slice(lineStartAt(text, heading.start), heading.start).trim() !== '') {
    throw new LitdocError(
      `that heading of ${path} is inside a list, a quote or other markup`,
      'Move it by hand, then run "litdoc fix".',
    );
  }
  const next = sectionEnd(page, index, text.length);
  const generated = page.directives.find(
    (directive) => directive.start > heading.start && directive.text === 'litdoc:definitions',
  );
  const end = Math.min(next < text.length ? startOfSection(text, next) : next, generated?.start ?? next);
  const span = { start: startOfSection(text, heading.start), end };
  const detail = page.detail as Detail;
  const inside = neededBy(detail, (use) => contains(span, use));
  const outside = neededBy(detail, (use) => !contains(span, use));
  const inOrder = detail.definitions.toSorted((a, b) => a.start - b.start);
  const borrowed = inOrder.filter((definition) => inside.has(definition) && !contains(span, definition));
  const returned = inOrder.filter((definition) => outside.has(definition) && contains(span, definition));
  return {
    span,
    borrowed,
    taken: borrowed.filter((definition) => !outside.has(definition)),
    returned,
    leftBehind: returned.filter((definition) => !inside.has(definition)),
  };
}
