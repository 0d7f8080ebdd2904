// Where an ignore comment goes.
import { isDeepStrictEqual } from 'node:util';
import { Markup } from '../authoring/markup.ts';
import { nameOf } from '../base/paths.ts';
import { contains, lineEndAt, lineEndOf, lineStartAt, type Span, type TextEdit } from '../base/text.ts';
import { frontMatterFields } from '../formats/front-matter.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';

/** No scanner reads these, and `#` at the start of a line is a comment in them. */
const HASH_COMMENTS = /^(?:CODEOWNERS|(?:GNU)?[Mm]akefile)$|\.(?:mk|cfg|ini)$/;

function lineAbove(text: string, at: number, comment: string, indentation: RegExp): TextEdit {
  const start = lineStartAt(text, at);
  const indent = indentation.exec(text.slice(start, at))?.[0];
  return { start, end: start, text: indent + comment + lineEndOf(text) };
}

function commentFor(graph: Graph, source: Source, whole: Span, rule: string, needsOwnLine: boolean): TextEdit[] {
  const { path, text, page, embedding } = source;
  const words = `litdoc-ignore ${rule}`;
  const isInFrontMatter = whole.start < (page.frontMatter?.length ?? 0);
  const comment = isInFrontMatter ? `# ${words}` : new Markup(graph, path).comment(words);
  // JSON has no comments.
  if (comment === undefined || (isInFrontMatter && page.frontMatter?.startsWith('{'))) return [];
  // Within a line where Markdown allows it, since a line of its own would split the paragraph.
  if (comment.startsWith('<!--') && !needsOwnLine) return [{ start: whole.end, end: whole.end, text: ` ${comment}` }];
  // The file's lines are not those of the text.
  if (embedding) return [{ start: whole.start, end: whole.start, text: `${comment}\n` }];
  return [lineAbove(text, whole.start, comment, /^[ \t>]*/)];
}

export function ignoreLink(graph: Graph, source: Source, link: Link, rule: string): TextEdit[] {
  return commentFor(graph, source, link.whole ?? link, rule, link.label !== undefined);
}

/** None where a comment would become part of a sample, a string or a command. */
export function ignoreMention(graph: Graph, source: Source, span: Span, rule: string): TextEdit[] {
  const { path, text, page } = source;
  const link = page.links.find((one) => contains(one, span));
  if (link) return ignoreLink(graph, source, link, rule);
  const start = lineStartAt(text, span.start);
  const line = text.slice(start, lineEndAt(text, span.start));
  const isContinued = /\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start));
  if (isContinued || line.startsWith('#!') || source.embedding) return [];
  if (!graph.formatOf(path))
    return HASH_COMMENTS.test(nameOf(path)) ? [lineAbove(text, start, `# litdoc-ignore ${rule}`, /^/)] : [];
  // A line break's blanks or backslash, and a table row's last bar, stay at the end.
  const end = start + line.search(/[\s\\|]*$/);
  const isHeading = page.headings.some((heading) => contains(heading, span));
  const [edit] = commentFor(graph, source, { start: span.start, end }, rule, isHeading);
  if (!edit) return [];
  const now = graph.scan(path, text.slice(0, edit.start) + edit.text + text.slice(edit.end), false);
  const isComment =
    span.start < (page.frontMatter?.length ?? 0)
      ? isDeepStrictEqual(frontMatterFields(now.frontMatter), frontMatterFields(page.frontMatter))
      : now.directives.length > page.directives.length;
  return isComment ? [edit] : [];
}
