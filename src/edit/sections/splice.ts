// Cuts the text out of its pages, and puts it into the destination. Pure.
import { contentsOf, coverOf, outermost } from '../../base/spans.ts';
import {
  applyEdits,
  contains,
  lineEndOf,
  lineStartAt,
  nextLineAt,
  type Span,
  subtractSpans,
  type TextEdit,
} from '../../base/text.ts';
import type { Labelled } from '../../formats/page.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import { type Write, writeOf } from '../plan.ts';
import type { Declaration } from './declarations.ts';
import type { Definitions } from './definitions.ts';
import type { Relabelling } from './labels.ts';
import type { Layout } from './layout.ts';
import type { Needs } from './needs.ts';
import type { Request } from './request.ts';

/** A page that text leaves. */
export interface Home {
  source: Source;
  spans: Span[];
  definitions: Definitions;
  needs: Needs;
}

export interface Splice extends Request, Layout {
  homes: Home[];
  labels: Relabelling;
  /** What the destination declares itself. */
  declared: Declaration[];
}

/** The edits that a source needs within some spans, if that text is to stand in page `from`. */
export type Relinker = (source: Source, spans: readonly Span[], from: string) => TextEdit[];

export const wholeOf = ({ text }: Source): Span => ({ start: 0, end: text.length });

function render(source: Source, span: Span, edits: readonly TextEdit[]): string {
  const within = edits.filter((edit) => contains(span, edit));
  const shifted = within.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start }));
  return applyEdits(source.text.slice(span.start, span.end), shifted);
}

function wholeLines(text: string, { start, end }: Span): Span {
  const lineStart = lineStartAt(text, start);
  return text.slice(lineStart, start).trim() === '' ? { start: lineStart, end: nextLineAt(text, end) } : { start, end };
}

/** A paragraph of declarations goes with the blank line after it. */
function paragraphsOf(text: string, declarations: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const lines of declarations.map((one) => wholeLines(text, one))) {
    const last = runs.at(-1);
    if (last?.end === lines.start) last.end = lines.end;
    else runs.push(lines);
  }
  return runs.map(({ start, end }) => {
    const isAlone = start === 0 || /(?:\n\r?\n|---\r?\n)$/.test(text.slice(Math.max(0, start - 5), start));
    const next = nextLineAt(text, end);
    return { start, end: isAlone && text.slice(end, next).trim() === '' ? next : end };
  });
}

/** Takes whole lines out, and with them the edits that lie inside. */
function without(text: string, edits: readonly TextEdit[], cuts: readonly Span[], declared: Span[]): TextEdit[] {
  const lines = outermost([...cuts.map((cut) => wholeLines(text, cut)), ...paragraphsOf(text, declared)]);
  const isCut = coverOf(lines);
  return [...edits.filter((edit) => !isCut(edit)), ...lines.map((cut) => ({ ...cut, text: '' }))];
}

/** A footnote would swallow a definition on the next line, so footnotes stand apart. */
function stack(source: Source, definitions: readonly Labelled[], edits: readonly TextEdit[]): string[] {
  const editsIn = contentsOf(edits);
  const texts = (footnotes: boolean): string[] =>
    definitions
      .filter(({ label }) => label.startsWith('^') === footnotes)
      .map((one) => render(source, one, editsIn(one)));
  return [texts(false).join('\n'), ...texts(true)];
}

function stripBlankEnd(text: string): string {
  const content = text.trimEnd().length;
  return text.slice(0, content + (/^[ \t]*/.exec(text.slice(content))?.[0].length ?? 0));
}

const withLineEnd = (text: string, eol: string): string => text.replace(/\r\n|\r|\n/g, eol);
const paragraphs = (blocks: readonly string[]): string => blocks.filter(Boolean).join('\n\n');

/** As paragraphs of their own, whatever stands before and after. */
function insertion({ text }: Source, at: number, blocks: readonly string[], eol: string): TextEdit {
  const ends = /(?:\r\n|\r|\n){0,2}$/.exec(text.slice(Math.max(0, at - 4), at))?.[0].replace(/\r\n/g, '\n').length ?? 0;
  const gap = '\n'.repeat(at > 0 ? 2 - ends : 0);
  const tail = text.slice(at, nextLineAt(text, at)).trim() === '' ? '\n' : '\n\n';
  return { start: at, end: at, text: withLineEnd(gap + paragraphs(blocks) + tail, eol) };
}

