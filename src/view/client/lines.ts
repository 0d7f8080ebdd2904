// Ranges of lines, as in `#L12-L20`. A click on a line's number picks it, and with Shift the lines up to it.
import { all } from './dom.ts';
import { reveal } from './folds.ts';

const RANGE = /^#L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;

export function markLines(): Element | undefined {
  for (const row of all('.ld-picked')) row.classList.remove('ld-picked');
  const [, from, to = from] = RANGE.exec(location.hash) ?? [];
  if (!from) return undefined;
  const [first, last] = [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))];
  const picked = all('i[data-line]').filter(
    ({ dataset }) => Number(dataset.line) >= first && Number(dataset.line) <= last,
  );
  for (const number of picked) number.closest('.ld-line, .ld-doc, .ld-doc-title')?.classList.add('ld-picked');
  return picked[0];
}

function pick(event: MouseEvent): void {
  const { target, shiftKey } = event;
  const line = target instanceof HTMLElement && target.matches('i[data-line]') && target.dataset.line;
  if (!line) return;
  // A heading would fold.
  event.stopPropagation();
  const from = shiftKey && RANGE.exec(location.hash)?.[1];
  const ends = [...new Set([from || line, line])].sort((a, b) => Number(a) - Number(b));
  history.replaceState(history.state, '', `#L${ends.join('-L')}`);
  markLines();
}

function show(): void {
  const first = markLines();
  if (first) reveal(first);
  first?.scrollIntoView();
}

export function startLines(): void {
  addEventListener('hashchange', show);
  addEventListener('click', pick, true);
  show();
}
