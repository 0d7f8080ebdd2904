// Keeps the reference labels of two pages apart when a section goes from one to the other. Pure.
import { groupBy } from '../base/collections.ts';
import { coverOf } from '../base/spans.ts';
import { contains, type TextEdit } from '../base/text.ts';
import { normalizeLabel } from '../formats/markdown/syntax.ts';
import type { Labelled } from '../formats/page.ts';
import { regionAt } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';
import type { SectionParts } from './section-parts.ts';

export interface Relabelling {
  /** In the text that moves. */
  travelling: TextEdit[];
  /** In the destination. */
  settled: TextEdit[];
}

const definitionsOf = ({ page }: Source): Labelled[] => page.detail?.definitions ?? [];
const labelsOf = (all: readonly Labelled[]): Set<string> => new Set(all.map(({ label }) => label));

/** The brackets of a page that would become links, if it had these definitions too. */
function captured(graph: Graph, source: Source, definitions: readonly Labelled[]): Labelled[] {
  const own = labelsOf(definitionsOf(source));
  const added = definitions.filter(({ label }) => !own.has(label));
  if (added.length === 0) return [];
  const text = [source.text, ...added.map(({ label }) => `[${label}]: x`)].join('\n\n');
  return (graph.scan(source.path, text, true).detail?.references ?? []).filter(({ label }) => !own.has(label));
}

function renamed(source: Source, definitions: readonly Labelled[], used: Set<string>): TextEdit[] {
  const uses = groupBy(source.page.detail?.references ?? [], ({ label }) => label);
  return [...groupBy(definitions, ({ label }) => label)].flatMap(([label, all]) => {
    const name = (all[0] as Labelled).name.trim().replace(/\s+/g, ' ');
    let n = 2;
    while (used.has(normalizeLabel(`${name}-${n}`))) n++;
    used.add(normalizeLabel(`${name}-${n}`));
    const text = `[${name}-${n}]`;
    return [
      ...all.map(({ start }) => ({ start, end: source.text.indexOf(']:', start) + 1, text })),
      ...(uses.get(label) ?? []).map((use) => ({ start: use.text ? use.text.end + 1 : use.start, end: use.end, text })),
    ];
  });
}

/** A definition gets a new label if the other text has that label too, defined or as plain brackets. */
export function relabel(graph: Graph, home: Source, destination: Source, parts: SectionParts): Relabelling {
  const { span, borrowed, leftBehind } = parts;
  const [isMoving, isLeft] = [coverOf([span, ...borrowed]), coverOf(leftBehind)];
  const ours = [...definitionsOf(home).filter((one) => contains(span, one) && !isLeft(one)), ...borrowed];
  const theirs = definitionsOf(destination);
  const occupied = labelsOf([...theirs, ...captured(graph, destination, ours)]);
  // The label of a generated definition is an ID, which means the same in every page.
  const authored = theirs.filter(({ start }) => !regionAt(destination.page, start));
  const capturing = labelsOf(captured(graph, home, authored).filter(isMoving));
  const brackets = `${home.text}\n${destination.text}`.matchAll(/\[([^[\]]{1,999})\]/g);
  const used = new Set([...brackets].map(([, name = '']) => normalizeLabel(name)));
  return {
    travelling: renamed(
      home,
      ours.filter(({ label }) => occupied.has(label)),
      used,
    ),
    settled: renamed(
      destination,
      authored.filter(({ label }) => capturing.has(label)),
      used,
    ),
  };
}
