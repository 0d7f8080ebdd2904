// Where math starts and ends. Dollars follow GitHub's rules, so that prices and shell variables stay text.
import type { MarkdownIt, StateInline } from 'markdown-it';
import { math } from '../blocks.ts';
import { type BlockRule, findLine, INTERRUPTS, indentOf, lineAt, pushHtml } from './containers.ts';
import { type Context, contextOf } from './context.ts';

const DOLLARS =
  /\$`(?<quoted>[^`]{1,2000})`\$|\$\$(?<display>[^$`]{1,5000})\$\$|(?<![\w$])\$(?![\s$])(?<inline>(?:[^$`\\]|\\[^`]){1,1000})(?<!\s)\$(?![\w${(])/y;
const BRACKETS = /\\\((?<inline>[^`]{1,1000}?)\\\)|\\\[(?<display>[^`]{1,5000}?)\\\]/y;

/** `\(x\)`, `\[x\]` and `\begin{align}`, besides the dollars that work everywhere. */
const hasTexDelimiters = ({ family, dialect }: Context): boolean =>
  family === 'notebook' || !!(dialect.math && dialect.pythonMarkdown);

function inlineMath(state: StateInline, silent: boolean): boolean {
  const sign = state.src[state.pos];
  if (sign !== '$' && sign !== '\\') return false;
  const { rendering } = contextOf(state.env);
  const pattern = sign === '$' ? DOLLARS : hasTexDelimiters(contextOf(state.env)) ? BRACKETS : undefined;
  if (pattern) pattern.lastIndex = state.pos;
  const match = pattern?.exec(state.src);
  // What the graph takes for a link is no formula.
  if (!match || state.pos + match[0].length > state.posMax || rendering.marks.isIn(match[0])) return false;
  const { quoted, display, inline } = match.groups ?? {};
  if (!silent) state.push('math', '', 0).meta = { tex: quoted ?? display ?? inline, isDisplay: display !== undefined };
  state.pos += match[0].length;
  return true;
}

const blockMath: BlockRule = (state, start, end, silent) => {
  const { rendering, dialect } = contextOf(state.env);
  const first = lineAt(state, start);
  const [opener, environment] = /^(?:\$\$|\\\[$|\\begin(\{\w+\*?\}))/.exec(first) ?? [];
  if (
    !opener ||
    indentOf(state, start) > 3 ||
    (opener !== '$$' && !hasTexDelimiters(contextOf(state.env)) && !dialect.myst)
  )
    return false;
  const closer = environment ? `\\end${environment}` : opener === '$$' ? '$$' : '\\]';
  const last = first.includes(closer, 2)
    ? start
    : findLine(state, start, end, (text) => !text || text.includes(closer));
  // MyST may put a label after it.
  const whole = last < 0 ? '' : state.getLines(start, last + 1, state.blkIndent, false).trim();
  const source = whole.replace(/(?<=\$\$) *\([\w:-]+\)$/, '');
  if (
    source.indexOf(closer, 2) !== source.length - closer.length ||
    rendering.marks.linksIn(source).length > 0 ||
    !source
  )
    return false;
  if (silent) return true;
  // A line of `=` in it is a heading to the graph, whose anchor must stay.
  const anchors = source.match(new RegExp(rendering.marks.source, 'g'))?.join('') ?? '';
  pushHtml(state, `<div>${anchors}${math(rendering, environment ? source : source.slice(2, -2), true)}</div>`);
  state.line = last + 1;
  return true;
};

export function addFormulas(parser: MarkdownIt): void {
  parser.inline.ruler.before('escape', 'math', inlineMath);
  parser.block.ruler.before('table', 'math', blockMath, INTERRUPTS);
  parser.renderer.rules.math = (tokens, i, _, env) => {
    const { tex, isDisplay } = (tokens[i]?.meta ?? {}) as { tex: string; isDisplay: boolean };
    return math(contextOf(env).rendering, tex, isDisplay);
  };
}
