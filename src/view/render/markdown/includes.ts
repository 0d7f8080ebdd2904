// A page's Markdown with its tokens, and with the text of what it includes in place of the tags that name that.
import { coverOf } from '../../../base/spans.ts';
import { lineEndAt, lineStartAt, type Span, type TextEdit } from '../../../base/text.ts';
import type { Link } from '../../../formats/page.ts';
import { fenceTest, isInCodeSpan } from '../../../formats/templates.ts';
import { sectionEnd } from '../../../pages/anchors.ts';
import { boxStart, codeBlock } from '../blocks.ts';
import { destinationOf } from '../destination.ts';
import { languageOfFile } from '../highlight.ts';
import type { ShownFile } from '../part.ts';
import { type Rendering, withEdits } from '../rendering.ts';
import { markingOf } from './marking.ts';

const REACH = 800;
const SNIPPET_FENCE = /^[ \t>]{0,40}-{1,20}8<-{1,20}[ \t]*$/gm;
const REGION_MARK = /^.*(?:-8<-+ \[(?:start|end):|\bANCHOR(?:_END)?: |(?:\/\/|<!--|\/\*) ?#(?:end)?region\b).*\n?/gm;

/** What the later lines of a block need, if `lead` is all that stands before it. Undefined if that holds text. */
export function marginOf(lead: string): string | undefined {
  return /^(?:[ \t>]|[-*+] |\d{1,9}[.)] )*$/.test(lead) ? lead.replace(/[^\s>]/g, ' ') : undefined;
}

export const indented = (text: string, margin: string): string => text.replace(/\r\n?|\n/g, `\n${margin}`);

/** Of an include that no tag holds: the whole link or line that names the file. */
function placeOf(text: string, link: Link): Span {
  if (link.whole) return link.whole;
  const start = lineStartAt(text, link.start);
  const lead = text.slice(start, link.start);
  // An option of a directive stays as it is.
  if (/^\s*:?[\w-]+: /.test(lead)) return link;
  return { start: start + lead.search(/[^ \t>]|$/), end: lineEndAt(text, link.end) };
}

/** A region starts and ends at its marks, whose lines are left out whole. */
function withMarkLines(text: string, { start, end }: Span): Span {
  const isMarked = (at: number): boolean =>
    text.slice(lineStartAt(text, at), lineEndAt(text, at)).search(REGION_MARK) === 0;
  return { start: isMarked(start) ? lineStartAt(text, start) : start, end: isMarked(end) ? lineEndAt(text, end) : end };
}

function codeOf({ text }: ShownFile, spans: Span[]): string {
  const parts = spans.map((span) => withMarkLines(text, span)).map(({ start, end }) => text.slice(start, end));
  return parts.join('').replace(REGION_MARK, '').trimEnd();
}

/** Without front matter; and of `![[Note#Heading]]`, only that section. */
function shownSpan(
  rendering: Rendering,
  from: ShownFile,
  link: Link,
  { page, anchors, text }: ShownFile,
  span: Span,
): Span {
  const to = destinationOf(rendering.graph, from, link);
  const index = to.kind === 'place' && to.anchor ? anchors.headingIds.indexOf(to.anchor) : -1;
  const heading = page.headings[index];
  if (heading) return { start: heading.start, end: sectionEnd(page, index, text.length) };
  const { start, end } = withMarkLines(text, span);
  return { start: Math.max(start, page.frontMatter?.length ?? 0), end };
}

/** Undefined if the file cannot be shown. `then` goes on with the text, within the limits on includes. */
export function includedMarkdown(
  rendering: Rendering,
  from: ShownFile,
  link: Link,
  then = (markdown: string): string => markdown,
): string | undefined {
  return rendering.include(link, from, (part, spans) => {
    const family = rendering.graph.formatOf(part.path)?.family;
    if (link.verbatim || (family !== 'markdown' && family !== 'html')) {
      return rendering.markup(codeBlock(rendering, codeOf(part, spans), languageOfFile(part.path)), '', true);
    }
    const shown = spans.map((span) => markedMarkdown(rendering, part, shownSpan(rendering, from, link, part, span)));
    const markdown = indented(shown.join(''), '');
    // A blank line would end the block of HTML.
    return then(family === 'html' ? markdown.replace(/^\s+/gm, '') : markdown.replace(REGION_MARK, '').trimEnd());
  });
}

function inclusion(rendering: Rendering, part: ShownFile, link: Link, tag: Span, isFenced: boolean): TextEdit {
  const { text } = part;
  const token = rendering.link(link, part, tag === link ? link.target : text.slice(tag.start, tag.end));
  const lead = text.slice(Math.max(lineStartAt(text, tag.start), tag.start - REACH), tag.start);
  const margin = marginOf(lead);
  const edit = (shown: string): TextEdit => ({ start: tag.start, end: tag.end, text: shown });
  if (tag === link || (!isFenced && isInCodeSpan(text, tag.start))) return edit(token);
  if (isFenced && !/^[`~:]{3}/.test(text.slice(tag.start, tag.start + 3))) {
    const code = rendering.include(link, part, codeOf);
    // The link shows below the block. A token keeps the file's own fences from ending that.
    return edit(code === undefined ? token : rendering.link(link, part, code));
  }
  const name = `<a href="${token}"></a>`;
  const markdown = includedMarkdown(rendering, part, link);
  if (markdown === undefined) {
    const box = margin === undefined ? name : `${boxStart(rendering, 'include', name)}</div>`;
    return edit(rendering.markup(box, text.slice(tag.start, tag.end), margin !== undefined));
  }
  // Nothing may stand between the two texts, which can be parts of one table or list. The link is listed at the end.
  return edit(indented(markdown, margin ?? ''));
}

function isInclusion({ graph }: Rendering, part: ShownFile, link: Link): boolean {
  if (link.kind !== 'wiki' || part.text[link.whole?.start ?? -1] !== '!') return link.kind === 'include';
  const to = destinationOf(graph, part, link);
  return to.kind === 'place' && graph.formatOf(to.path)?.family === 'markdown';
}

export function markedMarkdown(rendering: Rendering, part: ShownFile, span: Span): string {
  const links = part.page.links.filter(({ start, end }) => start >= span.start && end <= span.end);
  const inclusions = new Set(links.filter((link) => isInclusion(rendering, part, link)));
  const edits = markingOf(
    rendering,
    part,
    span,
    links.filter((link) => !inclusions.has(link)),
  );
  const isFenced = fenceTest(part.text);
  const tagAround = coverOf(part.page.detail?.includeTags ?? []);
  for (const link of inclusions)
    edits.push(inclusion(rendering, part, link, tagAround(link) ?? placeOf(part.text, link), isFenced(link.start)));
  for (const { index, 0: line } of inclusions.size > 0 ? part.text.matchAll(SNIPPET_FENCE) : [])
    edits.push({ start: index, end: index + line.length, text: '' });
  return withEdits(part.text, span, edits);
}
