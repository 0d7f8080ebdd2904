import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseFrontMatter } from '../../src/formats/front-matter.ts';
import { frontMatterFields } from '../../src/formats/front-matter-fields.ts';
import { rounds, seeded } from '../support/random.ts';

const WANTED = ['url', 'aliases', 'draft'];
const KEYS = ['url', 'URL', 'aliases', 'draft', 'title', 'params', '"url"'];
const VALUES = [
  ...["['a [b]', 'c']", "'a' # b", '[a] # b'],
  ...['', '/a/b/', 'Green tea', 'true', 'True', 'null', '~', '12', '1e3', '2020-01-02', 'a # b', 'a ', "it's"],
  ...['"a: b"', '"a\\tb"', "'it''s'", '""', '[]', '[ ]', '[/a, /b]', '[/a,/b,]', '["a, b", c]', '[1, true]', '{a: b}'],
  ...[
    '\n- /a\n- /b',
    '\n  - /a\n\n  - 2',
    '\n  - a\n    - b',
    '\n  url: inner',
    'one\n  two',
    '|\n  url: a\n',
    '>-\n  a',
  ],
  ...['[a,\n  b]', '"a\n  url: b"', '&name a', '!!str 1', 'a\n# url: b', '\n  - "a"\n  - b: c'],
];

test('the fields are those that the YAML parser gives', () => {
  for (let seed = 0; seed < rounds(1500); seed++) {
    const { pick, times } = seeded(seed);
    const text = `---\n${times(4, () => `${pick(KEYS)}: ${pick(VALUES)}\n`).join('')}---\n`;
    const wanted = Object.entries(parseFrontMatter(text)).filter(([key]) => WANTED.includes(key.toLowerCase()));
    assert.deepEqual(frontMatterFields(text, WANTED), Object.fromEntries(wanted), text);
  }
});

test('an alias takes its value from a field that is not wanted', () => {
  assert.deepEqual(frontMatterFields('---\nhome: &here /a\nurl: *here\n---\n', WANTED), { url: '/a' });
});
