import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathInTree, readSettings } from '../../src/formats/data/read.ts';
import { afterSteps, isHarmless, textSteps } from '../../src/formats/data/script-texts.ts';

const read = (text, others = {}) => {
  const files = { 'site/config.ts': text, ...others };
  return readSettings({ isFile: (path) => path in files, text: (path) => files[path] }, 'site/config.ts');
};

const KNOWN = {
  'constants and templates': `const v = 1; export default { a: 'x' + \`\${v}\` } as const`,
  CommonJS: "module.exports = { a: 'x1' }",
  'a later assignment': "const c = { a: 'old' }; c.a = 'x1'; export default c",
  "a package's wrapper around a function": "import { define } from 'p'; export default define(() => ({ a: 'x1' }))",
  'an async function': "export default async function () { return { a: await 'x1' } }",
  'a function with a default': "function f(n = 1) { return { a: 'x' + n } } export default { ...f() }",
  destructuring: "const { b: a } = { b: 'x1' }; export default { a }",
  'Object.assign': "const c = { a: 'old' }; Object.assign(c, { a: 'x1' }); export default c",
  map: "export default [1].map((n) => ({ a: 'x' + n }))[0]",
  forEach: "const l = [{ a: '1' }]; l.forEach((one) => (one.a = 'x' + one.a)); export default l[0]",
  'a loop': "const l = [{ a: '1' }]; for (const one of l) one.a = 'x' + one.a; export default l[0]",
  'a function that changes its argument':
    "const c = { a: '1' }; const f = (o) => { o.a = 'x1' }; f(c); export default c",
};
for (const [name, text] of Object.entries(KNOWN))
  test(`a script's value is known through ${name}`, () => assert.deepEqual(read(text).get('a').plain(), 'x1'));

const COMPUTED = {
  'the environment': 'export default { a: process.env.A }',
  "a package's spread": "import preset from 'p'; export default { ...preset }",
  'a condition': "const c = { a: 'x' }; if (process.env.A) c.a = 'y'; export default c",
  'a counting loop': "let a = 'x'; for (let i = 0; i < 2; i++) a += 'y'; export default { a }",
  'a try block': "let a = 'x'; try { a = 'y' } catch {} export default { a }",
  'a name that depends on itself': 'const a = b, b = a; export default { a }',
  'endless recursion': 'const f = () => f() + f(); export default { a: f() }',
  'a missing import': "import a from './none'; export default { a }",
  'broken syntax': 'export default { a: ',
};
for (const [name, text] of Object.entries(COMPUTED))
  test(`a script's value is computed with ${name}`, () => assert.equal(read(text).get('a').isComputed, true));

test('imports are followed, and a literal knows its own file and bytes', () => {
  const menu = "// é\r\nexport const menu = ['/tea', '\\x2fmilk'];\r\n";
  const data = read("import * as all from './parts/index.js'; import n from './n.json'; export default { ...all, n }", {
    'site/parts/index.ts': "import '../config'; export * from './menu'",
    'site/parts/menu.mts': menu,
    'site/n.json': '{ "v": 2 }',
  });
  assert.deepEqual(data.plain(), { menu: ['/tea', '/milk'], n: { v: 2 } });
  const [plain, escaped] = data
    .get('menu')
    .items()
    .map((item) => item.literal());
  assert.deepEqual(
    [plain.path, menu.slice(plain.start, plain.end), escaped],
    ['site/parts/menu.mts', '/tea', undefined],
  );
});

test('a list keeps what is known beside what is not', () => {
  const list = read("import more from 'p'; export default { l: ['a', ...more, ...(more ? ['b'] : [])] }").get('l');
  assert.deepEqual([list.texts(), list.isPartial], [['a', 'b'], true]);
});

test('a path that is built from __dirname is one of the tree', () => {
  const data = read("import path from 'node:path'; export default { p: path.resolve(__dirname, '../docs') }");
  assert.equal(pathInTree('other', data.get('p').text()), 'docs');
});

test('a chain of string methods is kept as data, and any other function is not', () => {
  const stepsOf = (code) => textSteps(read(`const gap = /\\s+/g; export default { f: ${code} }`).get('f'));
  assert.equal(
    afterSteps(stepsOf("(s) => { s = s.trim(); return s.replace(gap, '_').toLowerCase() }"), ' A  B'),
    'a_b',
  );
  for (const code of [
    '(s) => s.repeat(9)',
    '(s) => s.replace(gap, () => 1)',
    '(s) => (s ? s : 1)',
    "(s) => s.normalize('x')",
    'other',
  ])
    assert.equal(stepsOf(code), undefined, code);
});

test('a pattern that may take long, or is invalid, is not used', () => {
  const sources = ['^-+|-+$', '[(+*]+', '(a+)+$', 'a*a*a*b', '('];
  assert.deepEqual(
    sources.map((source) => isHarmless([source, ''])),
    [true, true, false, false, false],
  );
});
