import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../src/base/text.ts';
import { Data } from '../../src/formats/data/data.ts';
import { languageOf, SettingsEditor } from '../../src/formats/data/editor.ts';
import { parseSettings } from '../../src/formats/data/read.ts';

const read = (text, language) => new Data(parseSettings(text, language));
const MENUS = {
  '.yml': 'title: é\nmenu:\n  main:\n    - url: /a/\n    - {url: "/b/", weight: 2}\n',
  '.toml': 'title = "é"\n[[menu.main]]\nurl = "/a/"\n[[menu.main]]\nurl = \'/b/\'\nweight = 2\n',
  '.json': '{"title": "é", // note\n"menu": {"main": [{"url": "/a/"}, {"url": "/b/", "weight": 2},]}}',
};

test('each language gives the same values, and the span of each literal, with any line ends', () => {
  for (const [language, written] of Object.entries(MENUS)) {
    for (const text of ['\n', '\r\n', '\r'].map((end) => written.replaceAll('\n', end))) {
      const data = read(text, language);
      assert.deepEqual(data.plain(), { title: 'é', menu: { main: [{ url: '/a/' }, { url: '/b/', weight: 2 }] } });
      const spans = data.select('**.url').map((value) => value.link({ kind: 'link' }));
      assert.deepEqual(
        spans.map(({ start, end }) => text.slice(start, end)),
        ['/a/', '/b/'],
      );
    }
  }
});

test('a literal with escapes has its value, and no span to rewrite', () => {
  const value = read('{"a": "x\\/y"}', '.json').get('a');
  assert.deepEqual([value.text(), value.link({ kind: 'link' })], ['x/y', undefined]);
});

test("YAML's merge keys are followed, and its tags are named but not acted on", () => {
  const data = read('a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nf: !!python/name:m.f\ne: !ENV [V, d]\n', '.yml');
  assert.deepEqual(data.get('b').plain(), { x: 1, y: 3 });
  assert.deepEqual([data.get('f').callee(), data.get('e').isComputed], ['!!python/name:m.f', true]);
});

test('what is malformed, too deep or too large is unknown', () => {
  const laughs = Array.from({ length: 40 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]\n`).join('');
  assert.ok(read(`k0: &k0 x\n${laughs}`, '.yml').get('k40', '1').isComputed);
  assert.ok(read('a = = 1', '.toml').isComputed);
  for (const [language, opener] of [
    ['.yml', ''],
    ['.json', ''],
    ['.toml', 'a = '],
  ])
    assert.ok(read(opener + '['.repeat(100_000), language).isComputed, language);
});

test('an edit adds only to what is written in place, and hides no key that is merged or spread in', () => {
  const added = (path, text) => {
    const editor = new SettingsEditor(text, languageOf(path), path);
    const edits = editor.root && editor.add(editor.root, ['to'], ['x']);
    return edits && applyEdits(text, edits);
  };
  assert.equal(
    added('a.js', "const to = ['a'];\nexport default { to };"),
    "const to = ['a', 'x'];\nexport default { to };",
  );
  assert.equal(
    added('a.js', "export default defineConfig(() => ({ to: ['a'] }));"),
    "export default defineConfig(() => ({ to: ['a', 'x'] }));",
  );
  for (const [path, text] of [
    ['a.js', "const to = ['a'].map((one) => one);\nexport default { to };"],
    ['a.js', "const base = { to: ['a'] };\nexport default { ...base };"],
    ['a.js', "const made = () => ['a'];\nexport default { to: made() };"],
    ['a.js', "let a; let a; export default { to: ['a'] };"],
    ['a.yml', 'base: &base [a]\nto: *base\n'],
    ['a.yml', 'base: &base { to: [a] }\n<<: *base\n'],
    ['a.toml', '[[to]]\nname = "a"\n'],
  ])
    assert.equal(added(path, text), undefined, text);
});
