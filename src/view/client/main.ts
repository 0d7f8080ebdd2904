// The script of every page. It runs in the head, so that the page is first drawn in the right colours.
import { drawDiagrams } from './diagrams.ts';
import { around, make } from './dom.ts';
import { addHeadingTools, startFolds } from './folds.ts';
import { drawGraph } from './graphs.ts';
import { onKey, showKeys } from './keys.ts';
import { markLines, startLines } from './lines.ts';
import { startLive } from './live.ts';
import { sheet } from './page.ts';
import { refreshPane, setDrawer, showOutline, startPane } from './pane.ts';
import { hidePreview, startPreviews } from './preview.ts';
import { openRevisions } from './revisions.ts';
import { openSearch } from './search.ts';
import { onThemeChange, startTheme, switchTheme } from './theme.ts';

const ACTIONS: Record<string, () => void> = {
  menu: () => setDrawer(),
  revision: openRevisions,
  search: openSearch,
  theme: switchTheme,
  keys: showKeys,
};

function start(): void {
  document.body.append(make('div', { class: 'ld-status', role: 'status' }));
  document.addEventListener('keydown', onKey);
  document.addEventListener('click', ({ target }) => ACTIONS[around(target, '.ld-tool')?.dataset.action ?? '']?.());
  document.addEventListener('toggle', drawGraph, true);
  addHeadingTools();
  startFolds();
  startLines();
  startPane();
  startPreviews();
  drawGraph();
  drawDiagrams(sheet());
  onThemeChange(() => drawDiagrams(sheet()));
  startLive({
    before: drawDiagrams,
    page() {
      hidePreview();
      addHeadingTools();
      markLines();
      showOutline();
    },
    data() {
      refreshPane();
      drawGraph();
    },
  });
}

document.documentElement.classList.add('ld-scripted');
startTheme();
document.addEventListener('DOMContentLoaded', start);
