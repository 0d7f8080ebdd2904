import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frontMatterFields } from '../../src/formats/front-matter.ts';
import { brokenIn } from '../support/graph.ts';

const NESTINGS = [(depth) => `${'['.repeat(depth)}a${']'.repeat(depth)}`, (depth) => `${'- '.repeat(depth)}a`];

test('YAML is read up to the limit of nesting, and not past it', () => {
  for (const nested of NESTINGS) {
    const idAt = (depth) => frontMatterFields(`---\nid: a\nmore:\n  ${nested(depth)}\n---\n`).id;
    const navAt = (depth) =>
      brokenIn({ 'mkdocs.yml': `nav:\n  - gone.md\nmore:\n  ${nested(depth)}\n`, 'docs/index.md': '' });
    assert.deepEqual([90, 110, 5000].map(idAt), ['a', undefined, undefined]);
    assert.deepEqual(navAt(90), ['gone.md']);
    for (const depth of [110, 5000]) assert.deepEqual(navAt(depth), []);
  }
});
