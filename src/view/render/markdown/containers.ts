// The blocks that sites add to Markdown: admonitions, tabs and directives. Each is drawn as a labelled box.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { escapeHtml } from '../../html.ts';
import { boxStart, codeBlock } from '../blocks.ts';
import { contextOf } from './context.ts';

export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;

const DEEPEST = 20;
/** So that many openers without a closer take no quadratic time. */
const LONGEST_SEARCH = 2000;
const INDENTED = /^(?:(?:!!!|\?\?\?\+?) *([\w-]+)[\w -]*|(===)[!+]{0,2} +(?="))(?:"(.*)")?(.*)$/;
const FENCED = /^(:{3,}|\/{3,}(?= )|`{3,}(?=\s*\{)|~{3,}(?=\s*\{))\s*(?:\{([\w:.+-]+)\}|([\w-]+))(.*)$/;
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

/** The title waits, like all inline text, until the page's definitions are known. */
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

const indented: BlockRule = (state, start, end, silent) => {
  const { dialect, depth, rendering } = contextOf(state.env);
  if (!dialect.admonitions || depth >= DEEPEST || indentOf(state, start) > 3) return false;
  const line = lineAt(state, start);
  const [opener, name = 'tab', , title = '', rest = ''] = INDENTED.exec(line) ?? [];
  const definition = /^: {1,3}(?=\S)/.exec(line)?.[0];
  if (!(opener || definition) || silent) return !!(opener || definition);
  let next = start + 1;
  const margin = indentOf(state, start) + 4;
  while (next < end && (state.isEmpty(next) || indentOf(state, next) >= margin)) next++;
  const body = state.getLines(start + 1, next, state.blkIndent + margin, true);
  if (definition) {
    pushHtml(state, `<div class="${rendering.classes('definition')}">`);
    pushMarkdown(state, `${line.slice(definition.length)}\n${body}`);
    pushHtml(state, '</div>');
  } else pushBox(state, name, (title + rest).trim(), () => pushMarkdown(state, body));
  state.line = next;
  return true;
};

function pushDirective(state: StateBlock, name: string, argument: string, whole: string): void {
  const { rendering } = contextOf(state.env);
  const head = /^---\n[\s\S]*?^---\n|^(?::[\w-]+:.*\n)*/my.exec(whole)?.[0] ?? '';
  const body = whole.slice(head.length);
  const option = (key: string): string => new RegExp(`^:?${key}: *(.*)`, 'm').exec(head)?.[1] ?? '';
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

/** With as many colons as its parent, a box is still closed by the first closer that comes. */
function closerOf(state: StateBlock, start: number, end: number, marker: string): number {
  let [open, fence] = [1, ''];
  return findLine(state, start, end, (text) => {
    const run = /^(?:`{3,}|~{3,}|:{3,}|\/{3,})/.exec(text)?.[0];
    if (!run) return false;
    if (fence || run[0] !== marker[0]) {
      if (fence) fence = text === run && run.startsWith(fence) ? '' : fence;
      else if (/[`~]/.test(run) && /[:/]/.test(marker)) fence = run;
      return false;
    }
    if (text !== run) open += Number(run === marker && run[0] === ':');
    return text === run && run.length >= marker.length && (--open === 0 || run.length > marker.length);
  });
}

const fenced: BlockRule = (state, start, end, silent) => {
  const { dialect, family, depth } = contextOf(state.env);
  const [, marker = '', directive, word, rest = ''] = FENCED.exec(lineAt(state, start)) ?? [];
  const isKnown = /[`~]/.test(marker) ? dialect.myst && directive : marker[0] === '/' ? dialect.admonitions : marker;
  if (!isKnown || family === 'source' || depth >= DEEPEST || indentOf(state, start) > 3) return false;
  // In MkDocs, `::: name` documents an object, and has no closer.
  const closer = dialect.admonitions && marker[0] === ':' ? -1 : closerOf(state, start, end, marker);
  if (silent) return true;
  const body = closer < 0 ? '' : state.getLines(start + 1, closer, state.sCount[start] ?? 0, true);
  if (directive) pushDirective(state, directive.toLowerCase(), rest.trim(), body);
  else if (closer < 0 && rest[0] === '.') pushBox(state, word + rest, '', () => {});
  else {
    const title = rest.trim().replace(/^\| *|^\[(.*)\](?:\{.*\})?$|^\{.*\}$/, '$1');
    pushBox(state, word ?? '', title, () => pushMarkdown(state, body));
  }
  state.line = Math.max(start, closer) + 1;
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
  ruler.before('table', 'indented-box', indented, INTERRUPTS);
  ruler.before('table', 'fenced-box', fenced, INTERRUPTS);
}
