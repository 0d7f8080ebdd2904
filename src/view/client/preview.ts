// The start of what a link leads to, shown while the pointer or the focus rests on it.
import type { NavData } from '../frame/data/shapes.ts';
import { anchorIn, around, make } from './dom.ts';
import { hrefIn, loadNav, loadText } from './load.ts';

const [SHOW_DELAY, HIDE_DELAY] = [300, 200];
const [LENGTH, GAP] = [420, 8];
const LINKS = '.ld-body a[href], .ld-backlinks a[href], .ld-listing a[href], .ld-groups a[href], .ld-contents a[href]';

const pathsByAddress = new WeakMap<NavData, Map<string, string>>();
let card: HTMLElement | undefined;
let wanted: HTMLAnchorElement | undefined;
let timer: number | undefined;

async function pathAt(href: string): Promise<string | undefined> {
  const nav = await loadNav();
  if (!pathsByAddress.has(nav))
    pathsByAddress.set(
      nav,
      new Map(nav.files.map(([path, own, readme]) => [hrefIn('nav.js', own).href, readme ?? path])),
    );
  return pathsByAddress.get(nav)?.get(href.replace(/#.*/s, ''));
}

async function cardFor(link: HTMLAnchorElement): Promise<HTMLElement | undefined> {
  const path = await pathAt(link.href);
  const page = path ? await loadText(path) : undefined;
  if (!page) return undefined;
  const anchor = anchorIn(link.hash);
  const own = page.sections.findIndex(([id]) => id === anchor);
  const index = anchor === '' ? 0 : own >= 0 ? own : page.inner.find(([id]) => id === anchor)?.[1];
  // A line's number or a footnote is in no section that is known here.
  if (index === undefined && link.pathname === location.pathname) return undefined;
  const sections = page.sections.slice(index);
  const words = sections.find(([, , text]) => text)?.[2] ?? '';
  const shown = words.length > LENGTH ? `${words.slice(0, LENGTH).replace(/ \S{0,20}$/, '')}…` : words;
  return make(
    'div',
    { class: 'ld-preview', id: 'litdoc-preview', role: 'tooltip' },
    make('b', {}, (index && sections[0]?.[1]) || page.title),
    make('span', { class: 'ld-path' }, path),
    shown && make('p', {}, shown),
  );
}

export function hidePreview(): void {
  clearTimeout(timer);
  if (wanted?.getAttribute('aria-describedby') === card?.id) wanted?.removeAttribute('aria-describedby');
  card?.remove();
  [card, wanted] = [undefined, undefined];
}

async function show(link: HTMLAnchorElement): Promise<void> {
  const made = await cardFor(link).catch(() => undefined);
  const box = link.getClientRects()[0];
  if (!made || !box || wanted !== link || card) return;
  card = document.body.appendChild(made);
  link.setAttribute('aria-describedby', made.id);
  const { clientWidth, clientHeight } = document.documentElement;
  const bottom = link.getBoundingClientRect().bottom + GAP;
  const top = bottom + made.offsetHeight > clientHeight ? box.top - made.offsetHeight - GAP : bottom;
  made.style.top = `${scrollY + Math.max(top, GAP)}px`;
  made.style.left = `${scrollX + Math.max(GAP, Math.min(box.left, clientWidth - made.offsetWidth - GAP))}px`;
}

function rest(target: EventTarget | null): void {
  const link = around<HTMLAnchorElement>(target, LINKS);
  if (card && (link === wanted || around(target, '.ld-preview'))) clearTimeout(timer);
  else if (link && link !== wanted) {
    hidePreview();
    wanted = link;
    timer = setTimeout(() => show(link), SHOW_DELAY);
  } else if (!link && !card) hidePreview();
  else if (!link) {
    clearTimeout(timer);
    timer = setTimeout(hidePreview, HIDE_DELAY);
  }
}

export function startPreviews(): void {
  // Scrolling to a focused link moves things under a resting pointer, which must not end that link's preview.
  document.addEventListener('pointermove', ({ target, pointerType, movementX, movementY }) => {
    if (pointerType !== 'touch' && (movementX || movementY || around(target, LINKS))) rest(target);
  });
  document.addEventListener('focusin', ({ target }) => around(target, ':focus-visible') && rest(target));
  document.addEventListener('focusout', ({ target }) => target === wanted && hidePreview());
  document.addEventListener('click', ({ target }) => around(target, '.ld-preview') || hidePreview());
}
