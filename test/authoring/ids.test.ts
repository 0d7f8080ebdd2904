import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import vm from 'node:vm';
import { matchId } from '../../src/names/ids.ts';
import { graphOf, rulesIn } from '../support/graph.ts';
import { render } from '../support/oracle.ts';
import { PROJECT, Repo } from '../support/repo.ts';
import { synced } from '../support/sync.ts';

const QUEUE = { 'lib/q.md': '---\nid: WorkQueue\n---\n# The queue\n' };

test('an ID matches by rank, ignoring case and separators', () => {
  const ranked = [
    ['id.md', '---\nid: big_thing\n---\n'],
    ['anchor.md', '<a id="big-thing"></a>'],
    ['term.md', 'A <dfn>big thing</dfn>.'],
    ['Big-Thing.md', ''],
    ['heading.md', '# T\n## Big thing'],
    ['tag.md', '<!-- tags: big thing -->'],
  ];
  for (const [i, [best]] of ranked.entries()) {
    const { targets } = matchId(graphOf(Object.fromEntries(ranked.slice(i))), 'BigThing');
    assert.deepEqual(
      targets.map(({ path }) => path),
      [best],
    );
  }
});

test('ID links get definitions that any renderer follows, and that follow their targets', () => {
  const config = { prefixes: { ticket: 'https://t.org/{id}', rfc: 'rfc' } };
  const text = '[a][WorkQueue] [[the queue]] [ticket:12][] [b][rfc:Same] [own][Same] [[Later]]\n\n[Same]: mine.md';
  const first = synced({ ...QUEUE, 'a.md': text, 'rfc/same.md': '', 'same.md': '', 'mine.md': '' }, config);
  assert.deepEqual(render(first['a.md']).links, ['lib/q.md', 'lib/q.md', 'https://t.org/12', 'rfc/same.md', 'mine.md']);
  const { 'lib/q.md': queue, ...rest } = first;
  assert.ok(rulesIn({ ...rest, 'q.md': queue }, config).includes('stale-region'));
  assert.equal(render(synced({ ...rest, 'q.md': queue }, config)['a.md']).links[0], 'q.md');
});

test('the block of definitions goes with the last ID link', () => {
  const text = synced({ ...QUEUE, 'a.md': 'See [WorkQueue][].\n' })['a.md'];
  assert.equal(synced({ ...QUEUE, 'a.md': text.replace('[WorkQueue][]', 'it') })['a.md'], 'See it.\n');
});

