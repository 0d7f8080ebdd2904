// One Mermaid diagram, as a figure. If it is faulty, its source stays, with the reason.
import { make } from './dom.ts';

export interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

let made = 0;

/** The library's script must have run. */
export function mermaidIn(theme: string): Mermaid {
  const { mermaid } = globalThis as unknown as { mermaid: Mermaid };
  mermaid.initialize({ startOnLoad: false, securityLevel: 'strict', suppressErrorRendering: true, theme });
  return mermaid;
}

export async function replaceWithFigure(mermaid: Mermaid, old: HTMLElement): Promise<HTMLElement> {
  const source = old.dataset.source ?? old.textContent ?? '';
  const figure = make('figure', { id: old.id || undefined, class: 'ld-diagram', 'data-source': source, tabindex: 0 });
  try {
    // Mermaid sanitises what it draws, and the page's policy lets no inline script run.
    figure.innerHTML = (await mermaid.render(`litdoc-diagram-${made++}`, source)).svg;
    // Without an `accTitle`, its source is the best description that there is.
    figure.querySelector('svg:not([aria-labelledby])')?.setAttribute('aria-label', `Diagram: ${source.trim()}`);
  } catch (error) {
    const message = `This diagram cannot be drawn: ${error instanceof Error ? error.message : error}`;
    figure.append(make('pre', { tabindex: 0 }, source), make('figcaption', { class: 'ld-diagram-error' }, message));
  }
  old.replaceWith(figure);
  return figure;
}
