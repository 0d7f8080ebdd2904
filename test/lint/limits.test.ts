// Deep, long and doubling inputs. Without their limits these tests would not end, or would exhaust the heap.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const inSmallHeap = (command) => `export NODE_OPTIONS=--max-old-space-size=256; ${command}`;
const LEVELS = Array.from({ length: 30 }, (_, i) => i);

test('a link of 4,000 folders is judged, and .gitignore still counts', () => {
  const deep = 'a/'.repeat(4000);
  const repo = new Repo({ '.gitignore': 'out/\n', 'a.md': `[x](${deep}x.md)\n[y](out/${deep}x.md)\n` });
  assert.deepEqual(
    repo.lint().problems.map(({ rule }) => rule),
    ['missing-file', 'ignored-target'],
  );
});

test('endless input is refused', () => {
  const repo = new Repo({ 'a.md': '# A\n' });
  repo.fails('yes | litdoc check-msg -', 2, /limit of 1 MB/);
  repo.fails('litdoc check-msg /dev/zero', 2, /limit of 1 MB/);
  repo.fails('yes | litdoc check-msg --push=origin', 2, /limit of 64 MB/);
  repo.fails('litdoc lint --config /dev/zero', 2, /limit of 4 MB/);
});

test('--fix keeps a long diff below the scissors, which it does not read as text', () => {
  const diff = `# ------------------------ >8 ------------------------\n${'+é tea\n'.repeat(500_000)}`;
  const repo = new Repo({ '.litdoc.json': '{ "commit": { "preset": "conventional" } }' });
  repo.write({ message: `Fix: brew the tea\n${diff}` });
  repo.ok('litdoc check-msg --fix message');
  assert.ok(repo.read('message') === `fix: brew the tea\n${diff}`);
});

test("doubling symlinks leave a site's own pages published", () => {
  const repo = new Repo({
    'mkdocs.yml': 'site_name: Tea\n',
    'docs/z.md': '[a](/z/)\n[b](/gone/)\n',
    'docs/d30/a.md': '',
  });
  for (const i of LEVELS) repo.write({ [`docs/d${i}/.keep`]: '' });
  repo.ok(LEVELS.map((i) => `ln -s ../d${i + 1} docs/d${i}/a && ln -s ../d${i + 1} docs/d${i}/b`).join(' && '));
  assert.match(repo.sh(inSmallHeap('litdoc lint')).stdout, /z\.md:2:.*\n1 error/s);
});

test('a build cuts doubling includes short, and says so in the page', () => {
  const twice = (i) => `Tea\n\n${`include::p${i + 1}.adoc[]\n\n`.repeat(2)}`;
  const repo = new Repo({
    ...Object.fromEntries(LEVELS.slice(0, 12).map((i) => [`p${i}.adoc`, twice(i)])),
    'p12.adoc': 'End\n',
  });
  repo.ok(inSmallHeap('litdoc build --out out'));
  const html = repo.ok('cat out/p0*.html');
  assert.match(html, /Not included/);
  assert.ok(html.split('<p>Tea').length < 100);
});

test('a notebook with too many lines is named as unread', () => {
  const cells = [{ cell_type: 'markdown', source: Array(300_000).fill('a\n') }];
  const repo = new Repo({ 'a.ipynb': JSON.stringify({ cells }) });
  assert.match(repo.sh(inSmallHeap('litdoc lint')).stdout, /cannot read the file.*unreadable-file/);
  repo.write({ 'b.ipynb': JSON.stringify({ cells: [], metadata: { data: 'a'.repeat(17_000_000) } }) });
  repo.ok(inSmallHeap('litdoc build --out out'));
  assert.match(repo.read('out/a.ipynb.html'), /cannot be rendered: its cells have more/);
  assert.match(repo.read('out/b.ipynb.html'), /shown up to 16 MB/);
});
