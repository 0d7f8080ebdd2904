// Carries the reader's place, folds and focus from one version of a page to the next.
import { all, around, one } from './dom.ts';
import { isFolded, setFolded } from './folds.ts';

const BLOCKS = 'h1, h2, h3, h4, h5, h6, p, li, dt, dd, tr, pre, img, summary, .ld-line, .ld-diagram';
const FOCUSABLE = 'a[href], button, summary, input, [tabindex]';
const NEIGHBOURS = [-4, -3, -2, -1, 1, 2, 3, 4];
const TRIED = 40;

/** A section is known by its heading. A line of code is not known by its number, which an insertion changes. */
function signatureOf(element: Element): string {
  const named = element.matches('section, details') ? (element.firstElementChild ?? element) : element;
  const words = named.getAttribute('aria-label') ?? (named as HTMLElement).dataset.source ?? named.textContent;
  return `${named.tagName} ${(words || named.getAttribute('src') || '').slice(0, 300)}`;
}

/** Of the equal things in the new list, the one with the most equal neighbours, and then the nearest. */
function counterpart(before: readonly string[], after: readonly string[], index: number): number | undefined {
  let [found, most] = [undefined as number | undefined, -1];
  for (const [i, signature] of after.entries()) {
    if (signature !== before[index]) continue;
    const alike = NEIGHBOURS.filter((step) => before[index + step] === after[i + step]).length;
    const score = alike + 1 / (2 + Math.abs(i - index));
    if (score > most) [found, most] = [i, score];
  }
  return found;
}

/** Remembers some of the elements that `list` gives, and returns how to find them again. */
function follow(list: () => HTMLElement[], pick: (elements: HTMLElement[]) => HTMLElement[]) {
  const elements = list();
  const before = elements.map(signatureOf);
  const picked = pick(elements).map((element) => elements.indexOf(element));
  return (): (HTMLElement | undefined)[] => {
    const now = list();
    const after = now.map(signatureOf);
    return picked.map((index) => now[counterpart(before, after, index) ?? -1]);
  };
}

const within = (selector: string) => (): HTMLElement[] => all(selector, one('.ld-sheet'));

const leafBlocks = (): HTMLElement[] =>
  within(BLOCKS)().filter(
    (block) => block.matches('.ld-diagram') || !(one(BLOCKS, block) || around(block, '.ld-diagram')),
  );

/** Call what it returns once the page has been replaced. */
export function notePlace(): () => void {
  const [left, top] = [scrollX, scrollY];
  const barBottom = one('.ld-bar')?.getBoundingClientRect().bottom ?? 0;
  let offsets: number[] = [];
  const landmarks = follow(leafBlocks, (blocks) => {
    const shown = blocks.filter((block) => block.getClientRects().length > 0);
    const first = Math.max(
      0,
      shown.findIndex((block) => block.getBoundingClientRect().bottom > barBottom),
    );
    // If all that is in sight was rewritten, what stands above it may still be there.
    const near = [...shown.slice(first, first + TRIED), ...shown.slice(Math.max(0, first - TRIED), first).reverse()];
    const telling = near.filter((block) => block.textContent?.trim() || block.matches('img'));
    offsets = telling.map((block) => block.getBoundingClientRect().top);
    return telling;
  });
  const folded = follow(within('.ld-section'), (sections) => sections.filter(isFolded));
  const open = follow(within('details'), (details) => details.filter((own) => own.hasAttribute('open')));
  const closed = follow(within('details'), (details) => details.filter((own) => !own.hasAttribute('open')));
  const focused = follow(within(FOCUSABLE), (elements) => elements.filter((own) => own === document.activeElement));
  const wasOnPage = document.activeElement?.matches('.ld-main');

  return () => {
    for (const section of folded()) if (section) setFolded(section, true);
    for (const details of open()) details?.setAttribute('open', '');
    for (const details of closed()) details?.removeAttribute('open');
    (wasOnPage ? one('.ld-main') : focused()[0])?.focus({ preventScroll: true });
    const blocks = landmarks();
    const kept = top > 0 ? blocks.findIndex((block) => block?.getClientRects().length) : -1;
    const block = blocks[kept];
    scrollTo(left, block ? scrollY + block.getBoundingClientRect().top - (offsets[kept] as number) : top);
  };
}
