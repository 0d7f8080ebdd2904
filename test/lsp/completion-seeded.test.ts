import assert from 'node:assert/strict';
import { test } from 'node:test';
import { complete, show } from '../support/completion.ts';
import { Client } from '../support/lsp.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

const SITES = [
  ['docs', {}],
  ['docs', { 'mkdocs.yml': 'site_name: x\n' }],
  [
    'content',
    { 'hugo.toml': 'baseURL = "https://example.org/shop/"\n', 'layouts/_default/single.html': '{{ .Content }}' },
  ],
  ['docs', { 'docusaurus.config.js': 'module.exports = { baseUrl: "/", presets: [["classic", { docs: {} }]] };' }],
];
const FOLDERS = ['', 'a/', 'a/b c/', 'é/'];
const NAMES = ['tea', 'two words', 'x(1', 'q[a]', '50%', 'thé', 'a&b'];
const TITLES = ['Boil it', 'Boil it', 'C++ & more', 'Crème brûlée', '1. First'];
const LINKS = ['[a](‸)', '[a](<‸>)', '<a href="‸">a</a>', '[a][r]\n\n[r]: ‸'];

for (let seed = 0; seed < rounds(SITES.length); seed++) {
  test(`every offered path and anchor lints clean and reaches what it said, seed ${seed}`, async (t) => {
    const { pick, times } = seeded(seed);
    const [root, settings] = SITES[seed % SITES.length];
    const body = () => times(3, () => `## ${pick(TITLES)}\n`).join('\n');
    const pages = [0, 1, 2, 3].map(() => [`${root}/${pick(FOLDERS)}${pick(NAMES)}.md`, body()]);
    const page = `${root}/${pick(FOLDERS)}here.md`;
    const client = await Client.start(t, new Repo({ ...settings, ...Object.fromEntries(pages), [page]: '' }));
    const reached = new Set();
    const tryAll = async (link, typed) => {
      const items = await complete(client, page, `${link.replace('‸', `${typed}‸`)}\n`);
      for (const { applied, detail, kind } of items) {
        show(client, page, applied);
        assert.deepEqual(await client.diagnostics(page), [], applied);
        const isFolder = kind === 19;
        if (isFolder) continue;
        const [, path, fragment] = new RegExp(`((?:${root}/|layouts/|\\w+\\.).*?)(?:#(.*?))?\\)?$`).exec(
          detail.replace(/^.*? \((?=docs|content|layouts)/, ''),
        );
        const at = client.at(page, `${link.slice(0, link.indexOf('‸'))}|`);
        const [{ uri, range }] = await client.request('textDocument/definition', at);
        assert.equal(decodeURIComponent(uri), decodeURIComponent(client.uri(path)), applied);
        if (fragment)
          assert.ok(detail.startsWith(client.repo.read(path).split('\n')[range.start.line].slice(3)), applied);
        reached.add(fragment ? 'an anchor' : path);
      }
      return items;
    };
    for (const typed of ['', pick(['../', './', '/', 'boil'])]) {
      const link = pick(LINKS);
      const items = await tryAll(link, typed);
      const other = items.find(
        ({ detail, label }) => !label.includes('#') && pages.some(([path]) => detail.includes(path)),
      );
      if (other) await tryAll(link, `${other.textEdit.newText}#`);
    }
    assert.ok(reached.has('an anchor') && reached.size > 2, [...reached].join());
  });
}