test('no match, a tie and a repeated ID are warnings', () => {
  const repo = new Repo({
    'a.md': '---\nid: Twice\n---\n# A\n## Setup\n[[Setup]] [the steps][Setup] [[Later]] [[Other]]\n',
    'b.md': '# B\n## Setup\n<!-- id: twice -->\n## Other\n',
    'c.adoc': 'link:Other[] link:Later[]\n',
    'c.ts': '// id: string\nf();\n\n\n// id: string\n',
  });
  const expected = [
    'a.md:2 duplicate-id',
    'a.md:6 ambiguous-id',
    'a.md:6 ambiguous-id',
    'a.md:6 dangling-id',
    'b.md:3 duplicate-id',
    'c.adoc:1 dangling-id',
  ];
  assert.deepEqual(repo.problems(), expected);
  assert.match(repo.ok('litdoc lint'), /may mean a\.md#setup, b\.md#setup/);
  repo.commit().ok("sed -i '/## Other/d' b.md; git add b.md");
  assert.deepEqual(repo.broken({ staged: true }), ['Other', 'Other']);
});

test('code: finds an identifier through ctags, and a shifted line does not fail lint', () => {
  const repo = new Repo({ '.gitignore': 'tags\n', 'q.c': '\nint push(void) {}\n', 'a.md': '[it][code:push]\n' });
  repo
    .write({ tags: 'push\tq.h\t/^int push(void);$/;"\tprototype\npush\tq.c\t/^int push(void) {}$/;"\tf\n' })
    .ok('litdoc sync');
  assert.match(repo.read('a.md'), /^\[code:push\]: q\.c#L2$/m);
  repo.write({ 'q.c': '\n\nint push(void) {}\n' }).ok('litdoc lint --strict; litdoc sync; rm tags; litdoc sync');
  assert.match(repo.read('a.md'), /q\.c#L3$/m);
});

test('--pin makes ordinary links in every format', () => {
  const files = synced({
    ...QUEUE,
    'a.md': '[a][WorkQueue] [[WorkQueue]] [[Later]]\n',
    'b.adoc': 'link:WorkQueue[] link:WorkQueue[b]\n',
    'c.rs': '/// [[WorkQueue]] and [this][TheQueue]\n',
  });
  const pinned = synced(files, {}, { pin: true });
  assert.equal(pinned['a.md'], '[a](lib/q.md) [WorkQueue](lib/q.md) [[Later]]\n');
  assert.equal(pinned['b.adoc'], 'link:lib/q.md[WorkQueue] link:lib/q.md[b]\n');
  assert.equal(pinned['c.rs'], '/// [WorkQueue](lib/q.md) and [this][TheQueue]\n');
});

test('an empty link takes a title or a caption, and follows it', () => {
  const b = '# B\n## Part\n<figure id="f"><img src="a.md"><figcaption>The <b>flow</b></figcaption></figure>\n';
  const first = synced({ 'a.md': '[](b.md) [](b.md#part) [](b.md#f) [](no.md)\n', 'b.md': b });
  const shown = (files) => files['a.md'].replace(/<!--.*?-->/g, '');
  assert.equal(shown(first), '[B](b.md) [Part](b.md#part) [The flow](b.md#f) [](no.md)\n');
  assert.match(shown(synced({ ...first, 'b.md': b.replace('# B', '# Bee') })), /^\[Bee\]/);
});

test('declared types are checked', () => {
  const page = (fields) => `---\n${fields.join('\n')}\n---\n`;
  const repo = new Repo({
    '.litdoc.json': { types: { Project: { attributes: ['language', 'owner?'], relations: { parent: 'Project' } } } },
    'root.md': page(['type: Project', 'language: C']),
    'good.md': page(['type: Project', 'tags: [language=C, parent=Root]']),
    'bad.md': page(['type: Project', 'parent: plain']),
    'plain.md': page(['type: post']),
    'typo.md': page(['type: Projet']),
  });
  assert.deepEqual(
    repo.lint().problems.map(({ message }) => message),
    [
      'a Project needs a "language"',
      'its parent "plain" is plain.md, which is no Project',
      'there is no type "Projet". Did you mean "Project"?',
    ],
  );
});

test('terms change displayed words only, and no link breaks', () => {
  const kept = '`Proc` <code>Proc</code> Proc.md src/Proc Process {{ Proc }}\n\n    Proc\n\n';
  const files = {
    'a.md': `## Proc notes\n${kept}_Proc_, [Proc](Proc.md), [Proc] and [b](b.adoc#_proc).\n\n[Proc]: #proc-notes\n`,
    'b.adoc': 'Proc\n----\n\nProc `Proc`\n',
    'Proc.md': '',
  };
  const after = synced(files, { terms: { Proc: 'Steam Proc' } });
  assert.equal(
    after['a.md'],
    `## <a id="proc-notes"></a>Steam Proc notes\n${kept}_Steam Proc_, [Steam Proc](Proc.md), [Steam Proc][Proc] and [b](b.adoc#_proc).\n\n[Proc]: #proc-notes\n`,
  );
  assert.equal(after['b.adoc'], '[[_proc]]\nSteam Proc\n----------\n\nSteam Proc `Proc`\n');
  assert.deepEqual(rulesIn(after), []);
  assert.throws(() => synced({ 'a.md': 'A' }, { terms: { A: 'B', B: 'A' } }), /never settles/);
});

test("autolink links each page's first mention", () => {
  const files = {
    'g.md': 'A <dfn id="f">frame</dfn> is a frame.\n',
    'a.md': '# Frame\n`frame` Frame, frame.\n',
    'b.md': 'frame [frame](a.md)\n',
  };
  assert.deepEqual(synced(files), files);
  assert.deepEqual(synced(files, { autolink: true }), {
    ...files,
    'a.md': '# Frame\n`frame` [Frame](g.md#f), frame.\n',
  });
});

test('find, refs and graph answer from the work tree and from a revision', () => {
  const repo = new Repo({
    ...QUEUE,
    'd/a.md': '# "A"\n[q](../lib/q.md#the-queue) [x](gone.md)\n',
    'b.adoc': '\nlink:WorkQueue[]\n',
    'far.md': '[a](d/a.md)',
  });
  assert.equal(repo.ok('litdoc find workqueue --from d/a.md --limit 1'), '[The queue](../lib/q.md)\n');
  assert.deepEqual(repo.ok('litdoc refs WorkQueue').match(/^\S+/gm), ['b.adoc:2:6:', 'd/a.md:2:5:']);
  assert.match(repo.ok('litdoc refs d/gone.md'), /^d\/a\.md:2:/);
  repo.refuses('litdoc refs lib/q.md#the-queeu', /Did you mean "the-queue"/);
  assert.deepEqual(
    repo.json('litdoc graph lib/q.md').nodes.map(({ path }) => path),
    ['b.adoc', 'd/a.md', 'lib/q.md'],
  );
  assert.match(repo.ok('litdoc graph'), /"d\/a\.md" \[label="\\"A\\""\];[\s\S]*"far\.md" -> "d\/a\.md";/);
  assert.match(repo.ok('litdoc graph --format mermaid'), /n1\["#34;A#34; \(d\/a\.md\)"\][\s\S]*n2 --> n1/);
  repo.ok('rm -r lib d');
  assert.match(
    repo.ok('litdoc refs lib/q.md --rev HEAD; litdoc find queue --rev HEAD'),
    /d\/a\.md:2[\s\S]*\(lib\/q\.md/,
  );
});

test('the browser script resolves ID links from the index', async () => {
  const config = { mounts: { '/docs': 'doc' }, prefixes: { ticket: 'https://t.org/{id}' } };
  const index = new Repo({
    '.litdoc.json': config,
    'doc/q.adoc': '= Q\n\n[[work-queue]]\n== S\n',
    'doc/r.adoc': '= R\n\n== S\n',
  }).json('litdoc index');
  const links = ['WorkQueue', 'ticket:7', 'S', 'Later', 'a.html', 'mailto:x'].map((href) => {
    const link = { href, getAttribute: () => href, classList: { add: (name) => Object.assign(link, { href: name }) } };
    return link;
  });
  const document = { currentScript: { src: 'https://s.org/l.js', dataset: {} }, querySelectorAll: () => links };
  const script = fs.readFileSync(`${PROJECT}/templates/litdoc-links.js`, 'utf8');
  await vm.runInNewContext(script, { document, URL, fetch: async () => Response.json(index) });
  assert.deepEqual(
    links.map(({ href }) => href),
    [
      'https://s.org/docs/q.html#work-queue',
      'https://t.org/7',
      'litdoc-ambiguous',
      'litdoc-dangling',
      'a.html',
      'mailto:x',
    ],
  );
});

test('an ID link survives a retitle of its target', () => {
  const repo = new Repo({ 'a.md': 'See [[Setup]].\n', 'b.md': '# B\n## Setup\n' });
  repo.ok('litdoc sync; litdoc rename b.md#setup Start; litdoc sync --check');
  assert.match(repo.read('a.md'), /^See \[Start\]\[Setup\]\.\n[\s\S]*^\[Setup\]: b\.md#start$/m);
});

test('mv and rename keep ID links that go by a name, or say that they cannot', () => {
  const repo = new Repo({
    'a.md': '[[Old page]] [[Setup]]\n',
    'b.adoc': 'link:Setup[s]\n',
    'old-page.md': '# T\n## Setup\n',
    'd/twin.md': '',
  });
  repo.ok('litdoc mv old-page.md new-page.md; litdoc rename new-page.md#setup "First steps!"; litdoc lint --strict');
  assert.deepEqual(
    [repo.read('a.md'), repo.read('b.adoc')],
    ['[[new-page]] [[First steps]]\n', 'link:First-steps[s]\n'],
  );
  assert.match(repo.sh('litdoc mv new-page.md twin.md').stderr, /the ID "new-page" no longer means twin\.md/);
});
