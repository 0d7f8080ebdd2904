// Markdown and MDX.
import MarkdownIt from 'markdown-it';
import { codeBlock } from '../blocks.ts';
import { type Renderer, type Rendering, withEdits } from '../rendering.ts';
import { markingOf } from './marking.ts';

export { markingOf } from './marking.ts';

/** HTML for `finish`, from Markdown that has its tokens: a page, a cell or a doc block. */
export function markdownToHtml(rendering: Rendering, marked: string): string {
  const parser = new MarkdownIt({ html: true, linkify: true });
  parser.renderer.rules.fence = (tokens, i) => codeBlock(rendering, tokens[i]?.content ?? '', tokens[i]?.info);
  return parser.render(marked);
}

export const renderMarkdown: Renderer = (rendering) => {
  const { part } = rendering;
  const span = { start: part.page.frontMatter?.length ?? 0, end: part.text.length };
  const marked = withEdits(part.text, span, markingOf(rendering, part, span, part.page.links));
  return { html: markdownToHtml(rendering, marked), layout: 'prose' };
};
