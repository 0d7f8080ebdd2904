import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planSectionMove } from '../../src/edit/move-section.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { brokenIn, graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const addressOf = (argument) => ({ path: argument.split('#')[0], fragment: argument.split('#')[1] });

function planned(files, command) {
  const words = command.split(' ').filter((word) => word !== '--fit');
  const [graph, target] = [graphOf(files), addressOf(words.pop())];
  return { graph, plan: planSectionMove(graph, words.map(addressOf), target, { fit: command.includes('--fit') }) };
}

/** The files that change, with null for one that goes, after a plan that passes the proof and breaks no link. */
function changes(files, command, notes = []) {
  const { graph, plan } = planned(files, command);
  assert.deepEqual(proven(graph, plan).notes, notes);
  const changed = Object.fromEntries([
    ...plan.writes.map(({ path, after }) => [path, after.toString()]),
    ...(plan.removals ?? []).map(({ path }) => [path, null]),
  ]);
  const after = Object.entries({ ...files, ...changed }).filter(([, text]) => text !== null);
  assert.deepEqual(brokenIn(Object.fromEntries(after)), brokenIn(files));
  return changed;
}

const BREW = '# Brew\n\nSee [water](#water).\n\n## Water\n\nSoft, [top](#water).\n\n### Salts\n\nFew.\n\n## Time\n';
const BOOK = {
  'book.toml': '[book]\n',
  'src/SUMMARY.md': '- [Brew](brew.md)\n- [Cups](cups.md)\n',
  'src/brew.md': BREW,
  'src/cups.md': '# Cups\n\n[salts](brew.md#salts)\n\n## Salts\n\n## Care\n\n[care](#care)\n',
};
const front = (title, body, more = '') => `---\ntitle: ${title}\n${more}---\n\n${body}`;
const HUGO = {
  'hugo.toml': 'baseURL = "https://tea.example/"\n',
  'content/brew.md': front(
    'Brew',
    'Pour.\n\n## Hot: water\n\n[top](#hot-water)\n\n### Salts\n',
    'slug: b\nweight: 10\ndraft: false\nlayout: wide\n',
  ),
  'content/cups.md': front('Cups', '[w]({{< ref "brew.md#hot-water" >}}) [b]({{< ref "brew.md" >}})\n', 'weight: 20\n'),
};
const DOCUSAURUS = { 'docusaurus.config.js': "export default { presets: [['classic', { docs: {} }]] };\n" };
const SPHINX = { 'conf.py': 'extensions = ["myst_parser"]\nmyst_heading_anchors = 3\n' };
const rst = (title, line, body = '') => `${title}\n${line.repeat(title.length)}\n\n${body}`;

test('a new page of a site gets a title, fitted levels and an entry', () => {
  assert.deepEqual(changes(BOOK, 'src/brew.md#water src/water.md'), {
    'src/SUMMARY.md': '- [Brew](brew.md)\n- [Water](water.md)\n- [Cups](cups.md)\n',
    'src/brew.md': '# Brew\n\nSee [water](water.md#water).\n\n## Time\n',
    'src/water.md': '# Water\n\nSoft, [top](#water).\n\n## Salts\n\nFew.\n',
    'src/cups.md': BOOK['src/cups.md'].replace('brew.md', 'water.md'),
  });
});

test('where titles are in front matter, the heading becomes one, and its links lead to the page', () => {
  const changed = changes(HUGO, 'content/brew.md#hot-water content/water.md');
  assert.equal(
    changed['content/water.md'],
    front('"Hot: water"', '[top](#)\n\n## Salts\n', 'draft: false\nlayout: wide\nweight: 11\n'),
  );
  assert.match(changed['content/cups.md'], /ref "water.md" /);
  const toml = {
    ...HUGO,
    'content/brew.md': "+++\ntitle = 'Brew'\ndate = 2020-01-02\n+++\n\nA.\n\n## Hot: water\n\nB.\n",
  };
  assert.equal(
    changes(toml, 'content/brew.md#hot-water content/water.md')['content/water.md'],
    "+++\ntitle = 'Hot: water'\ndate = 2020-01-02\n+++\n\nB.\n",
  );
});

