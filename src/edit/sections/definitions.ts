// Which of Markdown's link definitions and footnotes must travel with the text that moves. Pure.
import { contentsOf, coverOf } from '../../base/spans.ts';
import type { Span } from '../../base/text.ts';
import type { Detail, Labelled } from '../../formats/page.ts';
import type { Source } from '../../pages/pages.ts';

export interface Definitions {
  /** Definitions outside the section that it needs. */
  borrowed: Labelled[];
  /** Those of them that nothing else needs. */
  taken: Labelled[];
  /** Definitions inside the section that the rest of the page needs. */
  returned: Labelled[];
  /** Those of them that the section does not need. */
  leftBehind: Labelled[];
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

export function definitionsFor({ page }: Source, spans: readonly Span[]): Definitions {
  const isMoving = coverOf(spans);
  const detail = page.detail as Detail;
  const inside = neededBy(detail, (use) => !!isMoving(use));
  const outside = neededBy(detail, (use) => !isMoving(use));
  const inOrder = detail.definitions.toSorted((a, b) => a.start - b.start);
  const borrowed = inOrder.filter((definition) => inside.has(definition) && !isMoving(definition));
  // A second definition of a label would come first in the other page, and win there.
  const borrowedLabels = new Set(borrowed.map(({ label }) => label));
  const returned = inOrder.filter(
    (definition) => isMoving(definition) && (outside.has(definition) || borrowedLabels.has(definition.label)),
  );
  return {
    borrowed,
    taken: borrowed.filter((definition) => !outside.has(definition)),
    returned,
    leftBehind: returned.filter((definition) => !inside.has(definition)),
  };
}
