// Draws a page's Mermaid diagrams in the reader's theme. Without a script, their source stays.
import { all } from './dom.ts';
import { mermaidIn, replaceWithFigure } from './figure.ts';
import { loadAsset } from './load.ts';
import { isDark } from './theme.ts';

export async function drawDiagrams(within: HTMLElement): Promise<void> {
  const theme = isDark() ? 'dark' : 'default';
  const due = (): HTMLElement[] => all(`pre.ld-mermaid, .ld-diagram:not([data-theme="${theme}"])`, within);
  if (due().length === 0) return;
  await loadAsset('mermaid.min.js');
  const mermaid = mermaidIn(theme);
  for (const old of due()) (await replaceWithFigure(mermaid, old)).dataset.theme = theme;
}
