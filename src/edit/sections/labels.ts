// Keeps the reference labels of two pages apart when a section goes from one to the other. Pure.
import { groupBy } from '../../base/collections.ts';
import { coverOf } from '../../base/spans.ts';
import type { Span, TextEdit } from '../../base/text.ts';
import { normalizeLabel } from '../../formats/markdown/syntax.ts';
import type { Labelled } from '../../formats/page.ts';
import { regionAt } from '../../formats/regions.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import type { Definitions } from './definitions.ts';

export interface Relabelling {
  /** In the text that moves, by its page. */
  travelling: Map<Source, TextEdit[]>;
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

function bracketsIn(text: string): string[] {
  return [...text.matchAll(/\[([^[\]]{1,999})\]/g)].map(([, name = '']) => normalizeLabel(name));
}

/** A definition gets a new label if another text has that label too, defined or as plain brackets. */
export function relabel(
  graph: Graph,
  homes: readonly { source: Source; spans: Span[]; definitions: Definitions }[],
  destination: Source,
): Relabelling {
  const theirs = definitionsOf(destination);
  // The label of a generated definition is an ID, which means the same in every page.
  const authored = theirs.filter(({ start }) => !regionAt(destination.page, start));
  const used = new Set([...homes.map(({ source }) => source), destination].flatMap(({ text }) => bracketsIn(text)));
  const [travelling, capturing] = [new Map<Source, TextEdit[]>(), new Set<string>()];
  for (const { source, spans, definitions } of homes) {
    const { borrowed, leftBehind } = definitions;
    const [isInside, isMoving, isLeft] = [coverOf(spans), coverOf([...spans, ...borrowed]), coverOf(leftBehind)];
    const ours = [...definitionsOf(source).filter((one) => isInside(one) && !isLeft(one)), ...borrowed];
    const occupied = labelsOf([...theirs, ...captured(graph, destination, ours)]);
    for (const other of homes.filter((home) => home.source !== source))
      for (const span of [...other.spans, ...other.definitions.borrowed])
        for (const label of bracketsIn(textAt(other.source, span))) occupied.add(label);
    for (const { label } of captured(graph, source, authored).filter(isMoving)) capturing.add(label);
    const clashing = ours.filter(({ label }) => occupied.has(label));
    travelling.set(source, renamed(source, clashing, used));
  }
  const settled = authored.filter(({ label }) => capturing.has(label));
  return { travelling, settled: renamed(destination, settled, used) };
}
