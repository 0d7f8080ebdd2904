// The navigation pane and the outline follow the reader. On a phone, the pane is a drawer.
import { all, anchorIn, around, one } from './dom.ts';
import { HEADINGS } from './folds.ts';
import { drawTrees, keepInSight } from './trees.ts';

/** A heading is the current one from when it is this near the top. */
const READING_LINE = 120;

function lastAboveLine<Thing>(
  things: readonly Thing[],
  elementOf: (thing: Thing) => Element | null,
): Thing | undefined {
  return things.findLast((thing) => {
    const box = elementOf(thing)?.getClientRects()[0];
    return box !== undefined && box.top <= READING_LINE;
  });
}

/** The one that has the focus, or else the one that is being read. */
export function currentHeading(): HTMLElement | undefined {
  const headings = all(HEADINGS);
  return around(document.activeElement, HEADINGS) ?? lastAboveLine(headings, (heading) => heading) ?? headings[0];
}

function markHeading(): void {
  for (const list of all('.ld-outline ul, .ld-inner-outline')) {
    const links = all<HTMLAnchorElement>('a', list);
    const current = lastAboveLine(links, ({ hash }) => document.getElementById(anchorIn(hash)));
    const marked = one('[aria-current]', list);
    if (current === marked) continue;
    marked?.removeAttribute('aria-current');
    current?.setAttribute('aria-current', 'location');
    keepInSight(current, around(list, '.ld-outline, .ld-tree') as HTMLElement);
  }
}

/** Where there is no room beside the page, its outline is shown under its row in the pane. */
export function showOutline(): void {
  one('.ld-inner-outline')?.remove();
  const copy = one('.ld-outline ul')?.cloneNode(true) as HTMLElement | undefined;
  if (copy) {
    copy.className = 'ld-inner-outline';
    one('.ld-tree [aria-current="page"]')?.parentElement?.after(copy);
  }
  markHeading();
}

/** If the trees cannot be loaded, the pane's own links still lead to their pages. */
export const refreshPane = (): Promise<void> => drawTrees(showOutline).catch(() => {});

export function setDrawer(isOpen = !document.body.classList.contains('ld-drawer-open')): void {
  const menu = one('.ld-tool-menu');
  const wasOpen = document.body.classList.contains('ld-drawer-open');
  menu?.setAttribute('aria-expanded', String(isOpen));
  document.body.classList.toggle('ld-drawer-open', isOpen);
  if (isOpen) (one('.ld-pane [aria-current="page"]') ?? one('.ld-pane button, .ld-pane a'))?.focus();
  else if (wasOpen && around(document.activeElement, '.ld-pane')) menu?.focus();
}

function moveInTree(event: KeyboardEvent): void {
  const row = around(event.target, '.ld-tree .ld-row');
  if (!row || !event.key.startsWith('Arrow') || event.altKey || event.metaKey) return;
  event.preventDefault();
  const focus = (other: Element | null | undefined): void => (other?.lastElementChild as HTMLElement | null)?.focus();
  const twist = one('.ld-twist', row);
  const isOpen = twist?.getAttribute('aria-expanded') === 'true';
  const rows = all('.ld-tree .ld-row').filter((other) => other.offsetParent);
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
    focus(rows[rows.indexOf(row) + (event.key === 'ArrowUp' ? -1 : 1)]);
  else if (twist && isOpen === (event.key === 'ArrowLeft')) twist.click();
  else if (event.key === 'ArrowLeft') focus(around(row.parentElement?.parentElement ?? null, 'li')?.firstElementChild);
}

export function startPane(): void {
  let isWaiting = false;
  const onScroll = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    requestAnimationFrame(() => {
      isWaiting = false;
      markHeading();
    });
  };
  addEventListener('scroll', onScroll, { passive: true });
  document.addEventListener('keydown', moveInTree);
  document.addEventListener('click', ({ target }) => {
    if (around(target, '.ld-pane a, .ld-sheet') || target === document.body) setDrawer(false);
  });
  document.addEventListener('focusin', ({ target }) => around(target, '.ld-sheet') && setDrawer(false));
  setDrawer(false);
  refreshPane();
}