test('a new page has the keys that all pages beside it have, and Jekyll gets front matter to render it', () => {
  const page = (name) => [`${name}.md`, `---\ndescription: About ${name}\nteam: tea\n---\n\n# A\n\n## S\n\nText.\n`];
  const files = { '_config.yml': 'title: Tea\n', ...Object.fromEntries(['a', 'b', 'c'].map(page)) };
  const note = 'check description in the front matter of s.md: each page beside it has its own';
  assert.equal(changes(files, 'a.md#s s.md', [note])['s.md'], '---\ndescription: S\nteam: tea\n---\n\n# S\n\nText.\n');
  const bare = { '_config.yml': 'title: Tea\n', Gemfile: "gem 'jekyll'\n", 'a.md': '---\n---\n\n# A\n\n## S\n' };
  assert.equal(changes(bare, 'a.md#s s.md')['s.md'], '---\n---\n\n# S\n');
});

test('levels stay outside a site and at the end of a page, unless they are to fit', () => {
  const files = { 'a.md': '# A\n\n## B\n\n### C ###\n\nText.\n\n#### D\n', 'b.md': 'Top\n===\n\nOne\n---\n' };
  assert.equal(changes(files, 'a.md#c n.md')['n.md'], '### C ###\n\nText.\n\n#### D\n');
  assert.equal(changes(files, '--fit a.md#c n.md')['n.md'], '# C #\n\nText.\n\n## D\n');
  assert.match(changes(files, 'a.md#c b.md')['b.md'], /\n### C ###\n/);
  assert.match(changes(files, '--fit a.md#c b.md')['b.md'], /\n## C ##\n\nText.\n\n### D\n/);
  assert.equal(changes(files, 'b.md#one a.md#c')['a.md'], `${files['a.md']}\n#### One\n`);
  assert.throws(() => planned({ ...files, 'b.md': '###### Six\n' }, 'a.md#c b.md#six'), /deeper than level 6/);
});

test('several sections go below a heading in the order named, and repeated headings keep their links', () => {
  const changed = changes(BOOK, 'src/brew.md#time src/brew.md#salts src/brew.md#water src/cups.md#salts');
  assert.equal(
    changed['src/cups.md'],
    '# Cups\n\n[salts](#salts-1)\n\n## Salts\n\n### Time\n\n### Water\n\nSoft, [top](#water).\n\n#### Salts\n\nFew.\n\n## Care\n\n[care](#care)\n',
  );
});

test('sections of two pages make a page that is named after its file, and their labels stay apart', () => {
  const page = (name) => `# ${name}\n\nText.\n\n## On ${name}\n\n[x][1]\n\n[1]: https://${name}.example\n`;
  const files = { ...BOOK, 'src/brew.md': page('a'), 'src/cups.md': page('b') };
  const note = 'src/hot-tips.md has the title "Hot tips", after its name';
  assert.equal(
    changes(files, 'src/brew.md#on-a src/cups.md#on-b src/hot-tips.md', [note])['src/hot-tips.md'],
    '# Hot tips\n\n## On a\n\n[x][1-2]\n\n[1-2]: https://a.example\n\n## On b\n\n[x][1-3]\n\n[1-3]: https://b.example\n',
  );
});

test('MDX gets just the imports that the text uses and the page lacks', () => {
  const imports =
    "import { Tabs, Card as Box } from 'kit';\nimport Cup from './cup.png';\nexport const size = [Cup];\n";
  const files = {
    ...DOCUSAURUS,
    'docs/cup.png': '',
    'docs/a.mdx': `${imports}import Note from 'note';\n\n# A\n\n<Tabs />\n\n## S\n\n<Box n={size} /><Tabs /><Note />\n\n[s](#s)\n`,
    'docs/b.mdx': front('B', "import { Tabs } from 'kit';\n\nSee [s](a.mdx#s).\n"),
  };
  const changed = changes(files, 'docs/a.mdx#s docs/b.mdx');
  assert.equal(changed['docs/a.mdx'], `${imports}\n# A\n\n<Tabs />\n`);
  assert.match(
    changed['docs/b.mdx'],
    /\n\nimport \{ Tabs \} from 'kit';\nimport \{ Card as Box \} from 'kit';\nimport Cup/,
  );
  const split = changes(files, 'docs/a.mdx#s docs/deep/s.mdx');
  assert.match(
    split['docs/deep/s.mdx'],
    /^import \{ Tabs, Card as Box \} from 'kit';\nimport Cup from '..\/cup.png';\n/,
  );
  assert.match(split['docs/b.mdx'], /\[s\]\(deep\/s.mdx\)/);
  const other = { ...files, 'docs/b.mdx': "import Note from 'other';\n\n# B\n" };
  assert.throws(() => planned(other, 'docs/a.mdx#s docs/b.mdx'), /each declare "Note"/);
});

test('an import in the section stays if the rest of the page uses it', () => {
  const files = {
    'p.md': '',
    'a.mdx': "# A\n\n## S\n\nimport P from './p.md';\n\n<P />\n\n## T\n\n<P />\n",
    'b.mdx': '# B\n',
  };
  assert.deepEqual(changes(files, 'a.mdx#s b.mdx'), {
    'a.mdx': "# A\n\nimport P from './p.md';\n\n## T\n\n<P />\n",
    'b.mdx': "import P from './p.md';\n\n# B\n\n## S\n\n<P />\n",
  });
  assert.throws(() => planned(files, 'a.mdx#s n.md'), /not read as MDX, and the text needs P/);
});

test('AsciiDoc gets the attributes that the text uses, and the other page keeps its own values', () => {
  const files = {
    'a.adoc': '= A\n:town: York\n:shop: Pot of {town}\n:idle: x\n\n== S\nAsk at {shop}.\n\n=== T\n',
    'b.adoc': '= B\n:town: Bath\n\n== One\n\n== Two\n\n{town}\n',
  };
  const settings = ':town: York\n:shop: Pot of {town}\n';
  assert.equal(changes(files, '--fit a.adoc#_s n.adoc')['n.adoc'], `= S\n${settings}\nAsk at {shop}.\n\n== T\n`);
  assert.equal(
    changes(files, 'a.adoc#_s b.adoc#_one')['b.adoc'],
    `= B\n:town: Bath\n\n== One\n\n${settings}\n=== S\nAsk at {shop}.\n\n==== T\n\n:town: Bath\n\n== Two\n\n{town}\n`,
  );
});

test('reStructuredText takes its label, targets and substitutions, and the other page’s adornments', () => {
  const section = `.. _wet:\n\n${rst('Water', '-', 'Use soft_ |cup|.\n\n')}`;
  const files = {
    ...SPHINX,
    'index.rst': rst('Top', '=', '.. toctree::\n\n   a\n   b\n'),
    'a.rst': `${rst('A', '=', 'A |cup|.\n\n')}${section}${rst('Rest', '-')}.. _soft: https://soft.example/\n.. |cup| replace:: mug\n`,
    'b.rst': `***\n B\n***\n\n${rst('One', '~', ':ref:`wet`\n')}`,
  };
  const tail = 'Use soft_ |cup|.\n\n.. _soft: https://soft.example/\n\n.. |cup| replace:: mug\n';
  assert.deepEqual(changes(files, 'a.rst#water b.rst'), {
    'a.rst': `${rst('A', '=', 'A |cup|.\n\n')}${rst('Rest', '-')}.. |cup| replace:: mug\n`,
    'b.rst': `${files['b.rst']}\n.. _wet:\n\n${rst('Water', '~', tail)}`,
  });
  assert.match(changes(files, 'a.rst#water w.rst')['index.rst'], / {3}a\n {3}w\n {3}b\n/);
  const anonymous = {
    ...files,
    'a.rst': `${rst('A', '=')}${rst('S', '-', 'See `x`__.\n\n')}${rst('T', '-', '__ https://x.example/\n')}`,
  };
  assert.throws(() => planned(anonymous, 'a.rst#s b.rst'), /parted from its target/);
});

test('a reference by name becomes a link to the other page', () => {
  const page = `${rst('A', '=', 'See Water_, wet_ and `it <Water_>`_.\n\n')}.. _wet:\n\n${rst('Water', '-', 'Back to A_.\n')}`;
  const files = { 'a.rst': page, 'b.rst': rst('B', '=') };
  const outside = changes(files, 'a.rst#water b.rst');
  assert.match(outside['a.rst'], /See `Water <b.rst#water>`__, `wet <b.rst#wet>`__ and `it <b.rst#water>`_\./);
  assert.match(outside['b.rst'], /`A <a.rst#a>`__/);
  const inSite = changes({ ...files, ...SPHINX, 'index.rst': '.. toctree::\n\n   a\n   b\n' }, 'a.rst#water b.rst');
  assert.match(inSite['a.rst'], /See `Water <b.html#water>`__, :ref:`wet <wet>` and/);
});

test('links by a label of MyST stay as they are', () => {
  const links = '[a](#wet) [b](wet) [c](#far)\n';
  const files = {
    ...SPHINX,
    'index.md': '(far)=\n# Top\n\n```{toctree}\na\nb\n```\n',
    'a.md': `# A\n\n${links}\n(wet)=\n## S\n\n${links}`,
    'b.md': `# B\n\n${links}`,
  };
  assert.equal(changes(files, '--fit a.md# b.md')['b.md'].split(links).length, 4);
  const split = changes(files, 'a.md#s wet.md');
  assert.deepEqual(
    [split['a.md'], split['wet.md'], split['b.md']],
    [`# A\n\n${links}`, `(wet)=\n# S\n\n${links}`, undefined],
  );
});

test('the anchor of a merged page goes after a tag that takes only a file', () => {
  const files = {
    '_config.yml': 'title: Tea\n',
    'a.md': front('A', 'Text.\n'),
    'b.md': front('B', '[a]({% link a.md %})\n'),
  };
  assert.equal(changes(files, 'a.md# b.md')['b.md'], front('B', '[a]({% link b.md %}#a)\n\n## A\n\nText.\n'));
});

test('a section of the first page joins its toctree', () => {
  const files = { ...SPHINX, 'index.md': '# Top\n\n```{toctree}\na\n```\n\n## S\n', 'a.md': '# A\n' };
  assert.equal(changes(files, 'index.md#s s.md')['index.md'], '# Top\n\n```{toctree}\na\ns\n```\n');
  assert.throws(() => planned(files, 'index.md#top a.md'), /its site starts from/);
});

test('text that leaves its site is named, and a chapter that was not listed gets an entry', () => {
  const files = { ...BOOK, 'src/brew.md': '# Brew\n\n## S\n', 'src/cups.md': '', 'src/spare.md': '# Spare\n' };
  changes(files, 'src/brew.md#s notes.md', [
    'no site publishes notes.md, so the text has left the site of src/brew.md',
  ]);
  const note = 'src/cups.md is published, and now has text of src/spare.md, which was not';
  changes(files, 'src/spare.md# src/cups.md', [note]);
  assert.match(changes(files, 'src/brew.md#s src/spare.md')['src/SUMMARY.md'], /\[Spare\]\(spare.md\)/);
});

test('moving all of a page removes it and its entry, and its links lead to the section', () => {
  const files = {
    ...BOOK,
    'src/cups.md': '# Cups\n\n[b](brew.md) [w](brew.md#water)\n',
    'README.md': '[b](src/brew.md)\n',
  };
  assert.deepEqual(changes(files, '--fit src/brew.md#brew src/cups.md'), {
    'src/brew.md': null,
    'src/SUMMARY.md': '- [Cups](cups.md)\n',
    'src/cups.md': `# Cups\n\n[b](#brew) [w](#water)\n\n${BREW.replace(/^#/gm, '##')}`,
    'README.md': '[b](src/cups.md#brew)\n',
  });
  changes(files, 'src/brew.md#brew src/cups.md', ['src/cups.md has a second title now; --fit would make it a section']);
  assert.deepEqual(planned(files, 'src/brew.md#brew src/new.md').plan.moves, [
    { from: 'src/brew.md', to: 'src/new.md' },
  ]);
});

test('a title in front matter becomes the heading of the merged text', () => {
  const note = 'content/brew.md is gone, and with it slug, weight, draft, layout in its front matter';
  for (const source of ['content/brew.md#', 'content/brew.md#brew'])
    assert.match(
      changes(HUGO, `${source} content/cups.md`, [note])['content/cups.md'],
      /#hot-water.*#brew.*\n\n## Brew\n\nPour.\n\n### Hot: water\n[\s\S]*\n#### Salts\n$/,
    );
});

test('a link that can name no section leads to the page, and an included page is not merged', () => {
  const files = {
    ...SPHINX,
    'index.rst': rst('Top', '=', ':doc:`a`\n\n.. toctree::\n\n   a\n   b\n'),
    'a.rst': rst('A', '='),
    'b.rst': rst('B', '='),
  };
  assert.equal(
    changes(files, '--fit a.rst#a b.rst')['index.rst'],
    rst('Top', '=', ':doc:`b`\n\n.. toctree::\n\n   b\n'),
  );
  const included = { ...BOOK, 'src/x.md': '{{#include brew.md}}\n' };
  assert.throws(() => planned(included, 'src/brew.md# src/cups.md'), /x.md:1 includes src\/brew.md/);
});

test('the proof refuses a split that loses an import, or a heading', () => {
  const files = { 'p.md': '', 'a.mdx': "import P from './p.md';\n\n# A\n\n## S\n\n<P />\n\n### T\n", 'b.mdx': '# B\n' };
  for (const [lost, reason] of [
    [/import.*/, /"\.\/p.md" would break/],
    ['### T', /lose a heading/],
  ]) {
    const { graph, plan } = planned(files, 'a.mdx#s b.mdx');
    plan.writes[1].after = Buffer.from(plan.writes[1].after.toString().replace(lost, ''));
    assert.throws(() => proven(graph, plan), reason);
  }
});

test('a merge with --redirect is staged whole, and undone whole', () => {
  const repo = new Repo(BOOK);
  const before = repo.state();
  assert.match(repo.ok('litdoc mv --redirect src/brew.md#brew src/cups.md#care'), /and removed src\/brew.md/);
  assert.match(repo.read('book.toml'), /brew.html" = "cups.html#brew"/);
  assert.equal(repo.ok('git diff --name-only; git ls-files src/brew.md'), '');
  repo.ok('litdoc lint --strict && litdoc undo');
  assert.deepEqual(repo.state(), before);
});

test('pages with CRLF come out as those with LF do', () => {
  const withCrlf = (files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text?.replaceAll('\n', '\r\n') ?? null]));
  const others = {
    'a.mdx': "import A from 'a';\nimport {\n  B,\n} from 'b';\n\n# A\n\nText.\n\n## S\n\n<A /><B />\n",
    'b.mdx': front('B', 'Text.\n'),
    'a.adoc': '= A\n:x: y\n\nText.\n\n== S\n\n{x}\n',
    'a.rst': `${rst('A', '=', 'Text.\n\n')}.. _soft: https://soft.example/\n\n${rst('S', '-', 'soft_\n')}`,
    'b.rst': `***\n B\n***\n\n${rst('One', '~')}`,
  };
  for (const [files, command] of [
    [BOOK, 'src/brew.md#water src/water.md'],
    [HUGO, 'content/brew.md#hot-water content/water.md'],
    [others, 'a.mdx#s b.mdx'],
    [others, '--fit a.adoc#_s n.adoc'],
    [others, 'a.rst#s b.rst#one'],
  ])
    assert.deepEqual(changes(withCrlf(files), command), withCrlf(changes(files, command)), command);
});
