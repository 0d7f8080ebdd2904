// Finds the link that is being typed. A half-typed link is no link yet, so it is finished with a stand-in, and the
// page's own scanner says whether that is one and of which kind. Code, fences and each site's tags need no rule here.
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Link, Page } from '../../formats/page.ts';
import type { Family } from '../../formats/table.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Source, textAt } from '../../pages/pages.ts';

/** The span is the destination, as far as it is written. */
export interface Slot extends Span {
  /** In a file of settings, the one in which the entry is finished. */
  graph: Graph;
  source: Source;
  /** As it is read with the stand-in. */
  link: Link;
  /** From the start to the cursor, in the page's own syntax. */
  typed: string;
  cursor: number;
}

interface Opening {
  /** Ends at the cursor. Its group is what was typed of the destination. */
  before: RegExp;
  /** What of the destination may follow the cursor. */
  rest: RegExp;
  /** What may be lacking after it. */
  closers: string[];
  families?: Family[];
  standIn?: string;
}

export const STAND_IN = 'Zqx';
const LONGEST = 400;
const WORD = /^[^\s"'`<>()[\]{}\\,|]*/;
const NAME = /^[^"`<>[\]|\\]*/;
const TAG_ENDS = [' >}}', ' %}}', ' %}', ' }}', '}}'];

const OPENINGS: Opening[] = [
  { before: /[}>]#([^\s#()]*)$/, rest: WORD, closers: [')'] },
  { before: /\]\(<([^<>]*)$/, rest: NAME, closers: ['>', '>)'] },
  { before: /\]\( *((?:[^()<"{]|\([^()]*\))*)$/, rest: /^(?:[^\s()"\\]|\([^\s()]*\))*/, closers: [')'] },
  { before: /\]\[([^[\]]*)$/, rest: NAME, closers: [']'] },
  { before: /\[\[(?:[^[\]|]*\|)?([^[\]|]*)$/, rest: NAME, closers: [']]', ']'] },
  { before: /\]: +<?([^<>"]*)$/, rest: WORD, closers: ['>'] },
  { before: /<<([^<>,]*)$/, rest: WORD, closers: ['>>', '>'], families: ['asciidoc'] },
  {
    before: /\b(?:xref|link|image|include|video|audio)::?([^[\]]*)$/,
    rest: WORD,
    closers: ['[]'],
    families: ['asciidoc'],
  },
  { before: /<([^<>`]*)$/, rest: NAME, closers: ['>', '>`', '`', '>`_', '>`__'] },
  { before: /`([^<>`]*)$/, rest: NAME, closers: ['`'] },
  { before: /\b(?:from|import) +["']([^"']*)$/, rest: WORD, closers: ['"', "'"], standIn: `./${STAND_IN}.mdx` },
  {
    before: /"([^"]*)$/,
    rest: /^[^"\\<>]*/,
    closers: ['">', '"', '")', '") }}', '" />', '",', ...TAG_ENDS.map((end) => `"${end}`)],
  },
  { before: /"([^"]*)$/, rest: /^[^"\\<>]*/, closers: TAG_ENDS.map((end) => `"${end})`) },
  { before: /'([^']*)$/, rest: /^[^'"\\<>]*/, closers: ["'>", "'", "',", "' %}"] },
  // A directive's argument, a value in YAML, an entry of a list or a toctree, a tag's bare argument.
  { before: /(?:[:}] +|^\s*- +|^\s*(?=\S|$))((?!- )(?:[^:}]|:(?! ))*)$/, rest: WORD, closers: [] },
  { before: /(?:^|[\s=(])([^\s=(]*)$/, rest: WORD, closers: [] },
  { before: /\{[{%][^{}]*\s([^\s{}]*)$/, rest: WORD, closers: [...TAG_ENDS, ' %})'] },
  { before: /\]\(@\w+ +([^()]*)$/, rest: WORD, closers: [')'] },
];

/** The line up to the cursor. */
export function lineBefore({ text }: Source, cursor: number): string {
  return text.slice(Math.max(lineStartAt(text, cursor), cursor - LONGEST), cursor);
}

/** The page with other text in place of a span. A site's settings have links only once the site has read them. */
export function readWith(
  graph: Graph,
  source: Source,
  { start, end }: Span,
  filling: string,
): { graph: Graph; page: Page } {
  const text = source.text.slice(0, start) + (source.embedding?.write(filling, '') ?? filling) + source.text.slice(end);
  if (!graph.holdsSettings(source.path)) return { graph, page: graph.scan(source.path, text, false) };
  const edited = graph.edited(new Map([[source.path, Buffer.from(text)]]));
  return { graph: edited, page: edited.page(source.path) };
}

export function slotAt(graph: Graph, source: Source, cursor: number): Slot | undefined {
  const before = lineBefore(source, cursor);
  const after = source.text.slice(cursor, Math.min(lineEndAt(source.text, cursor), cursor + LONGEST));
  const family = graph.formatOf(source.path)?.family;
  const tried = new Set<string>();
  for (const { before: pattern, rest, closers, families, standIn: own } of OPENINGS) {
    const typed = !families || (family && families.includes(family)) ? pattern.exec(before)?.[1] : undefined;
    if (typed === undefined) continue;
    const start = cursor - typed.length;
    // In a comment, only what looks like a file is taken for a destination.
    const isPathInCode =
      family === 'source' && !graph.holdsSettings(source.path) && before[before.length - typed.length - 1] !== '[';
    const standIn = own ?? (isPathInCode ? `./${STAND_IN}.md` : STAND_IN);
    // What follows the cursor belongs to the destination only if the link is closed already.
    const attempts: [number, string][] = [
      [cursor + (rest.exec(after)?.[0].length ?? 0), ''],
      ...closers.map((closer): [number, string] => [cursor, closer]),
    ];
    for (const [end, closer] of attempts) {
      const key = `${start} ${end} ${standIn}${closer}`;
      if (tried.has(key)) continue;
      tried.add(key);
      const read = readWith(graph, source, { start, end }, standIn + closer);
      const link = read.page.links.find((one) => isStandIn(one, start, standIn));
      if (!link) continue;
      const from = link.infix ? link.start : start;
      return {
        graph: read.graph,
        source,
        link,
        start: from,
        end,
        cursor,
        typed: textAt(source, { start: from, end: cursor }),
      };
    }
  }
  return undefined;
}

function isStandIn(link: Link, start: number, { length }: string): boolean {
  // The name of a reference in reStructuredText has its backquotes in its span.
  const margin = link.kind === 'reference' && link.start === start - 1 ? 1 : 0;
  return link.end === start + length + margin && (link.start === start - margin || link.infix !== undefined);
}
