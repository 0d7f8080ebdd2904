import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';
import { generated, region, synced } from '../support/sync.ts';

test('toc nests headings, leaves out the title, and shows markup as text', () => {
  const text = '# T\n## A `<b>` [c](x.md)\n#### Deep\n## a_b *c*\n';
  assert.deepEqual(generated('toc depth=4', { 'x.md': text }), [
    '- [A \\<b> c](#a-b-c)',
    '  - [Deep](#deep)',
    '- [a_b c](#a_b-c)',
  ]);
  assert.deepEqual(generated('toc', { 'x.adoc': '= T\n\n== A [b]\n\n=== C\n' }, 'x.adoc'), [
    '* <<_a_b,A &#91;b&#93;>>',
    '** <<_c,C>>',
  ]);
});

const BOOK = {
  'd/README.md': '# D\n[](10.md) [t](2.md)\n',
  'd/2.md': '# Two\n## S\n',
  'd/10.md': '# Ten\n',
  'd/s/index.md': '# Sub\n',
  'd/s/z.md': '',
};

test('toc and files list other pages', () => {
  assert.deepEqual(generated('toc files=d/[0-9]*.md', BOOK), [
    '- [Two](d/2.md)',
    '  - [S](d/2.md#s)',
    '- [Ten](d/10.md)',
  ]);
  assert.deepEqual(generated('files d', BOOK), [
    '- [D](d/README.md)',
    '- [Two](d/2.md)',
    '- [Ten](d/10.md)',
    '- [Sub](d/s/index.md)',
  ]);
  assert.deepEqual(generated('files unlinked depth=2', BOOK, 'd/README.md'), ['- [Sub](s/index.md)', '- [z](s/z.md)']);
});

test('path follows a contents page, even a generated one', () => {
  assert.deepEqual(generated('path', BOOK, 'd/2.md'), ['Previous: [Ten](10.md)']);
  assert.deepEqual(generated('path contents=/all.md', { ...BOOK, 'all.md': region('files d') }, 'd/2.md'), [
    'Previous: [D](README.md) | Next: [Ten](10.md)',
  ]);
});

const TAGGED = {
  'a.md':
    '---\ntags: [engine, core]\nlanguage: C\n---\n# A\n## Part\n<!-- type: Project; tags: engine, ui, language=Go -->\n',
  'b.adoc': '= B\n:tags: engine\n',
  'c.c': '// id: Queue\n// tags: engine, core\nint q;\n// type: ignore\n',
};

test('list selects by tag, type and attribute, and groups', () => {
  assert.deepEqual(generated('list type=Project', TAGGED), ['- [Part](a.md#part)']);
  assert.deepEqual(generated('list language=c', TAGGED), ['- [A](a.md)']);
  assert.deepEqual(generated('list tag=engine group=tag', TAGGED), [
    ...['- **core**', '  - [A](a.md)', '  - [Queue](c.c)'],
    ...['- **ui**', '  - [Part](a.md#part)', '- **Other**', '  - [B](b.adoc)'],
  ]);
});

test('glossary collects definitions from every format', () => {
  const files = {
    'a.md': '## S\n\nFirst. A <dfn>frame</dfn> is *one* [picture](a.md). More.\n',
    'b.adoc': '[[clip]]Clip:: A run of frames. More.\n',
  };
  assert.deepEqual(generated('glossary', files), [
    '- [Clip](b.adoc#clip): A run of frames.',
    '- [frame](a.md#s): A frame is one picture.',
  ]);
});

test('backlinks count ID links, and not generated ones', () => {
  const files = {
    'x.md': '# Ex\n## S\n',
    'a.md': '[[Ex]]\n',
    'b.md': '[s](x.md#s)\n',
    'c.md': region('files'),
    'd.go': '// See [[Ex]].\n',
  };
  assert.deepEqual(generated('backlinks', files), ['- [a](a.md)', '- [b](b.md)', '- [d.go](d.go)']);
  assert.deepEqual(generated('backlinks #s', files), ['- [b](b.md)']);
});

test('gather quotes a section, or a doc block with its code', () => {
  const files = {
    'x.md': '# X\n',
    'd/a.md': '# A\n## S\nSee [x][1] and <dfn>y</dfn>.\n## T\n[1]: ../x.md\n',
    'q.c': '// As in [x](x.md).\nint q;\n\n// Next.\n',
  };
  assert.deepEqual(generated('gather', files), [
    ...['[A: S](d/a.md#s)', '', '> See x and y.', ''],
    ...['[q.c](q.c)', '', '```c', '// As in [x](x.md).', 'int q;', '```'],
  ]);
});

