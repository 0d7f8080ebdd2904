import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const build = { content: [{ files: ['**.md', '**/toc.yml'], exclude: ['includes/**'] }] };
const site = (files, more = {}) => ({ 'd/docfx.json': JSON.stringify({ build, ...more }), ...files });

test('links name sources, built pages and UIDs, and an include brings its anchors', () => {
  const files = site({
    'd/n/a.md': '[x](~/b.md#part) [x](../b.html) <xref:bee> [x](xref:bee#no) [x](xref:wasp) [x](~/c.md) [x](#tab/one)',
    'd/b.md':
      '---\nuid: bee\n---\n[!INCLUDE [p](includes/p.md)]\n\n[!code-csharp[](~/a.cs#Main)]\n\n[!code[](gone.cs)]',
    'd/includes/p.md': '# Part\n[x](../b.md)',
    'd/a.cs': '',
  });
  assert.deepEqual(brokenIn(files).sort(), ['gone.cs', 'xref:bee#no', 'xref:wasp', '~/c.md']);
});

test('only the generated reference is in doubt', () => {
  const files = site(
    { 'd/toc.yml': '- href: api/\n- href: gone/\n', 'd/a.md': '[x](xref:A.B) [x](api/A.html) [x](b.html) [x](/a.md)' },
    { metadata: [{ dest: 'api' }] },
  );
  assert.deepEqual(brokenIn(files).sort(), ['/a.md', 'b.html', 'gone/']);
  assert.deepEqual(unjudgedIn(files).sort(), ['api/', 'api/A.html', 'xref:A.B']);
});

test('mv rewrites tables of contents, includes and links from the root', () => {
  const texts = (name) => ({
    'd/toc.yml': `items:\n- name: A\n  items:\n  - href: ${name}.md\n`,
    'd/a.md': `[x](~/${name}.md) [x](${name}.html) [x](xref:bee)\n\n[!include[](${name}.md)]\n\n[!code-md[](${name}.md?range=1-2)]\n`,
  });
  const repo = new Repo(site({ ...texts('b'), 'd/b.md': '---\nuid: bee\n---\n' }));
  repo.ok('litdoc mv d/b.md d/c.md');
  for (const [path, text] of Object.entries(texts('c'))) assert.equal(repo.read(path), text);
});
