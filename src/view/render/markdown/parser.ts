// Markdown as GitHub reads it, with what sites add.
import { createRequire } from 'node:module';
import MarkdownIt, { type MarkdownIt as Parser, type RendererRule } from 'markdown-it';
import { once } from '../../../base/collections.ts';
import { escapeHtml } from '../../html.ts';
import { codeBlock } from '../blocks.ts';
import { addContainers } from './containers.ts';
import { contextOf } from './context.ts';
import { addFormulas } from './formulas.ts';
import { addTouches } from './touches.ts';

/** These plugins come without types. */
const plugin = (name: string) => createRequire(import.meta.url)(name);

const fence: RendererRule = (tokens, i, _, env) => {
  const { rendering } = contextOf(env);
  const { content = '', info = '' } = tokens[i] ?? {};
  const words = rendering.marks.written(info).trim();
  const title = /\btitle=(?:"([^"]*)"|'([^']*)')|\s\[([^\]]+)\]/.exec(words)?.slice(1).find(Boolean);
  return codeBlock(rendering, content, words.split(/\s/)[0], title);
};

/** A link in code stays live, but a component's tag is only text there. */
const codeSpan: RendererRule = (tokens, i, _, env) => {
  const { marks } = contextOf(env).rendering;
  const code = marks.replace(tokens[i]?.content ?? '', (mark, token) =>
    mark.kind === 'markup' ? mark.written : token,
  );
  return `<code>${escapeHtml(code)}</code>`;
};

function made(hasIndentedCode: boolean): Parser {
  const parser = new MarkdownIt({ html: true, linkify: true });
  // The sanitiser judges every address, and the link's text stays.
  parser.validateLink = () => true;
  // GitHub links `www.a.org`, but not `README.md`.
  parser.linkify.set({ fuzzyLink: false }).add('www.', {
    validate: (text, at) =>
      /^[\w-]+(?:\.[\w-]+)+(?:\/(?:[^\s<]*[^\s<?!.,:;*_~)])?)?/.exec(text.slice(at, at + 2000))?.[0].length ?? 0,
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });
  parser.use(plugin('markdown-it-footnote')).use(plugin('markdown-it-emoji').full, { shortcuts: {} });
  parser.inline.ruler.disable('footnote_inline');
  if (!hasIndentedCode) parser.disable('code');
  for (const add of [addContainers, addFormulas, addTouches]) add(parser);
  Object.assign(parser.renderer.rules, {
    fence,
    code_block: fence,
    code_inline: codeSpan,
    footnote_block_open: (_tokens, _i, _options, env) =>
      `<div class="${contextOf(env).rendering.classes('footnotes')}"><ol>`,
    footnote_block_close: () => '</ol></div>',
  } satisfies Record<string, RendererRule>);
  return parser;
}

export const markdownParser = once(() => made(true));
export const mdxParser = once(() => made(false));