test('links lists each link once', () => {
  const files = { 'x.md': '[`a`\\*](a.md) [again](./a.md) <https://z.org/a> ![i](a.md) [by id][A]\n', 'a.md': '' };
  assert.deepEqual(generated('links', files), ['- [a\\*](a.md)', '- [https://z.org/a](https://z.org/a)']);
});

test('values come from the nearest config, and counters count within their page', () => {
  const inline = (open) => region(open).replaceAll('\n', '');
  const text = `v${inline('value v')} ${inline('value w')} ${inline('counter figure')} ${inline('counter table')} ${inline('counter figure')}\n`;
  const files = {
    'd/a.md': text,
    'd/.litdoc.json': '{"attributes":{"v":2}}',
    'b.adoc': 'v\n// litdoc:value v\n// /litdoc\n',
  };
  const after = synced(files, { attributes: { v: 1, w: '*' } });
  assert.equal(after['d/a.md'].replace(/<!--.*?-->/g, ''), 'v2 \\* 1 1 2\n');
  assert.equal(after['b.adoc'], 'v\n// litdoc:value v\n1\n// /litdoc\n');
});

test('a region keeps its margin and its line ends', () => {
  const text = '> <!-- litdoc:toc -->\r\n> <!-- /litdoc -->\r\n\r\n## A\r\n';
  assert.equal(synced({ 'a.md': text })['a.md'], text.replace('\r\n', '\r\n>\r\n> - [A](#a)\r\n>\r\n'));
});

test('a faulty region is refused with its place, and nothing changes', () => {
  const faults = [
    [`\n<!-- litdoc:toc -->\nMine.\n\n${region('toc')}`, /a\.md:2: this region is not closed/],
    ['<!-- /litdoc -->\n', /closes no region/],
    [region('tco'), /Did you mean "toc"/],
    [region('toc dept=2'), /Did you mean "depth"/],
    [region('toc depth=x'), /must be a number/],
    [region('value nope'), /has no "nope"/],
    ['[[B]]\n\n```\n', /code block or comment is open/],
  ];
  const repo = new Repo({ 'b.md': `${region('toc')}## B\n` });
  for (const [text, message] of faults) repo.write({ 'a.md': text }).refuses('litdoc sync', message);
});

test('sync is a plan: --check, --dry-run and undo; lint sees what another page made stale', () => {
  const repo = new Repo({ 'a.md': region('files'), 'b.md': '# B\n' });
  const before = repo.state();
  repo.fails('litdoc sync --check', 1, /a\.md: out of date/);
  assert.match(repo.ok('litdoc sync --dry-run'), /^\+- \[B\]\(b\.md\)/m);
  repo.ok('litdoc sync; litdoc sync --check; litdoc lint; litdoc undo');
  assert.deepEqual(repo.state(), before);
  repo.ok('litdoc sync; git commit -qam Sync; litdoc lint --staged; echo "# New" > b.md; git add b.md');
  repo.fails('litdoc lint --staged', 1, /a\.md:1:1: .*stale-region/);
});

test('on random trees sync settles, touches nothing outside regions, and shows titles as they are', () => {
  const kinds = ['toc', 'toc files=**', 'files', 'glossary', 'backlinks', 'gather', 'links', 'list tag=t'];
  const titles = ['Plain', 'a \\* b \\* c', '`[x](y)`', '`<!-- /litdoc -->`', 'A &amp;amp; B', '\\_x\\_'];
  const outside = (text) => text.replace(/(?<=^<!-- litdoc:.*\n)[\s\S]*?(?=^<!-- \/litdoc)/gm, '');
  for (let seed = 0; seed < rounds(40); seed++) {
    const { pick, times, below } = seeded(seed);
    const block = () =>
      pick([
        `## ${pick(titles)}\n`,
        region(pick(kinds)),
        `A <dfn>w${below(3)}</dfn> [is](${below(3)}.md).\n`,
        '<!-- tags: t -->\n',
      ]);
    const files = Object.fromEntries([0, 1, 2].map((n) => [`${n}.md`, times(7, block).join('\n')]));
    for (const [path, text] of Object.entries(synced(files))) {
      assert.equal(outside(text), files[path], `seed ${seed}`);
      assert.ok(!render(text).links.includes('y'), `seed ${seed}`);
    }
  }
});
