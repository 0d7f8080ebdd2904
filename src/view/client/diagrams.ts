// Draws Mermaid diagrams. Without a script, or if one is faulty, its source stays.
import { all, make } from './dom.ts';
import { loadAsset } from './load.ts';
import { isDark } from './theme.ts';

interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

let made = 0;

async function figureOf(mermaid: Mermaid, source: string): Promise<HTMLElement> {
  const figure = make('figure', { class: 'ld-diagram', 'data-source': source, tabindex: 0 });
  try {
    // Mermaid sanitises what it draws, and the page's policy lets no inline script run.
    figure.innerHTML = (await mermaid.render(`litdoc-diagram-${made++}`, source)).svg;
  } catch (error) {
    const message = `This diagram cannot be drawn: ${error instanceof Error ? error.message : error}`;
    figure.append(make('pre', { tabindex: 0 }, source), make('figcaption', { class: 'ld-diagram-error' }, message));
  }
  return figure;
}

export async function drawDiagrams(within: HTMLElement): Promise<void> {
  const theme = isDark() ? 'dark' : 'default';
  const due = (): HTMLElement[] => all(`pre.ld-mermaid, .ld-diagram:not([data-theme="${theme}"])`, within);
  if (due().length === 0) return;
  await loadAsset('mermaid.min.js');
  const { mermaid } = globalThis as unknown as { mermaid: Mermaid };
  mermaid.initialize({ startOnLoad: false, securityLevel: 'strict', suppressErrorRendering: true, theme });
  for (const old of due()) {
    const figure = await figureOf(mermaid, old.dataset.source ?? old.textContent ?? '');
    figure.dataset.theme = theme;
    if (old.id) figure.id = old.id;
    old.replaceWith(figure);
  }
}
