// reStructuredText as its source, made easy to read: titles are headings, and markup and examples are in colour.
import { lineEndAt, type Span, withPlainLineEnds } from '../../base/text.ts';
import { blockEnd, endOf, type Line, linesOf } from '../../formats/rst/lines.ts';
import { escapeHtml } from '../html.ts';
import { languageOfFence, type Run, runsOf } from './highlight.ts';
import { Listing } from './listing.ts';
import type { Renderer } from './rendering.ts';

const CODE_DIRECTIVE = /^\.\. +(?:code-block|sourcecode|code)::\s*(\S*)/;
/** Each group is a kind of run. */
const MARKUP =
  /(?<keyword>(?<=^ {0,80})\.\. +(?:\|[^|\n]{1,80}\| +)?[\w:-]{1,60}::)|(?<meta>(?<=^ {0,80})(?:\.\. +(?:_[^:\n]{1,200}:|\[[^\]\n]{1,60}\])|:[^:`\n]{1,80}:(?=\s))|(?<!\w):[\w:+-]{1,40}:(?=`)|^ {0,80}[-=+|][-=+| ]{3,}$)|(?<string>``[^`]{1,400}``)|(?<type>`[^`]{1,400}`_{0,2})|(?<strong>\*\*[^\s*][^*]{0,400}\*\*)|(?<emphasis>(?<![\w*])\*[^\s*][^*]{0,400}\*(?!\w))|(?<comment>(?<=^ {0,80})\.\.(?: .*)?$)/gm;

function markupIn(text: string, { start, end }: Span): Run[] {
  return [...text.slice(start, end).matchAll(MARKUP)].map(({ 0: all, index, groups = {} }) => ({
    start: start + index,
    end: start + index + all.length,
    kind: Object.keys(groups).find((kind) => groups[kind] !== undefined) as string,
  }));
}

/** The blocks of code, each with its language. */
function examplesIn(text: string): (Span & { language: string })[] {
  const lines = linesOf(text);
  const examples: (Span & { language: string })[] = [];
  let usual = 'python';
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as Line;
    usual = /^\.\. +highlight::\s*(\S+)/.exec(line.text)?.[1] ?? usual;
    const named = CODE_DIRECTIVE.exec(line.text)?.[1];
    if (named === undefined && (!line.text.endsWith('::') || line.text.startsWith('.. '))) continue;
    const first = blockEnd(lines, index + 1, line.indent, true);
    const marker = /^(?:[-*+]|[\d#]+\.) +/.exec(line.text)?.[0].length ?? 0;
    const body = lines.slice(first, blockEnd(lines, first, line.indent + marker));
    const [top, bottom] = [body.find((one) => one.text), body.findLast((one) => one.text)];
    if (!top || !bottom) continue;
    const language = top.text.startsWith('>>> ') ? 'pycon' : named || usual;
    examples.push({ start: top.start, end: endOf(bottom), language: languageOfFence(language) });
    index = first + body.length - 1;
  }
  return examples;
}

export const renderRst: Renderer = (rendering) => {
  const { page } = rendering.part;
  const text = withPlainLineEnds(rendering.part.text);
  const examples = examplesIn(text);
  const runs = [...examples, { start: text.length, end: text.length, language: '' }].flatMap(
    ({ start, end, language }, i) => [
      ...markupIn(text, { start: examples[i - 1]?.end ?? 0, end: start }),
      ...runsOf(text.slice(start, end), language).map((run) => ({
        ...run,
        start: start + run.start,
        end: start + run.end,
      })),
    ],
  );
  const listing = new Listing(rendering, runs);
  const titles = page.headings.map((heading, index) => ({
    ...heading,
    html(): string {
      const tag = `h${Math.min(heading.level, 6)}`;
      const margin = listing.margin(listing.linesOf(heading));
      const title = escapeHtml(heading.title) + rendering.heading(index);
      return `<${tag} class="${rendering.classes('doc-title')}">${margin}${title}</${tag}>`;
    },
  }));
  const codes = examples.map((span) => ({ ...span, html: () => listing.code(listing.linesOf(span), 'example') }));
  const pictures = page.links
    .filter(({ kind }) => kind === 'image')
    .map((link) => ({ start: link.end, end: lineEndAt(text, link.end), link }))
    .map(({ start, end, link }) => ({
      start: start - 1,
      end,
      html: () =>
        `${listing.code(listing.linesOf({ start: start - 1, end }), 'text')}<p class="${rendering.classes('picture')}"><img src="${rendering.link(link)}" alt=""></p>`,
    }));
  let [html, done] = ['', 0];
  for (const piece of [...titles, ...codes, ...pictures].sort((a, b) => a.start - b.start)) {
    const { start, end } = listing.linesOf(piece);
    if (start < done) continue;
    html += listing.code({ start: done, end: start }, 'text') + piece.html();
    done = end;
  }
  return { html: html + listing.code({ start: done, end: listing.lines.length }, 'text'), layout: 'code' };
};
