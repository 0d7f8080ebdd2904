import assert from 'node:assert/strict';
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PROJECT, Repo } from '../support/repo.ts';

test('the command is built as ASCII, which V8 stores at one byte a character', () => {
  for (const script of ['cli', 'check-msg']) assert.ok(isAscii(readFileSync(`${PROJECT}/dist/${script}.js`)));
});

test('the command judges signs beyond ASCII as its source does', () => {
  const repo = new Repo({
    '.litdoc.json': { formats: { '*.txt': 'asciidoc-py' } },
    'wide.md': '[[全文]]（https://web.example/a）\n',
    'old.txt': "== What's new\n\n<<_what_8217_s_new>> <<_what_s_new>>\n",
    'site/.vitepress/config.js': '',
    'site/index.md': '# What’s “new”\n\n[a](#what-s-new) [b](#whats-new)\n',
  });
  const { problems } = repo.json('litdoc lint');
  assert.deepEqual(
    problems.map(({ target }) => target),
    ['#_what_s_new', '#whats-new'],
  );
  assert.deepEqual(repo.broken(), ['#_what_s_new', '#whats-new']);
});
