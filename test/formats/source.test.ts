import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LANGUAGES } from '../../src/formats/source/languages.ts';
import { PIECES } from '../support/fuzz.ts';
import { brokenIn, graphOf } from '../support/graph.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

// Each has one link in a doc block (yes.md), and one in a string (no.md).
const SAMPLES = {
  C: 'char q = \'"\';\nchar *s = "\\\n// [x](no.md)";\n/* [x](yes.md) */\n',
  'C++': 'auto s = R"x(\n// [x](no.md)\n)x";\n/// [x](yes.md)\n',
  'C#': 'var s = @"\n// [x](no.md)\n\\";\n/// [x](yes.md)\n',
  Java: 'String s = """\n// [x](no.md)\n""";\n/**\n * [x](yes.md)\n */\n',
  Kotlin: 'val s = """\n// [x](no.md)\n"""\n/* a /* b */\n   [x](yes.md) */\n',
  Swift: 'let s = #"""\n// [x](no.md)\n"""#\n/// [x](yes.md)\n',
  Go: 'var s = `\n// [x](no.md)\n`\n// [x](yes.md)\n',
  Rust: 'fn f<\'a>(s: &\'a str) { r#"\n// [x](no.md)\n"#; }\n//! [x](yes.md)\n',
  JavaScript: 'const r = /`/;\nconst s = `\n// [x](no.md)\n`;\n// [x](yes.md)\n',
  TypeScript: 'const s = `\n// [x](no.md)\n`;\n/** [x](yes.md) */\n',
  PHP: '<?php\n$s = <<<END\n// [x](no.md)\nEND;\n# [x](yes.md)\n',
  Python: 's = """\n# [x](no.md)\n"""\ndef f():\n    """See\n    [x](yes.md)\n    """\n',
  Ruby: 's = <<~END\n  # [x](no.md)\nEND\n# [x](yes.md)\n',
  shell: "cat <<'END'\n# [x](no.md)\nEND\necho $# \\'\n# [x](yes.md)\n",
  SQL: "select '\n-- [x](no.md)\n';\n-- [x](yes.md)\n",
  Lua: 's = [==[\n-- [x](no.md)\n]==]\n--- [x](yes.md)\n',
  CSS: 'a { content: "\\\n/* [x](no.md) */\\\n" }\n/* [x](yes.md) */\n',
  YAML: "a: it's\nb: |\n  # [x](no.md)\n# [x](yes.md)\n",
  TOML: "a = '''\n# [x](no.md)\n'''\n# [x](yes.md)\n",
  MATLAB: "a = b'; s = '% [x](no.md)';\n% [x](yes.md)\n",
  Verilog: 'a = 4\'b0; s = "\\\n// [x](no.md)";\n// [x](yes.md)\n',
  VHDL: 's <= "-- [x](no.md)";\n--! [x](yes.md)\n',
};

for (const { name, extensions } of LANGUAGES) {
  test(`${name}: doc blocks are read, strings are not`, () => {
    assert.deepEqual(brokenIn({ [`a${extensions[0]}`]: SAMPLES[name] }), ['yes.md']);
  });
}

test('a comment is a doc block only where it stands alone and starts with a blank', () => {
  assert.deepEqual(brokenIn({ 'a.c': 'f(); // [x](a.md)\n//[x](b.md)\n/* [x](c.md) */ f();\n\t// [x](d.md)\n' }), [
    'd.md',
  ]);
});

test('adjacent comments with one indent are one block', () => {
  assert.deepEqual(brokenIn({ 'a.c': '// ```\n/* [x](a.md) */\n  // [x](b.md)\n' }), ['b.md']);
});

test('a change between // and /// starts a block, but not within an example', () => {
  const titled = '// A licence.\n/// Title\n/// =====\n';
  assert.deepEqual(brokenIn({ 'a.rs': titled, 'a.md': '[a](a.rs#title) [b](a.rs#gone)' }), ['a.rs#gone']);
  assert.deepEqual(brokenIn({ 'a.rs': '/// ```\n// [a](no.md)\n/// ```\n/// [b](yes.md)\n' }), ['yes.md']);
});

test('headings and IDs in doc blocks are anchors', () => {
  const files = {
    'a.go': '// # Notes\n// <a id="here"></a>\n',
    'a.md': '[](a.go#notes) [a](a.go#here) [b](a.go#L2) [c](a.go#no)',
  };
  assert.deepEqual(brokenIn(files), ['a.go#no']);
});

test('code in comments raises no alarm', () => {
  const files = {
    'a.ts': '// calls[i](x.md) and [a](b) and [c][d]\n',
    'a.rs': '/// [`A`](crate::A) [b](../b/index.html)\n',
  };
  assert.deepEqual(brokenIn(files), []);
});

test("Doxygen's file references are checked and rewritten, and symbols are left alone", () => {
  const comment = (name) =>
    `/** @see ${name} and \\ref Some::symbol, \\ref intro, @see stdio.h\n * \\ref gone.hpp */\n`;
  const repo = new Repo({ 'a.cpp': comment('q.hpp'), 'lib/q.hpp': '/** \\page intro Start */\n' });
  assert.deepEqual(repo.broken(), ['gone.hpp']);
  repo.ok('litdoc mv lib/q.hpp core/queue.hpp');
  assert.equal(repo.read('a.cpp'), comment('queue.hpp'));
});

test('HTML has links and IDs, and a template is not judged', () => {
  const files = {
    'a.html': '<h1>A</h1><p id=p><a href="#p"></a><a href="#a"></a><!-- <a href="x.html"> --><img src="no.png">',
    'layouts/b.html': '<a href="#icon"></a><img src="no.png">',
  };
  assert.deepEqual(brokenIn(files), ['#a', 'no.png']);
});

test('MDX has imports, JSX and explicit IDs', () => {
  const text =
    "import A from './a'\nimport B from './no.js'\n\n# T {#t}\n\n<A src={x}>\n    [a](#t) {/* [c](c.md) */}\n</A>\n";
  assert.deepEqual(brokenIn({ 'a.mdx': text, 'a.tsx': '' }), ['./no.js']);
});

test('a doc block that is passed over holds nothing', () => {
  const javadoc = ['<p>', '<h2>A</h2>', '<dfn>a</dfn>', 'A#b', '{@link ', '@page ', 'b.md', '@code', '<pre>', '<a:b>'];
  const pieces = [...PIECES.filter((piece) => !/[[\r]/.test(piece)), ...javadoc, ...javadoc];
  const graph = graphOf({});
  for (let seed = 0; seed < rounds(3000); seed++) {
    const { pick, times } = seeded(seed);
    const path = pick(['a.c', 'A.java']);
    const comment = `${times(6, () => pick(pieces)).join('')}\n\nEnd`.replace(/^/gm, '// ');
    // A bracket makes the scanner read the block.
    assert.deepEqual(graph.scan(path, `${comment} .`, true), graph.scan(path, `${comment} [`, true), comment);
  }
});
