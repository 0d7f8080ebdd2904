// The only script of a single file. It draws every diagram at once, so that a print has them all.
import { all } from '../dom.ts';
import { mermaidIn, replaceWithFigure } from '../figure.ts';

async function drawAll(): Promise<void> {
  const mermaid = mermaidIn('neutral');
  for (const source of all('pre.ld-mermaid')) await replaceWithFigure(mermaid, source);
}

void drawAll();
