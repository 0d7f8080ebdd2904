// The only script of a single file. It draws every diagram at once, so that a print has them all.
import type { Mermaid } from 'mermaid';

async function drawAll(mermaid: Mermaid): Promise<void> {
  mermaid.initialize({ startOnLoad: false, securityLevel: 'strict', theme: 'neutral', suppressErrorRendering: true });
  for (const [index, source] of Array.from(document.querySelectorAll('pre.ld-mermaid')).entries()) {
    // One that cannot be drawn stays as its source.
    const drawn = await mermaid.render(`litdoc-diagram-${index}`, source.textContent ?? '').catch(() => undefined);
    if (!drawn) continue;
    const figure = document.createElement('div');
    figure.className = 'ld-diagram-drawn';
    figure.innerHTML = drawn.svg;
    source.replaceWith(figure);
  }
}

void drawAll((globalThis as unknown as { mermaid: Mermaid }).mermaid);
