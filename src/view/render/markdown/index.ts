// Markdown and MDX.

import { dialectIn } from '../../../formats/table.ts';
import type { Renderer, Rendering } from '../rendering.ts';
import { withComponents } from './components.ts';
import type { Context } from './context.ts';
import { frontMatterHtml } from './front-matter.ts';
import { markedMarkdown } from './includes.ts';
import { markdownParser, mdxParser } from './parser.ts';

export { markingOf } from './marking.ts';

/** A file may have many texts, such as a notebook's cells. Each gets a number, which keeps their footnotes apart. */
const counts = new WeakMap<Rendering, number>();

/** HTML for `finish`, from Markdown that has its tokens: a page, a cell or a doc block. */
export function markdownToHtml(rendering: Rendering, marked: string): string {
  const { graph, path } = rendering;
  const format = graph.formatOf(path);
  const dialect = dialectIn(format, graph.dialectOf(path));
  const context: Context = { rendering, dialect, family: format?.family, depth: 0 };
  const count = counts.get(rendering) ?? 0;
  counts.set(rendering, count + 1);
  const text = marked.replace(/\r\n?/g, '\n');
  const markdown = context.family === 'source' ? text : withComponents(rendering, text, !!dialect.mdx);
  // With the colon, no footnote's ID can be that of a heading.
  return (dialect.mdx ? mdxParser : markdownParser)().render(markdown, { context, docId: `:${count}` });
}

export const renderMarkdown: Renderer = (rendering) => {
  const { part } = rendering;
  const body = { start: part.page.frontMatter?.length ?? 0, end: part.text.length };
  const html = frontMatterHtml(rendering) + markdownToHtml(rendering, markedMarkdown(rendering, part, body));
  return { html, layout: 'prose' };
};
