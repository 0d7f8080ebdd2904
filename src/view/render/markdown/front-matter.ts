// Front matter, as a small table.
import { frontMatterFields } from '../../../formats/front-matter.ts';
import { escapeHtml } from '../../html.ts';
import { codeBlock } from '../blocks.ts';
import { type Rendering, withEdits } from '../rendering.ts';

/** Aliases can make a few lines stand for a huge or endless value. */
const MOST_VALUES = 2000;
/** With more fields it is folded, so that the page starts on the first screen. */
const MOST_SHOWN = 6;

function cellOf(value: unknown, budget: { left: number }, depth: number): string {
  if (--budget.left < 0 || depth > 8) return '…';
  if (typeof value !== 'object' || value === null) return escapeHtml(String(value ?? ''));
  const inner = (one: unknown): string => cellOf(one, budget, depth + 1);
  if (Array.isArray(value)) return value.map(inner).join(value.some((one) => typeof one === 'object') ? '<br>' : ', ');
  const fields = Object.entries(value).map(([key, one]) => `<i>${escapeHtml(key)}:</i> ${inner(one)}`);
  return depth === 0 ? fields.join('<br>') : `{ ${fields.join(', ')} }`;
}

export function frontMatterHtml(rendering: Rendering): string {
  const { page, text } = rendering.part;
  const end = page.frontMatter?.length ?? 0;
  if (end === 0) return '';
  const links = page.links.filter((link) => link.end <= end);
  const edits = links.map((link) => ({ ...link, text: rendering.link(link) }));
  const marked = withEdits(text, { start: 0, end }, edits).replace(/\r\n?/g, '\n');
  const fields = Object.entries(frontMatterFields(marked));
  if (fields.length === 0) return /\w/.test(marked) ? codeBlock(rendering, marked, 'yaml') : '';
  const budget = { left: MOST_VALUES };
  const rows = fields.map(
    ([key, value]) => `<tr><th scope="row">${escapeHtml(key)}</th><td>${cellOf(value, budget, 0)}</td></tr>`,
  );
  const isOpen = fields.length <= MOST_SHOWN || links.length > 0;
  return `<details class="${rendering.classes('front-matter')}"${isOpen ? ' open' : ''}><summary>Front matter</summary><table>${rows.join('')}</table></details>`;
}
