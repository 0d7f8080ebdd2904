import assert from 'node:assert/strict';
import { test } from 'node:test';
import { complete } from '../support/completion.ts';
import { Client } from '../support/lsp.ts';
import { Repo } from '../support/repo.ts';

/** Each case is the page, its text, and what must be offered: the first item, or several in any order, or nothing. */
function cases(title, files, rows) {
  test(title, async (t) => {
    const client = await Client.start(t, new Repo(files));
    const faults = [];
    for (const [page, marked, wanted] of rows) {
      const items = await complete(client, page, marked);
      const texts = items.map(({ textEdit }) => textEdit.newText);
      const isRight =
        typeof wanted === 'string'
          ? texts[0] === wanted
          : wanted.length === 0
            ? texts.length === 0
            : wanted.every((one) => (one.startsWith('!') ? !texts.includes(one.slice(1)) : texts.includes(one)));
      if (!isRight) faults.push(`${JSON.stringify(marked)} wants ${wanted} but gets ${texts.join(' ')}`);
      for (const { filterText, typed } of items) assert.ok(filterText.startsWith(typed), filterText);
      await client.close(page);
    }
    assert.deepEqual([...faults, ...client.messages], []);
  });
}

const TEA = '# Green tea\n\n## Boil the water\n\n<a id="pot"></a>\n';
const notebook = (line) =>
  JSON.stringify(
    {
      cells: [
        { cell_type: 'markdown', source: ['# N\n', line] },
        { cell_type: 'code', source: ['x'] },
      ],
      nbformat: 4,
    },
    null,
    1,
  );

cases(
  'Markdown on a forge',
  {
    'README.md': '# Home\n',
    'docs/a.md': '',
    'docs/b.md': TEA,
    'docs/my (old notes.md': '# Old\n',
    'docs/img/cup.png': '',
    'docs/sub/c.md': '# C\n',
  },
  [
    ['docs/a.md', '[a](‸', ['b.md', 'sub/c.md', 'sub/', '../README.md', 'my%20%28old%20notes.md']],
    ['docs/a.md', 'See [a](‸) and more (words).', ['b.md']],
    ['docs/a.md', '[a](../‸', ['../README.md', '!b.md']],
    ['docs/a.md', '[a](../docs/‸)', ['../docs/b.md']],
    ['docs/a.md', '[a](./‸)', ['./b.md', './sub/c.md']],
    ['docs/a.md', '[a](/docs/s‸)', '/docs/sub/'],
    ['docs/a.md', '[a](<my‸>)', 'my (old notes.md'],
    ['docs/a.md', '[a](b.md#‸', ['green-tea', 'boil-the-water', 'pot']],
    ['docs/a.md', '# Own\r\n\r\n😀 [a](#‸)\r\n', 'own'],
    ['docs/a.md', '[a](b.md#the wat‸)', 'boil-the-water'],
    ['docs/a.md', '[a](tea green‸)', 'b.md'],
    ['docs/a.md', '[a](boil water‸', 'b.md#boil-the-water'],
    ['docs/a.md', '![](‸', ['img/cup.png', '!b.md']],
    ['docs/a.md', '[![x](img/cup.png)](‸', ['b.md']],
    ['docs/a.md', '[label]: ‸', ['b.md']],
    ['docs/a.md', '[label]: b.md#‸\n', ['pot']],
    ['docs/a.md', '<a href="‸', ['b.md']],
    ['docs/a.md', '<img src="‸">', 'img/cup.png'],
    ['docs/a.md', '[a][‸\n\n[My label]: b.md\n', 'My label'],
    ['docs/a.md', '[a][gre‸]', 'Green tea'],
    ['docs/a.md', 'See [[boil‸', 'Boil the water'],
    ['docs/a.md', 'See [[‸]]', ['pot', 'Green tea']],
    ['docs/a.md', 'A note[^‸\n\n[^why]: Because.\n', 'why'],
    ['docs/a.md', '`[a](‸`', []],
    ['docs/a.md', '`[a](‸)` x', []],
    ['docs/a.md', '```\n[a](‸\n```\n', []],
    ['docs/a.md', '    [a](‸\n', []],
    ['docs/a.md', '<!-- [a](‸ -->', []],
    ['docs/a.md', 'Plain words: b‸', []],
    ['docs/a.md', '[a](b.md) b‸', []],
    ['docs/a.md', '[a](b.md "b‸', []],
    ['docs/a.md', '[a](https://b‸', []],
    ['docs/n.ipynb', notebook('[a](‸'), ['b.md']],
    ['docs/n.ipynb', notebook('é [a](b.md#‸)\n'), ['pot']],
    ['docs/n.ipynb', notebook('<a href="‸'), ['b.md']],
    ['docs/n.ipynb', notebook('[x]: ‸'), ['b.md']],
    ['docs/n.ipynb', notebook('').replace('"x"', '"[a](‸"'), []],
    ['docs/x.ts', '// See [a](‸\nlet a;\n', ['b.md']],
    ['docs/x.ts', '/**\n * See [a](b.md#‸)\n */\n', ['pot']],
    ['docs/x.py', 'def f():\n    """See [a](‸\n    """\n', ['b.md']],
    ['docs/x.ts', 'const b = calls[a](‸);\n', []],
    ['docs/x.ts', 'const b = "[a](‸";\n', []],
  ],
);

