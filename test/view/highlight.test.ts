import assert from 'node:assert/strict';
import { test } from 'node:test';
import { highlightLines, languageOfFence, languageOfFile } from '../../src/view/render/highlight.ts';

test('each line stands by itself, also within a comment', () => {
  assert.deepEqual(highlightLines('/* a\r\n<b> */ return', 'c'), [
    '<span class="ld-hl-comment">/* a</span>',
    '<span class="ld-hl-comment">&#60;b&#62; */</span> <span class="ld-hl-keyword">return</span>',
  ]);
});

test('an unknown language and a huge text are plain', () => {
  for (const language of ['', 'nonesuch', '../core', 'constructor'])
    assert.deepEqual(highlightLines('if <a>', language), ['if &#60;a&#62;']);
  assert.equal(highlightLines('return 1;\n'.repeat(50_000), 'c')[0], 'return 1;');
});

test('languages are found by a fence, a name, an extension or a #! line', () => {
  const fences = ['JS title="a"', 'rust,ignore', '{.python}', 'c++', 'console'];
  assert.deepEqual(fences.map(languageOfFence), ['javascript', 'rust', 'python', 'cpp', 'shell']);
  const files = ['a/CMakeLists.txt', 'Dockerfile.dev', 'x.toml', '.bashrc', 'config.h.in', 'LICENSE'];
  assert.deepEqual(
    files.map((path) => languageOfFile(path)),
    ['cmake', 'dockerfile', 'ini', 'bash', 'cpp', ''],
  );
  assert.equal(languageOfFile('bin/run', '#!/usr/bin/env python3\n'), 'python');
});
