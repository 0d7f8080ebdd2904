import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { Workspace } from '../../src/graph/workspace.ts';
import { searchCatalog } from '../../src/names/catalog.ts';
import { excerptOf } from '../../src/names/excerpt.ts';
import { pickerView } from '../../src/tui/picker.ts';
import { Screen } from '../../src/tui/screen.tsx';
import { Repo } from '../support/repo.ts';

function open(t, files) {
  const graph = new Workspace({ cwd: new Repo(files).dir }).workTree();
  const view = pickerView({
    find: (query) => searchCatalog(graph, query, Number.POSITIVE_INFINITY),
    excerpt: (target, most) => excerptOf(graph, target, most),
  });
  const chosen = [];
  const screen = () => createElement(Screen, { view, color: false, onClose: (target) => chosen.push(target) });
  const app = render(screen());
  t.after(() => app.unmount());
  const type = async (input) => {
    await setTimeout(30);
    app.stdin.write(input);
    await setTimeout(60);
    app.rerender(screen());
    return app.lastFrame();
  };
  return { chosen, type };
}

test('the picker counts its matches, and previews a page or a section', async (t) => {
  const { chosen, type } = open(t, {
    'a.md': '# Assam\n',
    'b.md': '---\nauthor: nobody\n---\n# Oolong\n\nHalf oxidised.\n\n## Steeping\n\nThree minutes.\n',
    'cup.png': '\0\x01',
  });
  const page = await type('\t');
  assert.match(page, /2 of 2[\s\S]*─ b\.md ─+\n# Oolong *\nHalf oxidised\./);
  assert.match(await type('cup.png'), /1 of 1[\s\S]*No text to show/);
  assert.match(await type('\x15steeping'), /1 of 1[\s\S]*─ b\.md#steeping ─+\n## Steeping *\nThree minutes\./);
  await type('\r');
  assert.equal(chosen[0].fragment, 'steeping');
  assert.match(await type('zzz'), /0 of 0[\s\S]*Nothing matches/);
});

test('pages with one title show where their paths differ, and all are counted', async (t) => {
  const deep = 'a-folder-with-a-very-long-name/'.repeat(3);
  const files = Array.from({ length: 250 }, (_, i) => [`${deep}v${100 + i}/${deep}README.md`, '# Setup\n']);
  const frame = await open(t, Object.fromEntries(files)).type('\t');
  assert.match(frame, /2 of 250[\s\S]* {2}Setup .*\/v100\/.*\n› Setup .*\/v101\//);
});
