import assert from 'node:assert/strict';
import { planSync } from '../../src/edit/sync.ts';
import { graphOf, rulesIn } from './graph.ts';

export const region = (open, inside = '') => `<!-- litdoc:${open} -->\n${inside}<!-- /litdoc -->\n`;

/** The files after a sync. Asserts that a second one changes nothing, and that lint finds nothing stale. */
export function synced(files, config, options) {
  const { writes } = planSync(graphOf(files, config), options);
  const after = { ...files, ...Object.fromEntries(writes.map((write) => [write.path, write.after.toString()])) };
  assert.deepEqual(
    planSync(graphOf(after, config), options).writes.map((write) => write.after.toString()),
    [],
  );
  assert.ok(!rulesIn(after, config).includes('stale-region'));
  return after;
}

/** What one region generates in `page`. Asserts that it breaks no link. */
export function generated(open, files, page = 'x.md', config = {}) {
  const block = page.endsWith('.md') ? region(open) : `// litdoc:${open}\n// /litdoc\n`;
  const after = synced({ ...files, [page]: `${files[page] ?? ''}\n${block}` }, config);
  assert.deepEqual(
    rulesIn(after, config).filter((rule) => rule.startsWith('missing')),
    [],
  );
  return after[page]
    .split(`litdoc:${open}`)
    .at(-1)
    .split(/.*\/litdoc/)[0]
    .replace(' -->', '')
    .trim()
    .split('\n');
}