function remainderOf({ source, spans, definitions, needs }: Home, relinker: Relinker): Write {
  const { text } = source;
  const [eol, isMoving] = [lineEndOf(text), coverOf(spans)];
  const staying = [...subtractSpans(wholeOf(source), spans), ...definitions.returned, ...needs.returned];
  const kept = relinker(source, staying, source.path);
  const gaps = spans.map((span): TextEdit => {
    const left = paragraphs([
      ...stack(source, contentsOf(definitions.returned)(span), kept),
      ...contentsOf(needs.returned)(span).map((one) => render(source, one, kept)),
    ]);
    return { start: span.start, end: span.end, text: left && withLineEnd(`${left}\n\n`, eol) };
  });
  const isStaying = (span: Span): boolean => span.start === span.end || !isMoving(span);
  const rest = without(text, kept.filter(isStaying), definitions.taken, needs.cut.filter(isStaying));
  let remainder = applyEdits(text, [...rest, ...gaps]);
  const isEndCut = [...spans, ...needs.cut].some(({ end }) => text.slice(end).trim() === '');
  if ((isEndCut || definitions.taken.length > 0) && remainder.trim()) remainder = stripBlankEnd(remainder) + eol;
  return writeOf(source, [{ ...wholeOf(source), text: remainder }]) as Write;
}

/** What arrives: the code for the top of the page, and the paragraphs for the chosen place. */
function arrivalsOf(splice: Splice, relinker: Relinker): { code: string; blocks: string[] } {
  const { destination, homes, placed, labels, family } = splice;
  const brought = homes.map(({ source, spans, definitions, needs }) => {
    const moving = [...spans, ...definitions.borrowed, ...needs.carried];
    const edits = [...relinker(source, moving, destination.path), ...(labels.travelling.get(source) ?? [])];
    const carried = (kind: Declaration['kind']): string[] =>
      needs.carried.filter((one) => one.kind === kind).map((one) => render(source, one, [...edits, ...one.edits]));
    const inText = without(source.text, edits, definitions.leftBehind, needs.cut);
    const restored = splice.at < destination.text.length ? needs.overridden : [];
    const tail = [
      ...stack(source, definitions.borrowed, edits),
      ...carried('target'),
      restored.map((one) => textAt(destination, one)).join('\n'),
    ];
    return { source, inText, code: carried('module'), settings: carried('setting'), tail };
  });
  const blocks = placed.flatMap((piece) => {
    const { inText = [], settings = [] } = brought.find(({ source }) => source === piece.source) ?? {};
    const body = stripBlankEnd(render(piece.source, piece, [...inText, ...piece.edits])).replace(/^\s*[\r\n]/, '');
    const text = paragraphs([...piece.lead, body]);
    if (piece !== placed.find(({ source }) => source === piece.source) && piece !== placed[0]) return text;
    const own = settings.join(family === 'rst' ? '\n\n' : '\n');
    if (family !== 'asciidoc' || splice.title === undefined || piece !== placed[0] || piece.gained < 0)
      return [own, text];
    // The lines that touch a document's title are its header, where any text would name its author.
    return text
      .replace(/^[=#] .*\s*/m, (title) => `${[title.trimEnd(), own].filter(Boolean).join('\n')}\n\n`)
      .trimEnd();
  });
  return {
    code: brought.flatMap(({ code }) => code).join('\n'),
    blocks: [...blocks, ...brought.flatMap(({ tail }) => tail)],
  };
}

/** A page of which nothing is left has none. */
export function splicedPages(splice: Splice, relinker: Relinker): Write[] {
  const { destination, homes, at, isNew, emptied, frontMatter, declared, labels } = splice;
  const eol = lineEndOf(destination.text || (homes[0] as Home).source.text);
  const { code, blocks } = arrivalsOf(splice, relinker);
  const edits = [...relinker(destination, [wholeOf(destination)], destination.path), ...labels.settled];
  const lastImport = declared.findLast(({ list, end }) => list && end <= at);
  if (destination.text === '') {
    edits.push(insertion(destination, 0, [frontMatter.trimEnd(), code, ...blocks], eol));
  } else {
    const top = destination.page.frontMatter?.length ?? 0;
    if (code && lastImport)
      edits.push({ start: lastImport.end, end: lastImport.end, text: withLineEnd(`\n${code}`, eol) });
    else if (code) edits.push(insertion(destination, top, [code], eol));
    edits.push(insertion(destination, at, blocks, eol));
  }
  const arrived = writeOf(destination, edits) as Write;
  const left = homes.filter(({ source }) => !emptied.has(source));
  return [...left.map((home) => remainderOf(home, relinker)), isNew ? { ...arrived, before: undefined } : arrived];
}
