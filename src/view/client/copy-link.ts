// Copies a link to a heading, written for the page that it will be pasted into.
import { button, make, one, openDialog } from './dom.ts';
import { isAsciidoc, type LinkTarget, linkText } from './link-text.ts';
import { loadData, loadNav } from './load.ts';
import { pageState, settings } from './page.ts';

const TOAST_TIME = 8000;
const MOST_SUGGESTIONS = 30;

async function toClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

function toast(text: string, ...more: Node[]): void {
  const note = make('div', { class: 'ld-toast' }, make('span', {}, 'Copied ', make('code', {}, text)), ...more);
  one('.ld-status')?.replaceChildren(note);
  const timer = setInterval(() => {
    if (note.matches(':hover, :focus-within')) return;
    note.remove();
    clearInterval(timer);
  }, TOAST_TIME);
}

/** A server knows the page's format and its site's rules exactly. */
async function linkFor(target: LinkTarget, from: string, asciidoc: boolean): Promise<string> {
  if (!from || !settings.live) return linkText(target, from ? isAsciidoc(from) : asciidoc, from);
  const bytes = new TextEncoder().encode([from, target.path, target.anchor].join('\0'));
  const request = [...bytes].map((byte) => `_${byte.toString(16).padStart(2, '0')}`).join('');
  const exact = await loadData<string | null>(`paste/${request}.js`).catch(() => null);
  return exact ?? linkText(target, isAsciidoc(from), from);
}

function askForPage(target: LinkTarget): void {
  const paths = make('datalist', { id: 'litdoc-paths' });
  const page = make('input', { list: paths.id, placeholder: 'Any page: link from the root', spellcheck: 'false' });
  const format = make('select', {}, make('option', {}, 'Markdown'), make('option', {}, 'AsciiDoc'));
  const output = make('input', { readonly: true, class: 'ld-link-text' });
  format.selectedIndex = Number(isAsciidoc(target.path));
  const update = async (): Promise<void> => {
    const from = page.value.trim().replace(/^\.?\//, '');
    format.disabled = from !== '';
    const text = await linkFor(target, from, format.selectedIndex === 1);
    if (from === page.value.trim().replace(/^\.?\//, '')) output.value = text;
  };
  const suggest = async (): Promise<void> => {
    const fitting = (await loadNav()).files.filter(([path]) => path.includes(page.value) && !path.endsWith('/'));
    paths.replaceChildren(...fitting.slice(0, MOST_SUGGESTIONS).map(([value]) => make('option', { value })));
  };
  const form = make(
    'form',
    { class: 'ld-form' },
    make('h2', {}, 'Copy a link'),
    make('label', {}, 'The page to paste it into', page, paths),
    make('label', {}, 'Format', format),
    make('label', {}, 'Link', output),
    make('button', { class: 'ld-button' }, 'Copy'),
  );
  const dialog = openDialog('Copy a link', form);
  form.addEventListener('input', () => Promise.all([update(), suggest()]));
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    await update();
    // Where the clipboard is refused, the reader's own keys still work.
    if (!(await toClipboard(output.value))) return output.select();
    dialog.close();
    toast(output.value);
  });
  update();
}

function targetOf(anchor: string, title: string): LinkTarget {
  const path = pageState().file ?? '';
  return { fromRoot: `/${path}`, ...JSON.parse(one('.ld-body')?.dataset.spelling ?? '{}'), path, anchor, title };
}

export const copyLinkForPage = (anchor: string, title: string): void => askForPage(targetOf(anchor, title));

export async function copyLink(anchor: string, title: string): Promise<void> {
  const target = targetOf(anchor, title);
  const text = linkText(target, isAsciidoc(target.path));
  if (await toClipboard(text))
    toast(
      text,
      button('For a page or format…', () => askForPage(target)),
    );
  else askForPage(target);
}
