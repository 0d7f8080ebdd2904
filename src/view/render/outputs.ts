// The outputs that a notebook has stored. None is run.
import type Anser from 'anser';
import { library } from '../../base/libraries.ts';
import { asRecord } from '../../formats/front-matter.ts';
import { escapeHtml } from '../html.ts';
import { codeBlock, math } from './blocks.ts';
import { markdownToHtml } from './markdown/index.ts';
import type { Rendering } from './rendering.ts';
import { svgUrl } from './sanitise.ts';

const LONGEST_TEXT = 200_000;
const IMAGE_TYPES = ['image/svg+xml', 'image/png', 'image/jpeg', 'image/gif', 'image/webp'];
/** The keys of format 3. */
const OLD_KEYS = {
  html: 'text/html',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpeg: 'image/jpeg',
  latex: 'text/latex',
  text: 'text/plain',
};

/** A notebook keeps a text as one string, or as a list of its lines. */
export function joined(value: unknown): string {
  return [value]
    .flat()
    .filter((line) => typeof line === 'string')
    .join('');
}

/** Of the first image among the forms of an output or attachment. */
export function imageUrl(forms: Record<string, unknown>): string | undefined {
  const type = IMAGE_TYPES.find((one) => one in forms);
  const data = type && joined(forms[type]);
  if (!data) return undefined;
  return data.includes('<svg') ? svgUrl(data) : `data:${type};base64,${data.replace(/[^\w+/=]/g, '')}`;
}

function painted({ content, fg, decorations }: Anser.AnserJsonEntry): string {
  const colour = /red|green|yellow|blue|magenta|cyan/.exec(fg ?? '')?.[0];
  const classes = [colour, decorations.includes('bold') && 'bold'].flatMap((name) => (name ? `ld-ansi-${name}` : []));
  return classes.length > 0 ? `<span class="${classes.join(' ')}">${escapeHtml(content)}</span>` : escapeHtml(content);
}

/** As a terminal leaves it: in colour, and with only the last state of a progress bar. */
function terminalText(rendering: Rendering, text: string, isError: boolean): string {
  const lines = text.split('\n').map((line) => line.split('\r').findLast(Boolean) ?? '');
  const whole = lines.join('\n').trimEnd();
  const shown = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}\n… The rest is left out.` : whole;
  const anser = library('anser') as unknown as typeof Anser;
  const html = anser.ansiToJson(shown, { use_classes: true, remove_empty: true }).map(painted).join('');
  return `<pre class="${rendering.classes(isError ? 'stderr' : 'stdout')}">${rendering.trusted(html)}</pre>`;
}

function richHtml(rendering: Rendering, forms: Record<string, unknown>): string {
  const [html, markdown, latex, plain] = ['html', 'markdown', 'latex', 'plain'].map((type) =>
    joined(forms[`text/${type}`]),
  );
  const image = imageUrl(forms);
  // What a script draws is empty without it, and another form then says more.
  const still = html?.replace(/<(script|style)\b[\s\S]*?(?:<\/\1>|$)/gi, '') ?? '';
  if (html && !image && /<(?:img|svg|iframe)|(?:^|>)\s*[^<\s]/i.test(still)) return html;
  if (image) return `<img src="${image}" alt="${escapeHtml(plain?.slice(0, 200) || 'Output')}">`;
  if (markdown) return markdownToHtml(rendering, markdown);
  const formula = /^\s*(\$\$?)([^$]+)\1\s*$/.exec(latex ?? '')?.[2];
  if (latex) return formula ? math(rendering, formula, true) : markdownToHtml(rendering, latex);
  if ('application/json' in forms)
    return codeBlock(rendering, JSON.stringify(forms['application/json'], null, 2), 'json');
  if (plain) return terminalText(rendering, plain, false);
  return Object.keys(forms).length > 0 ? '<p><i>This output needs a script, and is not shown.</i></p>' : '';
}

export function outputHtml(rendering: Rendering, output: Record<string, unknown>): string {
  const { output_type: type, traceback } = output;
  if (type === 'stream')
    return terminalText(rendering, joined(output.text), (output.name ?? output.stream) === 'stderr');
  if (type === 'error' || type === 'pyerr') {
    const lines =
      Array.isArray(traceback) && traceback.length > 0
        ? traceback.map(joined)
        : [`${joined(output.ename)}: ${joined(output.evalue)}`];
    return terminalText(rendering, lines.join('\n'), true);
  }
  const old = Object.entries(OLD_KEYS).flatMap(([key, name]) => (key in output ? [[name, output[key]]] : []));
  return richHtml(rendering, 'data' in output ? asRecord(output.data) : Object.fromEntries(old));
}
