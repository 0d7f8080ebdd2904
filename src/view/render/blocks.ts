// Code, math and boxes, as every format draws them. All give HTML for `finish`.
import { copiedLibrary } from '../copied-library.ts';
import { escapeHtml } from '../html.ts';
import { highlightLines, languageOfFence } from './highlight.ts';
import type { Rendering } from './rendering.ts';

const LONGEST_FORMULA = 10_000;

/** A formula that KaTeX cannot read is shown as its source. */
export function math(rendering: Rendering, tex: string, displayMode: boolean): string {
  const source = rendering.marks.written(tex);
  try {
    if (source.length > LONGEST_FORMULA) throw new Error('the formula is too long');
    const options = { displayMode, trust: false, strict: false, maxSize: 20, maxExpand: 500 };
    const drawn = copiedLibrary<typeof import('katex')>('katex/dist/katex.min.js').renderToString(source, options);
    rendering.needs.add('math');
    const attributes = displayMode ? 'class="ld-math ld-math-block" tabindex="0"' : 'class="ld-math"';
    return rendering.trusted(`<span ${attributes}>${drawn}</span>`, source);
  } catch (error) {
    const title = escapeHtml((error as Error).message);
    return `<code class="${rendering.classes('bad-math')}" title="${title}">${escapeHtml(source)}</code>`;
  }
}

/** `language` is a fence's word for it. The links among the code's tokens are listed below it. */
export function codeBlock(rendering: Rendering, code: string, language = '', title = ''): string {
  const { marks } = rendering;
  if (language === 'math') return `<div>${math(rendering, code, true)}</div>`;
  const source = marks.written(code).replace(/\n$/, '');
  const kept: string[] = [];
  marks.replace(code, (mark, token) => {
    if (mark.kind === 'link' && mark.destination.kind !== 'url') kept.push(token);
    if (mark.kind === 'anchor') kept.push(token);
    return token;
  });
  const caption = (name: string, html: string): string =>
    html && `<div class="${rendering.classes(name)}">${html}</div>`;
  const below = caption('code-links', kept.join(' '));
  if (language === 'mermaid') {
    rendering.needs.add('mermaid');
    return `<pre class="${rendering.classes('mermaid')}">\n${escapeHtml(source)}</pre>${below}`;
  }
  const painted = rendering.trusted(highlightLines(source, languageOfFence(language)).join('\n'), source);
  return `${caption('code-title', escapeHtml(title))}<pre class="${rendering.classes('fence')}"><code>${painted}</code></pre>${below}`;
}

const TONES = Object.entries({
  note: 'note info information abstract summary seealso todo question faq example quote admonition notice callout alert',
  tip: 'tip hint success check done',
  important: 'important versionadded versionchanged',
  warning: 'warning attention deprecated',
  caution: 'caution danger error failure bug',
});

/** Undefined if the name is no admonition's. */
function toneOf(name: string): string | undefined {
  return TONES.find(([, names]) => names.split(' ').includes(name.toLowerCase()))?.[0];
}

/** The start of a labelled box, which `</div>` ends. An admonition has the colour of its tone. `title` is HTML. */
export function boxStart(rendering: Rendering, name: string, title = '', isComponent = false): string {
  const tone = isComponent ? undefined : toneOf(name);
  const classes = tone ? rendering.classes('box', 'alert', `alert-${tone}`) : rendering.classes('box');
  const named = tone
    ? title || escapeHtml(name.charAt(0).toUpperCase() + name.slice(1).toLowerCase())
    : `<span class="${rendering.classes('box-name')}">${escapeHtml(name)}</span> ${title}`;
  return `<div class="${classes}"><div class="${rendering.classes('box-label')}">${named}</div>`;
}
