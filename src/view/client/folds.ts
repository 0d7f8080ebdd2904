// A heading folds its section.
import { copyLink } from './copy-link.ts';
import { all, anchorIn, around, button, one } from './dom.ts';

export const HEADINGS = '.ld-section > :first-child';
const FOLDED = 'ld-folded';

export const isFolded = (section: Element): boolean => section.classList.contains(FOLDED);

export function setFolded(section: Element, folded: boolean): void {
  section.classList.toggle(FOLDED, folded);
  one(':scope > :first-child > .ld-fold', section)?.setAttribute('aria-expanded', String(!folded));
}

/** Opens all that hides an element. */
export function reveal(element: Element): void {
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    if (isFolded(outer)) setFolded(outer, false);
    if (outer instanceof HTMLDetailsElement && !around(element, 'summary')) outer.open = true;
  }
}

function revealAnchor(hash: string): void {
  const target = document.getElementById(anchorIn(hash));
  if (!target || !around(target, '.ld-sheet')) return;
  const wasHidden = target.getClientRects().length === 0;
  reveal(target);
  if (wasHidden) target.scrollIntoView();
}

/** Folds all sections but the page's own, or else opens all. */
export function toggleAll(): void {
  const sections = all('.ld-section');
  const isAnyFolded = sections.some(isFolded);
  const tops = sections.filter((section) => !around(section.parentElement, '.ld-section'));
  for (const section of sections) setFolded(section, !isAnyFolded && !(tops.length === 1 && tops[0] === section));
}

export function addHeadingTools(): void {
  for (const heading of all(HEADINGS)) {
    const section = heading.parentElement as HTMLElement;
    const title = heading.textContent?.replace(/\s+/g, ' ').trim() ?? '';
    // Its buttons are no part of its name.
    if (title) heading.setAttribute('aria-label', title);
    const toggle = (): void => setFolded(section, !isFolded(section));
    heading.append(button('', toggle, { class: 'ld-fold', 'aria-expanded': 'true', 'aria-label': `Fold ${title}` }));
    const anchor = heading.id || one('[id]', heading)?.id;
    if (!anchor) continue;
    const traits = { class: 'ld-copy', title: 'Copy a link to this heading', 'aria-label': `Copy a link to ${title}` };
    heading.append(button('', () => copyLink(anchor, title), traits));
  }
}

export function startFolds(): void {
  document.addEventListener('click', ({ target }) => {
    const link = around<HTMLAnchorElement>(target, 'a[href]');
    // A second click on one link changes no hash.
    if (link?.pathname === location.pathname) revealAnchor(link.hash);
    const section = around(target, HEADINGS)?.parentElement;
    if (section && !around(target, 'a[href], button, [tabindex="0"]') && getSelection()?.isCollapsed)
      setFolded(section, !isFolded(section));
  });
  addEventListener('hashchange', () => revealAnchor(location.hash));
  revealAnchor(location.hash);
}
