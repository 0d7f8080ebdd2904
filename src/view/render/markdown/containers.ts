// Draws admonitions, tabs and directives as labelled boxes.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { type Box, boxAt, splitOptions } from '../../../formats/markdown/boxes.ts';
import { escapeHtml } from '../../html.ts';
import { boxStart, codeBlock } from '../blocks.ts';
import { contextOf } from './context.ts';

export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;

const DEEPEST = 20;
/** So that many openers without a closer take no quadratic time. */
const LONGEST_SEARCH = 2000;
const CODE = /^(?:code(?:-block|-cell|-tab)?|sourcecode)$/;
const VERBATIM =
  /^(?:raw|eval-rst|math|mermaid|(?:di)?graph(?:viz)?|uml|doctest|test\w+|ipython|plot|csv-table|auto\w+)$/;

export function lineAt({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]).trimEnd();
}

export const indentOf = (state: StateBlock, line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;

/** The first later line of the same container that passes the test, or -1. */
export function findLine(state: StateBlock, start: number, end: number, test: (text: string) => boolean): number {
  for (let line = start + 1; line < Math.min(end, start + LONGEST_SEARCH); line++) {
    if (indentOf(state, line) < 0 && !state.isEmpty(line)) break;
    if (test(lineAt(state, line))) return line;
  }
  return -1;
}

export function pushHtml(state: StateBlock, html: string): void {
  state.push('html_block', '', 0).content = html;
}

function pushMarkdown(state: StateBlock, markdown: string): void {
  const context = contextOf(state.env);
  context.depth++;
  state.md.block.parse(markdown, state.md, state.env, state.tokens);
  context.depth--;
}

/** The title is an inline token, so that it is parsed once the page's link definitions are known. */
function pushBox(state: StateBlock, name: string, title: string, content: () => void): void {
  const [before = '', after] = boxStart(contextOf(state.env).rendering, name, title && '\0').split('\0');
  pushHtml(state, before);
  if (after !== undefined) {
    Object.assign(state.push('inline', '', 0), { content: title, children: [] });
    pushHtml(state, after);
  }
  content();
  pushHtml(state, '</div>');
}

function pushDirective(state: StateBlock, { name, title: argument }: Box, whole: string): void {
  const { rendering } = contextOf(state.env);
  const { option, content: body } = splitOptions(whole);
  if (CODE.test(name)) pushHtml(state, codeBlock(rendering, body.replace(/^\n/, ''), argument, option('caption')));
  else if (name === 'math' || name === 'mermaid') pushHtml(state, codeBlock(rendering, `${argument}\n${body}`, name));
  else if (name === 'image' || name === 'figure') {
    const [src, alt, width] = [argument, option('alt'), option('width').replace('px', '')].map(escapeHtml);
    pushHtml(state, `<figure><img src="${src}" alt="${alt}"${width && ` width="${width}"`}><figcaption>`);
    pushMarkdown(state, body);
    pushHtml(state, '</figcaption></figure>');
  } else {
    const title = `${argument} ${option('caption')} ${option('link')}`.trim();
    pushBox(state, name, title, () => {
      if (name === 'toctree') pushMarkdown(state, body.replace(/^\s*(?:(\S.*?) *<(\S+)>|(\S.*))$/gm, tocEntry));
      else if (!VERBATIM.test(name)) pushMarkdown(state, body);
      else if (body.trim()) pushHtml(state, codeBlock(rendering, body));
    });
  }
}

const tocEntry = (_: string, title: string, target: string, alone?: string): string =>
  `- ${alone ?? `[${title}](${target})`}`;

const boxRule: BlockRule = (state, start, end, silent) => {
  const { dialect, family, depth, rendering } = contextOf(state.env);
  if (depth >= DEEPEST || indentOf(state, start) > 3) return false;
  const opener = (state.bMarks[start] ?? 0) + (state.tShift[start] ?? 0);
  let box = boxAt(state.src, opener, dialect);
  if (!box || (family === 'source' && !box.isIndented)) return false;
  if (silent) return true;
  let next = start + 1;
  const isWithin = (line: number): boolean => line < end && (state.isEmpty(line) || indentOf(state, line) >= 0);
  while (isWithin(next) && (state.eMarks[next] ?? 0) <= box.end) next++;
  // A closer past the end of the list item or quote is another box's.
  if (!box.isIndented && (state.eMarks[next - 1] ?? 0) < box.end) {
    box = boxAt(state.src.slice(opener, state.eMarks[start]), 0, dialect) ?? box;
    next = start + 1;
  }
  const margin = (state.sCount[start] ?? 0) + (box.isIndented ? 4 : 0);
  const body = state.getLines(start + 1, box.isIndented ? next : next - 1, margin, true);
  if (box.kind === 'directive') pushDirective(state, box, body);
  else if (box.kind === 'box') pushBox(state, box.name, box.title, () => pushMarkdown(state, body));
  else {
    pushHtml(state, `<div class="${rendering.classes('definition')}">`);
    pushMarkdown(state, `${box.title}\n${body}`);
    pushHtml(state, '</div>');
  }
  state.line = next;
  return true;
};

/** A line of nothing but tokens for markup is no paragraph. In MyST, neither is a comment or a break between cells. */
const bareLine: BlockRule = (state, start, _, silent) => {
  const { rendering, dialect } = contextOf(state.env);
  const line = lineAt(state, start);
  const isComment = dialect.myst && /^(?:%|\+\+\+)/.test(line) && indentOf(state, start) < 4;
  const pieces = rendering.marks.isIn(line) ? rendering.marks.split(line) : [line];
  const isMarkup = pieces.every((one) =>
    typeof one === 'string' ? !one.trim() : one.kind === 'markup' && one.isBlock,
  );
  if (!(isComment || (isMarkup && line))) return false;
  if (silent) return true;
  if (!isComment) pushHtml(state, line);
  state.line = start + 1;
  return true;
};

export const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };

export function addContainers({ block: { ruler } }: MarkdownIt): void {
  ruler.before('table', 'bare-line', bareLine, INTERRUPTS);
  ruler.before('table', 'box', boxRule, INTERRUPTS);
}
