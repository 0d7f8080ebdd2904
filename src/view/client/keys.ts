// The keyboard's shortcuts, and their list.
import { copyLinkForPage } from './copy-link.ts';
import { all, around, make, one, openDialog } from './dom.ts';
import { HEADINGS, toggleAll } from './folds.ts';
import { memory, settings } from './page.ts';
import { currentHeading, setDrawer } from './pane.ts';
import { hidePreview } from './preview.ts';
import { openRevisions } from './revisions.ts';
import { openSearch } from './search.ts';
import { switchTheme } from './theme.ts';

const lettersOff = memory<boolean>('letters off', 'lasting');
const press = (selector: string, within?: ParentNode): void => one(selector, within)?.click();

function stepToHeading(step: number): void {
  const headings = all(HEADINGS).filter((heading) => heading.offsetParent);
  const next = headings[headings.indexOf(currentHeading() as HTMLElement) + step];
  next?.scrollIntoView();
  if (next) one('.ld-fold', next)?.focus({ preventScroll: true });
}

function copyForPage(): void {
  const heading = currentHeading();
  if (heading?.id) copyLinkForPage(heading.id, heading.getAttribute('aria-label') ?? '');
}

const SHORTCUTS: [key: string, meaning: string, act: () => void][] = [
  ['/', 'Search. Ctrl-K does the same', openSearch],
  ['n', 'Next page', () => press('.ld-steps [rel="next"]')],
  ['p', 'Previous page', () => press('.ld-steps [rel="prev"]')],
  ['j', 'Next heading', () => stepToHeading(1)],
  ['k', 'Previous heading', () => stepToHeading(-1)],
  ['f', 'Fold or open this section', () => press('.ld-fold', currentHeading())],
  ['F', 'Fold or open all sections', toggleAll],
  ['c', 'Copy a link to this heading', () => press('.ld-copy', currentHeading())],
  ['C', 'Copy it for a page that you name', copyForPage],
  ['m', 'Go to the navigation, where the arrow keys move', () => setDrawer(true)],
  ['t', 'Switch between light and dark', switchTheme],
  ...(settings.live ? [['r', 'Choose a branch, tag or commit', openRevisions] as [string, string, () => void]] : []),
  ['?', 'Show this list', showKeys],
];

export function showKeys(): void {
  const rows = SHORTCUTS.flatMap(([key, meaning]) => [make('dt', {}, make('kbd', {}, key)), make('dd', {}, meaning)]);
  // Speech input types letters by itself, so they can be turned off.
  const box = make('input', { type: 'checkbox', checked: !lettersOff.get() });
  box.addEventListener('change', () => lettersOff.set(!box.checked));
  const choice = make('label', { class: 'ld-note' }, box, ' Use these keys');
  openDialog(
    'Keyboard shortcuts',
    make('div', { class: 'ld-keys' }, make('h2', {}, 'Keys'), make('dl', {}, ...rows), choice),
  );
}

export function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey, target } = event;
  if (key === 'Escape') {
    hidePreview();
    setDrawer(false);
  }
  const isTyping = around(target, 'input, textarea, select, .ld-dialog');
  // Some keyboards need AltGr for a slash or a question mark.
  const isChord = metaKey || ((ctrlKey || altKey) && !event.getModifierState('AltGraph'));
  const shortcut = isTyping || isChord || lettersOff.get() ? undefined : SHORTCUTS.find(([own]) => own === key);
  const act = (ctrlKey || metaKey) && key === 'k' ? openSearch : shortcut?.[2];
  if (!act || event.defaultPrevented) return;
  event.preventDefault();
  act();
}
