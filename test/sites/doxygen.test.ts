import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const PROJECT = {
  'doc/Doxyfile.in':
    'INPUT = README.md \\\n  doc/a.md "doc/b.md" \\\n  @PROJECT_SOURCE_DIR@/src\nIMAGE_PATH = img\nHTML_HEADER = doc/top.html\n',
  'doc/top.html': '<link href="$relpath^tabs.css">',
  'doc/b.md': '# B\n\n## Own one {#Own}\n\n\\anchor lower\n',
  'src/k.h': '/** @anchor in_code */\nclass Kettle {};\n',
  'img/p.png': 'x',
  'README.md': '# Main\n',
};

test('Doxygen finds pages from where it runs, and names in all pages and sources', () => {
  const files = {
    ...PROJECT,
    'doc/a.md': `## Auto head\n\n${links('b.md', 'doc/b.md', '#Own', '#lower', '#auto-head', '#in_code', '@ref Own', '#Kettle')}${links('#Gone', '#gone', '@ref lost', 'doc/c.md', 'src/k.h')}![](p.png) \\ref k.h \`\\ref code\`\n\n\\code\n[x](no.md)\n\\endcode\n`,
    'doc/unlisted.md': links('doc/b.md'),
  };
  assert.deepEqual(brokenIn(files).sort(), ['#gone', 'Gone', 'doc/b.md', 'doc/c.md', 'lost', 'src/k.h']);
  assert.deepEqual(unjudgedIn(files).sort(), ['$relpath^tabs.css']);
});

test('a Doxyfile that makes no HTML publishes no pages', () => {
  const files = { Doxyfile: 'INPUT = doc\nGENERATE_HTML = NO\n', 'doc/a.md': links('doc/b.md'), 'doc/b.md': '' };
  assert.deepEqual(brokenIn(files), ['doc/b.md']);
});

test('mv keeps the Doxyfile and the manner of each link, and the hook sees a deletion', () => {
  const repo = new Repo({ ...PROJECT, 'doc/a.md': links('b.md', 'doc/b.md', '#Own', '@ref doc/b.md') });
  repo.ok('litdoc mv doc/b.md doc/c.md && litdoc lint --strict && git add -A && git commit -qm Move');
  assert.equal(repo.read('doc/a.md'), links('c.md', 'doc/c.md', '#Own', '@ref doc/c.md'));
  assert.match(repo.read('doc/Doxyfile.in'), /"doc\/c\.md"/);
  assert.match(
    repo.sh('git rm -q doc/c.md && litdoc lint --staged').stdout,
    /Doxyfile\.in:2:\d+: error[\s\S]*a\.md:5:\d+: error/,
  );
});

test('an INPUT of the whole tree leaves another generator its pages, and one that is filled in means those beside it', () => {
  const pages = { 'README.md': '', 'docs/index.md': '', 'docs/sub/a.md': links('docs/index.md') };
  assert.deepEqual(brokenIn({ ...pages, Doxyfile: 'RECURSIVE = YES\n' }), []);
  assert.deepEqual(brokenIn({ ...pages, Doxyfile: 'RECURSIVE = YES\n', 'mkdocs.yml': 'site_name: T\n' }), [
    'docs/index.md',
  ]);
  assert.deepEqual(
    brokenIn({ 'doc/Doxyfile.in': 'INPUT = @FILES@\nFILE_PATTERNS = *.h\n', 'doc/a.md': links('modules.html') }),
    [],
  );
});
