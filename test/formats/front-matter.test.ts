import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withListInFrontMatter } from '../../src/edit/redirects-text.ts';
import { frontMatterEnd, frontMatterFields, frontMatterText, readFrontMatter } from '../../src/formats/front-matter.ts';
import { rounds, seeded } from '../support/random.ts';

const WANTED = ['url', 'aliases', 'draft'];
const KEYS = ['url', 'URL', 'aliases', 'draft', 'title', 'params', '"url"', 'ms.date', 'url.path'];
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
  ...['[a: b]', '\n  - a: b', '2 cups', '1.10', 'Thé (vert)', '\n  - a\n  # b', 'http://a/b'],
  ...['[a,\n  b]', '"a\n  url: b"', '&name a', '!!str 1', 'a\n# url: b', '\n  - "a"\n  - b: c'],
];

const TOML_VALUES = [
  ...['[\n]', '[\n  "a",\n  "b]"\n]', '[\n"a", # b\n]'],
  ...['"a"', "'a # b'", '"a\\tb"', '"a" # b', 'true', '12', '1_0', '1.5', '2020-01-02', '2020-01-02T23:00:00-05:00'],
  ...['[]', '["a", "b"]', '["a,b"]', '["a",]', '[1, [2]]', '[\n"a",\n]', '"""\nurl = "b"\n"""', '{ url = "b" }'],
];

function assertAsParsed(text) {
  const wanted = (data) => data.entries().filter(([key]) => WANTED.includes(key.toLowerCase()));
  const seen = (data) =>
    wanted(data).map(([key, value]) => [key, value.plain(), value.descendants().map((one) => one.literal())]);
  let isSound = true;
  const parsed = readFrontMatter(text, undefined, () => {
    isSound = false;
  });
  if (isSound) assert.deepEqual(seen(readFrontMatter(text, WANTED)), seen(parsed), text);
  return isSound;
}

test('some keys of YAML have the values and spans that the parser gives', () => {
  let sound = 0;
  for (let seed = 0; seed < rounds(1500); seed++) {
    const { pick, times } = seeded(seed);
    const text = `---\n${times(4, () => `${pick(KEYS)}: ${pick(VALUES)}\n`).join('')}---\n`;
    sound += Number(assertAsParsed(text.replaceAll('\n', pick(['\n', '\r\n']))));
  }
  assert.ok(sound > 1000);
});

test('some keys of TOML have the values and spans that the parser gives', () => {
  let sound = 0;
  for (let seed = 0; seed < rounds(1000); seed++) {
    const { pick, times } = seeded(seed);
    const line = () =>
      `${pick(['', '', '', '[menu.a]\n', '[[url]]\n', '# url\n', '  '])}${pick([...KEYS, 'url.a'])} = ${pick(TOML_VALUES)}\n`;
    sound += Number(assertAsParsed(`+++\n${times(3, line).join('')}+++\n`));
  }
  assert.ok(sound > 500);
});

test('a text is that of a top-level key, as it is written', () => {
  const titles = {
    '+++\n[extra]\ntitle = "Inner"\n+++\n': undefined,
    '---\ntitle: null\n---\n': undefined,
    '---\nmore: "a\n  title: b"\n---\n': undefined,
    '---\ntitle: 007\n---\n': '007',
    '---\n"title": >-\n  Green\n  tea\n---\n': 'Green tea',
    '---\ntitle: Tea: a guide\n---\n': 'Tea: a guide',
    '+++\ntitle = 2020-01-02T23:00:00-05:00 # late\n+++\n': '2020-01-02T23:00:00-05:00',
    '---json\n{ "title": "Tea" }\n---\n': 'Tea',
  };
  for (const [text, title] of Object.entries(titles)) assert.equal(frontMatterText(text, 'title'), title, text);
});

const HUGO = { looseFrontMatter: true, jsonFrontMatter: true };

test('a redirect goes into the block that Hugo finds, and no generator gets a second', () => {
  const pages = [
    '\n  \n---\nslug: a\n---\nx',
    '\r\n---\r\nslug: a\r\n---\r\nx',
    '  ---\nslug: a\n---\nx',
    '\n\n{\n"slug": "a"\n}\nx',
    '\n+++\nslug = "a"\n+++\nx',
    '---\nslug: a\n---x',
    '--- # c\nslug: a\n---\nx',
  ];
  const add = (page, dialect) => withListInFrontMatter(page, 'aliases', ['/b/'], (item) => item, dialect);
  for (const page of pages) {
    const edited = add(page, HUGO);
    const end = frontMatterEnd(edited.replaceAll('\r\n', ' \n'), HUGO);
    assert.deepEqual(
      [frontMatterFields(edited.slice(0, end)), edited.slice(end)],
      [{ slug: 'a', aliases: ['/b/'] }, 'x'],
    );
    assert.equal(add(page, {}), undefined);
  }
  assert.equal(add('--- # c\n---\n', HUGO), '--- # c\naliases:\n  - /b/\n---\n');
});

test('an alias takes its value from a field that is not wanted', () => {
  assert.deepEqual(frontMatterFields('---\nhome: &here /a\nurl: *here\n---\n', WANTED), { url: '/a' });
});
