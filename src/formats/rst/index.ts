// reStructuredText, with the roles and directives of Sphinx, read in one pass over its lines.
import { groupBy, lastAtOrBefore } from '../../base/collections.ts';
import { LIMITS } from '../../base/limits.ts';
import { withPlainLineEnds } from '../../base/text.ts';
import type { ScanOptions } from '../dialect.ts';
import { addComment, emptyPage, inTextOrder, type Link, type Page } from '../page.ts';
import { readDirective } from './directives.ts';
import { addDestination, addLabel, readInline, unescaped } from './inline.ts';
import { after, blockEnd, endOf, type Line, linesOf, Passage, type Scan } from './lines.ts';
import { idOfName, normalName } from './names.ts';
import { tableAt } from './tables.ts';
import { readTitle } from './titles.ts';

/** What opens a list's item, a line of a line block, or a footnote. */
const MARKER = /^(?:[-*+•‣⁃|]|\(?(?:\d{1,9}|#|[a-zA-Z])[.)]|\.\. {1,9}\[(?<note>[^\s\]]{1,100})\])(?: |$)/;
const FIELD = /^:[^\s:`][^:`]{0,200}:(?: |$)/;
const DIRECTIVE = /^\.\. +(?:\|[^|]{1,200}\| +)?([a-zA-Z\d][\w.+:-]{0,80}?) ?::(?: |$)/;
const TARGET = /^(?:__|\.\. +_(?:`([^`]{1,999})`|((?:[^\\]|\\.){1,999}?)) ?:)(?:\s+|$)/s;

const UNTITLED_DIRECTIVE = /^\.\. (?:image|note|tip|hint|warning|caution|important|attention|seealso|math)::/;
const MOST_SKIPPED = 20;

/** Whether the block after a target surely has no title: a paragraph, a list, or a directive that takes no caption. */
function marksNoTitle(lines: readonly Line[], from: number, indent: number): boolean {
  const ahead = lines.slice(from, from + MOST_SKIPPED);
  const at = ahead.findIndex(({ text }) => text !== '' && !text.startsWith('.. _'));
  const [first, second] = [ahead[at], lines[from + at + 1]];
  if (!first || first.indent !== indent) return false;
  // A line of signs makes a title of it, and an indented one a term.
  const isPlain = !second?.text || (second.indent === indent && !/^(\W|_)\1*$/.test(second.text));
  return UNTITLED_DIRECTIVE.test(first.text) || (isPlain && /^(?:\w|[-*+] \w)/.test(first.text));
}

function readTarget(scan: Scan, lines: Line[], isUntitled: boolean): void {
  const passage = new Passage(lines);
  const match = TARGET.exec(passage.text);
  if (!match) return;
  const name = unescaped(match[1] ?? match[2] ?? '_');
  const [start, end] = [match[0].length, passage.text.length];
  const link = start < end ? addDestination(scan, passage, start, end) : undefined;
  if (name === '_') scan.anonymous.targets++;
  else if (link?.kind === 'link') scan.targets.add(normalName(name));
  else addLabel(scan, name, (lines[0] as Line).start, isUntitled && !link);
}

/** A block that starts with `..` or `__`. Returns the next line to read. */
function readExplicit(scan: Scan, lines: readonly Line[], index: number, line: Line): number {
  const { text, indent } = line;
  const directive = DIRECTIVE.exec(text);
  if (directive)
    return readDirective(
      scan,
      lines,
      index,
      indent,
      (directive[1] as string).toLowerCase(),
      after(line, directive[0].length),
    );
  const isTarget = /^(?:__|\.\. +_)/.test(text);
  const end = blockEnd(lines, index + 1, indent, isTarget || (text === '..' && !lines[index + 1]?.text));
  if (isTarget) readTarget(scan, [line, ...lines.slice(index + 1, end)], marksNoTitle(lines, end, indent));
  else addComment(scan.page, text.slice(2), line.start, endOf(line));
  return end;
}

/** After a paragraph that ends in `::`: the end of the indented or quoted block. */
function literalEnd(lines: readonly Line[], from: number, indent: number): number {
  let end = blockEnd(lines, from, indent);
  const quote = lines[end]?.text[0] ?? '';
  if (lines.slice(from, end).some(({ text }) => text) || !/[!-/:-@[-`{-~]/.test(quote)) return end;
  while (lines[end]?.text[0] === quote && lines[end]?.indent === indent) end++;
  return end;
}

function readBlock(scan: Scan, lines: readonly Line[], index: number): number {
  const whole = lines[index] as Line;
  let line = whole;
  /** Where the text of the item stands on its further lines. */
  let { indent } = line;
  for (let depth = 0; depth < LIMITS.blockDepth; depth++) {
    const marker = MARKER.exec(line.text) ?? FIELD.exec(line.text);
    if (!marker || (depth === 0 && /^\w/.test(line.text) && /^([=~^*#+"'`-])\1\1/.test(lines[index + 1]?.text ?? '')))
      break;
    const note = marker.groups?.note?.replace(/^#/, '');
    if (note) scan.targets.add(normalName(note));
    if (note && idOfName(note)) scan.page.anchors.push({ id: idOfName(note), start: line.start, implied: true });
    const [outer, next] = [line.indent, lines[index + 1]];
    line = after(line, marker[0].length);
    indent =
      next?.text && next.indent > outer
        ? Math.min(next.indent, /^[:.|]/.test(marker[0]) ? next.indent : line.indent)
        : line.indent;
    if (marker[0][0] === ':' && !(next?.text && next.indent > outer)) indent = outer + 1;
  }
  if (line.text === '') return index + 1;
  if (/^(?:\.\.(?: |$)|__ )/.test(line.text)) return readExplicit(scan, lines, index, line);
  if (line.text.startsWith('>>> ')) return blockEnd(lines, index + 1, line.indent - 1, true);
  const titleLines = line === whole ? readTitle(scan, lines, index) : 0;
  if (titleLines > 0) return index + titleLines;
  let end = index + 1;
  while (lines[end]?.text && lines[end]?.indent === indent) end++;
  const passage = new Passage([line, ...lines.slice(index + 1, end)]);
  readInline(scan, passage);
  return passage.text.endsWith('::') ? literalEnd(lines, end, indent) : end;
}

/** Shares the blanks after each line's text among its links, since a cell must keep its width. */
function givePadding(links: Link[], cell: readonly Line[]): void {
  for (const [index, own] of groupBy(links, ({ end }) => lastAtOrBefore(cell, end - 1, ({ start }) => start))) {
    const line = cell[index];
    if (line?.limit === undefined) continue;
    const share = Math.floor((line.limit - endOf(line)) / own.length);
    for (const [i, link] of own.entries())
      link.padding = { start: endOf(line) + i * share, end: endOf(line) + (i + 1) * share };
  }
}

function readBlocks(scan: Scan, lines: readonly Line[], isCell = false): void {
  const outer = scan.unsure;
  for (let index = 0; index < lines.length; ) {
    const { text, indent } = lines[index] as Line;
    if (text && scan.unsure !== outer && indent <= (scan.unsure?.indent ?? 0)) scan.unsure = outer;
    const table = text && !isCell ? tableAt(lines, index) : undefined;
    for (const cell of table?.cells ?? []) {
      const known = scan.page.links.length;
      readBlocks(scan, cell, true);
      givePadding(scan.page.links.slice(known), cell);
    }
    index = table?.end ?? (text ? readBlock(scan, lines, index) : index + 1);
  }
  scan.unsure = outer;
}

export function scanRst(text: string, { detail }: Pick<ScanOptions, 'detail'>): Page {
  const page = emptyPage(detail);
  const scan: Scan = {
    page,
    targets: new Set(),
    anonymous: { references: [], targets: 0 },
    styles: [],
    calls: new Set(),
  };
  readBlocks(scan, linesOf(withPlainLineEnds(text)));
  const { targets, anonymous, calls } = scan;
  // Where a name leads out of the page, the link is at its target.
  page.links = page.links.filter(({ kind, target }) => kind !== 'reference' || !targets.has(normalName(target)));
  const hasIncludes = page.links.some(({ kind, verbatim }) => kind === 'include' && !verbatim);
  for (const link of anonymous.references.filter(({ unsure }) => !unsure).slice(anonymous.targets))
    page.links.push({
      ...link,
      scope: 'anonymous',
      unsure: hasIncludes ? 'target-in-include' : undefined,
    });
  if (targets.size > 0) page.targets = [...targets];
  if (calls.size > 0) page.calls = [...calls];
  page.detail?.prose.sort((a, b) => a.start - b.start);
  return inTextOrder(page);
}
