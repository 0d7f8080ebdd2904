// The two trees of the navigation pane: the contents and the files. A branch is drawn when it is first opened.
import type { NavData, NavEntry } from '../frame/data/shapes.ts';
import { all, button, make, one } from './dom.ts';
import { hrefIn, loadNav } from './load.ts';
import { memory, pageState } from './page.ts';

type TreeName = 'Contents' | 'Files';

const opened = memory<string[]>('open branches');
const scrolled = memory<number>('pane scroll');
const chosenTree = memory<TreeName>('tree');
const byName = new Intl.Collator('en', { numeric: true }).compare;

function fileTree({ files }: NavData): NavEntry[] {
  const folders = new Map<string, NavEntry[]>([['', []]]);
  for (const [path] of files) if (path.endsWith('/') && path !== '/') folders.set(path, []);
  for (const [path, href] of files) {
    const [, folder = '', name] = /^(.*\/)?([^/]+)\/?$/s.exec(path) ?? [];
    if (name) folders.get(folder)?.push([name, href, folders.get(path)]);
  }
  for (const entries of folders.values()) entries.sort((a, b) => Number(!a[2]) - Number(!b[2]) || byName(a[0], b[0]));
  return folders.get('') ?? [];
}

/** The entries from the top down to the first that has this address. */
function trailTo(entries: readonly NavEntry[], isMeant: (href: string) => boolean): NavEntry[] | undefined {
  for (const entry of entries) {
    const below = isMeant(entry[1]) ? [] : trailTo(entry[2] ?? [], isMeant);
    if (below) return [entry, ...below];
  }
  return undefined;
}

function branch(entries: readonly NavEntry[], above: string, trail: readonly NavEntry[]): HTMLElement {
  const list = make('ul');
  const open = new Set(opened.get());
  for (const entry of entries) {
    const [title, href, children] = entry;
    const key = `${above}/${title}`;
    const current = entry === trail.at(-1) && 'page';
    const link = href && make('a', { href: hrefIn('nav.js', href).href, 'aria-current': current }, title);
    const row = make('div', { class: 'ld-row' }, link);
    const item = list.appendChild(make('li', {}, row));
    if (!children?.length) continue;
    let inner: HTMLElement | undefined;
    const setOpen = (isOpen: boolean): void => {
      if (isOpen) inner ??= item.appendChild(branch(children, key, trail));
      if (inner) inner.hidden = !isOpen;
      toggle.setAttribute('aria-expanded', String(isOpen));
      if (isOpen !== open.has(key))
        opened.set([...(opened.get() ?? []).filter((other) => other !== key), ...(isOpen ? [key] : [])]);
      open[isOpen ? 'add' : 'delete'](key);
    };
    const traits = link ? { class: 'ld-twist', 'aria-label': `Inside ${title}` } : { class: 'ld-twist ld-group' };
    const toggle = button(link ? '' : title, () => setOpen(!inner || inner.hidden === true), traits);
    row.prepend(toggle);
    setOpen(open.has(key) || trail.includes(entry));
  }
  return list;
}

/** Scrolls the pane only, and only if the element is out of sight. */
export function keepInSight(element: HTMLElement | undefined, pane: HTMLElement): void {
  const [inner, outer] = [element?.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (inner?.height && (inner.top < outer.top || inner.bottom > outer.bottom))
    pane.scrollTop += inner.top - outer.top - outer.height / 3;
}

let drawn: string | undefined;

/** `onDrawn` is called whenever the current page has a new row. */
export async function drawTrees(onDrawn: () => void): Promise<void> {
  const data = await loadNav();
  const holder = one('.ld-trees') as HTMLElement;
  const text = JSON.stringify(data);
  if (text === drawn) return;
  drawn = text;
  const { path, file } = pageState();
  const hrefs = new Map(data.files.map(([own, href]) => [own.replace(/\/$/, ''), href]));
  const trees = { Contents: data.contents, Files: fileTree(data) };
  const trailIn = (name: TreeName): NavEntry[] | undefined =>
    [path, file]
      .map((own) => (own === undefined ? undefined : hrefs.get(own)))
      .flatMap((meant) => [(href: string) => href === meant, (href: string) => href.split('#')[0] === meant])
      .map((isMeant) => trailTo(trees[name], isMeant))
      .find(Boolean);
  const scroller = make('div', { class: 'ld-tree' });
  const show = (name: TreeName): void => {
    for (const tab of all('.ld-tabs button', holder))
      tab.setAttribute('aria-pressed', String(tab.textContent === name));
    scroller.replaceChildren(branch(trees[name], name, trailIn(name) ?? []));
    scroller.scrollTop = scrolled.get() ?? 0;
    keepInSight(one('[aria-current]', scroller), scroller);
    onDrawn();
  };
  const tabs = (['Contents', 'Files'] as const).map((name) =>
    button(name, () => {
      chosenTree.set(name);
      scrolled.set(0);
      show(name);
    }),
  );
  scroller.addEventListener('scroll', () => scrolled.set(scroller.scrollTop), { passive: true });
  holder.replaceChildren(make('div', { class: 'ld-tabs' }, ...tabs), scroller);
  const isOnlyAFile = data.contents.length === 0 || (!trailIn('Contents') && trailIn('Files'));
  show(isOnlyAFile ? 'Files' : (chosenTree.get() ?? 'Contents'));
}
