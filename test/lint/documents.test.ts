import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, rulesIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const broken = (...paths) => Object.fromEntries(paths.map((path) => [path, '<a href="gone.md">x</a>\n']));
const pathsOf = (repo, options) => repo.lint(options).problems.map(({ path }) => path);

test('test inputs, vendored and saved pages are checked only where they are asked for', () => {
  const aside = ['a/fixtures/README.md', 'old.html', 'tests/in/a.md', 'tests/in/b.md', 'vendor/lib/README.md'];
  const documents = ['docs/tests/a.md', 'spec/a.md', 'tests/README.md'];
  const repo = new Repo({ ...broken(...aside, ...documents), 'old_files/a.css': '' });
  assert.deepEqual(pathsOf(repo), documents);
  assert.deepEqual(pathsOf(repo, { paths: ['.'] }), documents);
  assert.deepEqual(pathsOf(repo, { paths: ['vendor'] }), ['vendor/lib/README.md']);
  repo.write({ 'README.md': '[x](tests/in/a.md)', 'tests/in/a.md': '[x](b.md)' });
  assert.deepEqual(pathsOf(repo), [...documents, 'tests/in/b.md']);
  repo.write({ '.litdoc.json': { include: ['a/**'] } });
  assert.deepEqual(pathsOf(repo), ['a/fixtures/README.md']);
});

test('the last line says what was not read or judged', () => {
  const repo = new Repo({ 'a.org': '', 'tests/a.md': '', 'b.md': '[x]({{a}}) [x]({{b}}) [x]({{c}})' });
  assert.match(
    repo.ok('litdoc lint'),
    /1 document was not read, and 1 test .* not checked, and 100% of the links were not judged: .*--verbose.*\n$/,
  );
  assert.match(repo.ok('litdoc lint --verbose'), /^a\.org: not read: litdoc does not read Org$/m);
  const { unread, skipped } = repo.json('litdoc lint').summary;
  assert.deepEqual([unread, skipped], [1, 1]);
});

test('a template is judged from the pull request', () => {
  const path = '.github/pull_request_template.md';
  const text = '[a](../blob/main/a.md)\n[b](../blob/main/b.md)\n[c](../a.md)\n[d](../issues)\n[e](../blob/v1/b.md)\n';
  const repo = new Repo({ [path]: text, 'a.md': '', '.gitlab/issue_templates/bug.md': '[a](a.md)' });
  assert.deepEqual(
    repo.lint().problems.map(({ line, severity }) => `${line} ${severity}`),
    ['2 error', '3 warning'],
  );
  assert.deepEqual(unjudgedIn({ [path]: text, 'a.md': '' }), ['../issues', '../blob/v1/b.md']);
  repo.write({ [path]: '[a](../blob/main/a.md)' }).ok('litdoc mv a.md c.md');
  assert.equal(repo.read(path), '[a](../blob/main/c.md)');
});

test('a target in an ignored folder is a warning, built or not', () => {
  const links = ['deps/a/b.md', 'out/', 'kept/a.md', 'a.html', 'mixed/b.md'].map((to) => `[x](${to})`).join('\n');
  const repo = new Repo({ '.gitignore': 'deps/\n/out\nkept/*\n*.html\n', 'README.md': links, 'mixed/a.md': '' });
  const rules = (options) => repo.lint(options).problems.map(({ rule }) => rule);
  const expected = ['ignored-target', 'ignored-target', 'ignored-target', 'missing-file', 'missing-file'];
  assert.deepEqual(rules(), expected);
  assert.deepEqual(rules({ rev: 'HEAD' }), expected);
  assert.deepEqual(repo.write({ 'deps/a/b.md': '', 'out/a': '' }) && rules(), expected);
  assert.deepEqual(new Repo({ '.gitignore': '/*\n!*.md\n', 'a.md': '[x](gone/b.md)' }).problems(), [
    'a.md:1 missing-file',
  ]);
});

test('ordinary slips are warnings, but not in code', () => {
  const rulesOf = (text) => rulesIn({ 'a.md': text, 'a.js': 'a\r\nb\r\n', 'tools/b.md': '', 'c/README.org': '' });
  assert.deepEqual(rulesOf('[x](my list.md) [y](#my list)'), ['blank-in-destination', 'blank-in-destination']);
  assert.deepEqual(rulesOf('`[x](my list.md)` a[0](b, c)\n\n```\n[x](my list.md)\n```\n[x](a.js "a b.md")'), []);
  const definition = '\n\n[seed catalogue]: https://example.com\n';
  assert.deepEqual(rulesOf(`See [seed catalog].${definition}`), ['undefined-reference']);
  assert.deepEqual(rulesOf(`See \`[seed catalog]\`.${definition}`), []);
  assert.deepEqual(rulesOf(`See [seed catalog], [Seed  catalogue].${definition}`), []);
  assert.deepEqual(rulesOf(`> See [seed\n> catalogue].${definition}`), []);
  assert.deepEqual(rulesOf(`See [seed catalog], [seed catalogue](a.js).${definition}`), ['undefined-reference']);
  assert.deepEqual(rulesOf('[RFC 124]\n\n[RFC 123]: https://example.com'), []);
  assert.deepEqual(rulesOf('[a]\n\n[a]: https://a.example\n[A]: https://b.example'), ['duplicate-definition']);
  assert.deepEqual(rulesOf('[a]\n\n[a]: a.js\n[a]: a.js\n\n[//]: # (one)\n[//]: <> (two)'), []);
  assert.deepEqual(rulesOf('[x](a.js#L2) [x](a.js#L3) [x](a.js#L1-L9)'), ['missing-line', 'missing-line']);
  assert.deepEqual(rulesOf('[x](tools#a) [x](tools) [x](c#a)'), ['missing-anchor']);
  assert.deepEqual(brokenIn({ 'a.html': '<img src=""><a href="">x</a>' }), ['']);
});

test('a new anchor on a link whose path was broken already is no new problem', () => {
  const repo = new Repo({ 'a.md': '[x](b#old)\n' });
  repo.write({ 'a.md': '[x](b#new)\n[y](gone.md)\n' }).ok('git add -A');
  assert.deepEqual(repo.broken({ staged: true }), ['gone.md']);
});
