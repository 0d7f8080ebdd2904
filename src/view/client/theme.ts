// Light or dark: the system's, until the reader chooses the other.
import { memory } from './page.ts';

type Theme = 'light' | 'dark';

const chosen = memory<Theme>('theme', 'lasting');
const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

export const isDark = (): boolean => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches);

function show(theme: Theme | undefined): void {
  if (theme) root.dataset.theme = theme;
  else delete root.dataset.theme;
}

export function startTheme(): void {
  show(chosen.get());
  addEventListener('storage', () => show(chosen.get()));
}

export function switchTheme(): void {
  const theme = isDark() ? 'light' : 'dark';
  const own = (theme === 'dark') === system.matches ? undefined : theme;
  chosen.set(own);
  show(own);
}

export function onThemeChange(listener: () => void): void {
  system.addEventListener('change', listener);
  new MutationObserver(listener).observe(root, { attributeFilter: ['data-theme'] });
}