cases(
  'regions, tags and terms',
  {
    'a.md': '',
    'b.md': '---\ntags: [hot drinks, cheap]\ntype: recipe\nid: REQ-1\n---\n# B\n\nA <dfn>kettle</dfn> boils.\n',
    'sub/c.md': '',
  },
  [
    ['a.md', '<!-- litdoc:‸', ['toc', 'backlinks', 'title']],
    ['a.md', '<!-- litdoc:gl‸ -->', 'glossary'],
    ['a.md', '<!-- litdoc:toc depth=2 ‸ -->', ['files=', '!depth=']],
    ['a.md', '<!-- litdoc:list tag=‸', ['cheap', '"hot drinks"']],
    ['a.md', '<!-- litdoc:list type=‸-->', 'recipe'],
    ['a.md', '<!-- litdoc:files folder=s‸ -->', 'sub'],
    ['a.md', '# A\n<!-- tags: cheap, ho‸ -->', 'hot drinks'],
    ['a.md', '---\ntags: [ch‸]\n---\n', 'cheap'],
    ['a.md', '---\ntags:\n  - x\n  - ch‸\n---\n', 'cheap'],
    ['a.mdx', '{/* litdoc:t‸', ['toc']],
    ['a.adoc', '// litdoc:t‸', ['toc']],
    ['a.md', '[[req‸', 'REQ-1'],
    ['a.md', '[[kett‸', 'kettle'],
    ['a.md', '```\n<!-- litdoc:‸\n```\n', []],
    ['a.md', '---\ntags: [x,\n  "ch‸\n---\n', 'cheap'],
    ['a.md', '+++\ntags = [\n  "ch‸",\n]\n+++\n', 'cheap'],
    ['a.md', '---\nnote: |\n  tags: ch‸\n---\n', []],
    ['a.md', 'Its tags: ‸', []],
  ],
);

cases(
  'AsciiDoc',
  {
    'book.adoc': '= Book\n\ninclude::a.adoc[]\n\ninclude::b.adoc[]\n',
    'a.adoc': '',
    'b.adoc': '[[tea]]\n== Green tea\n\n== Water\n',
    'cup.png': '',
  },
  [
    ['a.adoc', 'See xref:‸', ['b.adoc', 'tea', '!cup.png']],
    ['a.adoc', 'See xref:b.adoc#‸[]', ['tea', '_water']],
    ['a.adoc', 'See <<‸', ['tea', '_water', 'b.adoc#']],
    ['a.adoc', 'See <<green‸>>', 'tea'],
    ['a.adoc', 'include::‸', ['b.adoc', '!cup.png']],
    ['a.adoc', 'image::‸', 'cup.png'],
    ['a.adoc', 'A link:c‸[cup]', 'cup.png'],
    ['a.adoc', '----\nxref:‸\n----\n', []],
  ],
);

cases(
  'Antora',
  {
    'antora.yml': 'name: shop\nversion: ~\n',
    'modules/ROOT/pages/a.adoc': '',
    'modules/ROOT/pages/b.adoc': '= B\n',
    'modules/api/pages/c.adoc': '= Calls\n',
    'modules/ROOT/partials/p.adoc': '',
    'modules/ROOT/images/cup.png': '',
  },
  [
    ['modules/ROOT/pages/a.adoc', 'xref:‸', ['b.adoc', 'api:c.adoc']],
    ['modules/ROOT/pages/a.adoc', 'xref:api:‸', 'api:c.adoc'],
    ['modules/ROOT/pages/a.adoc', 'include::partial$‸', 'partial$p.adoc'],
    ['modules/ROOT/pages/a.adoc', 'image::‸', 'cup.png'],
  ],
);

cases(
  'Sphinx',
  {
    'docs/conf.py': 'project = "x"\nextensions = ["myst_parser"]\n',
    'docs/index.rst': '',
    'docs/m.md': '',
    'docs/guide/tea.rst': '.. _brewing:\n\nGreen tea\n=========\n',
    'docs/cup.png': '',
  },
  [
    ['docs/index.rst', 'See :doc:`‸', ['guide/tea', 'm', '!cup.png']],
    ['docs/index.rst', 'See :doc:`/gu‸` and ``x``.', '/guide/tea'],
    ['docs/index.rst', 'See :doc:`the page <green‸', 'guide/tea'],
    ['docs/index.rst', 'See :ref:`‸', 'brewing'],
    ['docs/index.rst', 'See :ref:`‸ and ``code`` or `this`.', 'brewing'],
    ['docs/index.rst', 'See :ref:`green t‸`', 'brewing'],
    ['docs/index.rst', '.. toctree::\n   :maxdepth: 1\n\n   ‸\n', ['guide/tea']],
    ['docs/index.rst', '.. toctree::\n\n   Tea <gu‸\n', 'guide/tea'],
    ['docs/index.rst', '.. image:: ‸\n', 'cup.png'],
    ['docs/index.rst', 'Own part\n========\n\nSee `own‸`_.', 'Own part'],
    ['docs/index.rst', 'See ``:doc:`‸``', []],
    ['docs/index.rst', 'Code::\n\n   :doc:`‸\n', []],
    ['docs/m.md', 'See {doc}`‸', ['guide/tea']],
    ['docs/m.md', 'See {ref}`‸`', 'brewing'],
    ['docs/m.md', '```{toctree}\ngu‸\n```\n', 'guide/tea'],
    ['docs/m.md', '[a](#‸)', 'brewing'],
  ],
);

cases(
  'Hugo',
  {
    'hugo.toml': 'baseURL = "https://example.org/"\n',
    'layouts/_default/single.html': '{{ .Content }}',
    'content/drinks/milk.md': '',
    'content/drinks/tea.md': `---\ntitle: Green tea\n---\n${TEA}`,
    'content/drinks/new.md': '---\ndraft: true\n---\n',
    'content/food/x.md': '---\nslug: bread\n---\n',
    'static/cup.png': '',
  },
  [
    ['content/drinks/milk.md', '[a](‸', ['../tea/', '../../food/bread/', '!../new/', '!tea.md']],
    ['content/drinks/milk.md', '[a](/‸)', ['/drinks/tea/', '/food/bread/', '/cup.png']],
    ['content/drinks/milk.md', '[a](../‸)', ['../tea/']],
    ['content/drinks/milk.md', '[b](/food/bread)\n[a](green‸)', '/drinks/tea'],
    ['content/drinks/milk.md', '[a](../tea/#‸)', ['boil-the-water']],
    ['content/drinks/milk.md', '![](/‸)', '/cup.png'],
    ['content/drinks/milk.md', '[a]({{< ref "‸', ['tea.md', '../food/x.md']],
    ['content/drinks/milk.md', '[a]({{< relref "tea#‸" >}})', ['boil-the-water']],
  ],
);

cases(
  'MkDocs',
  { 'mkdocs.yml': 'site_name: x\nnav:\n  - a.md\n', 'README.md': '', 'docs/a.md': '', 'docs/sub/b.md': TEA },
  [
    ['docs/a.md', '[a](‸', ['sub/b.md', '!../README.md']],
    ['mkdocs.yml', 'site_name: x\nnav:\n  - a.md\n  - Tea: ‸\n', ['sub/b.md']],
    ['mkdocs.yml', 'site_name: x\nnav:\n  - green t‸\n', 'sub/b.md'],
    ['mkdocs.yml', 'site_name: ‸\nnav:\n  - a.md\n', []],
  ],
);

cases(
  'Docusaurus',
  {
    'docusaurus.config.js':
      'module.exports = { url: "https://example.org", baseUrl: "/", presets: [["classic", { docs: { sidebarPath: "./sidebars.js" } }]] };',
    'sidebars.js': 'module.exports = { main: ["a"] };',
    'docs/a.mdx': '',
    'docs/01-sub/b.md': TEA,
  },
  [
    ['docs/a.mdx', '[a](green‸', '01-sub/b.md'],
    ['docs/a.mdx', '[a](/docs/‸', ['/docs/sub/b']],
    ['sidebars.js', 'module.exports = { main: ["a", "‸"] };', ['sub/b']],
  ],
);

cases(
  'a translated site',
  {
    'hugo.toml': 'defaultContentLanguage = "en"\n[languages.en]\nweight = 1\n[languages.de]\nweight = 2\n',
    'content/a.md': '',
    'content/a.de.md': '',
    'content/tea.md': '',
    'content/tea.de.md': '',
  },
  [
    ['content/a.md', '[a](te‸', 'tea.md'],
    ['content/a.de.md', '[a](te‸', 'tea.md'],
  ],
);

cases('Jekyll', { '_config.yml': 'title: x\n', Gemfile: 'gem "jekyll"', 'a.md': '', 'sub/b.md': `---\n---\n${TEA}` }, [
  ['a.md', '---\n---\n[a]({% link ‸', ['sub/b.md']],
  ['a.md', '---\n---\n[a]({% link sub/b.md %}#bo‸)', 'boil-the-water'],
]);

cases('Obsidian', { '.obsidian/app.json': '{}', 'a.md': '', 'deep/My note.md': TEA, 'cup.png': '' }, [
  ['a.md', '[[my n‸', 'My note'],
  ['a.md', '[[My note#bo‸]]', 'Boil the water'],
  ['a.md', '![[cu‸]]', 'cup.png'],
]);

test('the rest of a closed destination is replaced, and the words after an open one are not', async (t) => {
  const client = await Client.start(t, new Repo({ 'a.md': '', 'b.md': TEA }));
  assert.equal((await complete(client, 'a.md', '[a](b‸ad.md) x'))[0].applied, '[a](b.md) x');
  assert.equal((await complete(client, 'a.md', '[a](b‸words here'))[0].applied, '[a](b.mdwords here');
  assert.equal((await complete(client, 'a.md', '[a](b.md#bo‸x "T")'))[0].applied, '[a](b.md#boil-the-water "T")');
});

test('a long list is cut short, and typing finds what was cut', async (t) => {
  const pages = Array.from({ length: 300 }, (_, i) => [`p/${i}.md`, `# Page ${i}\n`]);
  const client = await Client.start(t, new Repo({ ...Object.fromEntries(pages), 'a.md': '' }));
  assert.equal((await complete(client, 'a.md', '[a](‸')).length, 100);
  assert.equal((await client.request('textDocument/completion', client.at('a.md', '(|'))).isIncomplete, true);
  assert.equal((await complete(client, 'a.md', '[a](page 99‸'))[0].label, 'p/99.md');
});

const MANUAL = ['tea', 'milk', 'sugar', 'cups', 'pots', 'water'];
cases(
  'a site whose conventions are inferred',
  Object.fromEntries(
    MANUAL.map((name, i) => [
      `docs/0${i}-${name}.md`,
      `# ${name}\n\n## How much\n\n${MANUAL.map((other) => `[${other}](/manual/${other}/)`).join(' ')}\n`,
    ]).concat([['docs/09-new.md', '# New\n']]),
  ),
  [
    ['docs/09-new.md', '[a](/manual/su‸)', '/manual/sugar/'],
    ['docs/09-new.md', '[a](/manual/tea/#h‸)', ['how-much']],
  ],
);
