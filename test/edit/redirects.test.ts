import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { pathMover } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { withRedirects } from '../../src/edit/redirects.ts';
import { graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

/** The files after each of the moves in turn, and the last one's notes. */
function moved(start, ...moves) {
  let [files, notes] = [start, ''];
  for (const [from, to] of moves) {
    const graph = graphOf(files);
    const plan = proven(graph, withRedirects(graph, planMove(graph, [{ from, to }])).plan);
    const written = Object.fromEntries(plan.writes.map(({ path, after }) => [path, after.toString()]));
    const newPath = pathMover(plan.moves);
    files = Object.fromEntries(Object.entries({ ...files, ...written }).map(([path, text]) => [newPath(path), text]));
    notes = plan.notes.join('\n');
  }
  return { ...files, notes };
}

const HUGO = { 'hugo.toml': 'baseURL = "https://example.org/site/"\n' };
const there = (folder) => [`${folder}a.md`, `${folder}b.md`];
const back = (folder) => there(folder).toReversed();
const onwards = (folder) => [`${folder}b.md`, `${folder}c.md`];

test('Hugo gets an alias in any kind of front matter, and loses it when the page moves back', () => {
  for (const [before, after] of [
    ['# A\n', '---\naliases:\n  - /a/\n---\n# A\n'],
    ['---\r\ntitle: A # t\r\n---\r\n', '---\r\ntitle: A # t\r\naliases:\r\n  - /a/\r\n---\r\n'],
    ['---\nAliases:\n- "/z"\nx: |\n  y\n---\n', '---\nAliases:\n- "/z"\n- "/a/"\nx: |\n  y\n---\n'],
    ['---\nx: |\n  y\n\n---\n', '---\nx: |\n  y\naliases:\n  - /a/\n\n---\n'],
    ["---\naliases: ['/z']\n---\n", "---\naliases: ['/z', '/a/']\n---\n"],
    ['---\naliases: /z\n---\n', '---\naliases: [/z, /a/]\n---\n'],
    ['---\naliases: # none\nx: 1\n---\n', '---\naliases: # none\n  - /a/\nx: 1\n---\n'],
    ["+++\ntitle = 'A'\n[params]\nx = 1\n+++\n", "+++\ntitle = 'A'\naliases = ['/a/']\n[params]\nx = 1\n+++\n"],
    ['+++\naliases = [\n  "/z" # z\n]\n+++\n', '+++\naliases = [\n  "/z", # z\n  "/a/"\n]\n+++\n'],
    ['{\n\t"title": "A"\n}\n', '{\n\t"title": "A",\n\t"aliases": [\n\t\t"/a/"\n\t]\n}\n'],
  ]) {
    const files = { ...HUGO, 'content/a.md': before };
    assert.equal(moved(files, there('content/'))['content/b.md'], after);
    assert.equal(moved(files, there('content/'), back('content/'))['content/a.md'], after.replace('/a/', '/b/'));
  }
});

test("a translation's aliases are relative, and follow it to another folder", () => {
  const files = { 'hugo.toml': '[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n', 'content/a.fr.md': '' };
  const after = moved(files, ['content/a.fr.md', 'content/b.fr.md'], ['content/b.fr.md', 'content/x/c.fr.md']);
  assert.equal(after['content/x/c.fr.md'], '---\naliases:\n  - ../a/\n  - ../b/\n---\n');
});

test("another page's alias for the new URL goes", () => {
  const files = { ...HUGO, 'content/a.md': '', 'content/z.md': '---\nx: 1\naliases: [/b]\n---\n' };
  assert.equal(moved(files, there('content/'))['content/z.md'], '---\nx: 1\n---\n');
});

test('a folder is redirected page by page, and what has no front matter goes to _redirects', () => {
  const files = { ...HUGO, 'content/x/a.md': '', 'content/x/p.png': '' };
  assert.match(
    moved(files, ['content/x', 'content/y']).notes,
    /add "\/site\/x\/p.png \/site\/y\/p.png 301" to a _redirects/,
  );
  const after = moved({ ...files, 'static/_redirects': '# Last\n/* /404.html 404' }, ['content/x', 'content/y']);
  assert.match(after['content/y/a.md'], /- \/x\/a\/\n/);
  assert.equal(
    after['static/_redirects'],
    '/site/x/ /site/y/ 301\n/site/x/p.png /site/y/p.png 301\n# Last\n/* /404.html 404',
  );
});

const DOCUSAURUS = (plugin) =>
  `const config = {\n  presets: ['classic'],\n  plugins: [${plugin}],\n};\nexport default config;\n`;
const PLUGIN = "'@docusaurus/plugin-client-redirects'";
const ASTRO = (more) =>
  `import starlight from '@astrojs/starlight';\nimport { defineConfig } from 'astro/config';\nexport default defineConfig({\n\tintegrations: [starlight({})],\n${more}});\n`;
const MINTLIFY = (more) => `{\n  "colors": { "primary": "#000" },\n  "navigation": {}${more}\n}\n`;

for (const [name, config, folder, before, write] of [
  [
    'mdBook',
    'book.toml',
    'src/',
    '[book]',
    (...all) => `[book]\n\n[output.html.redirect]\n${all.map(([a, b]) => `"/${a}.html" = "${b}.html"\n`).join('')}`,
  ],
  [
    'mdBook, by dotted keys',
    'book.toml',
    'src/',
    "[output.html]\nredirect.'/z.html' = 'https://z.org'\nx = 1\n",
    (...all) =>
      `[output.html]\nredirect.'/z.html' = 'https://z.org'\n${all.map(([a, b]) => `redirect.'/${a}.html' = '${b}.html'\n`).join('')}x = 1\n`,
  ],
  [
    'MkDocs',
    'mkdocs.yml',
    'docs/',
    'plugins:\n  - redirects\nsite_name: x\n',
    (...all) =>
      `plugins:\n  - redirects:\n      redirect_maps:\n${all.map(([a, b]) => `        ${a}.md: ${b}.md\n`).join('')}site_name: x\n`,
  ],
  [
    'Docusaurus',
    'docusaurus.config.js',
    'docs/',
    DOCUSAURUS(PLUGIN),
    (...all) =>
      DOCUSAURUS(
        `[${PLUGIN}, { redirects: [${all.map(([a, b]) => `{ from: '/docs/${a}', to: '/docs/${b}' }`).join(', ')}] }]`,
      ),
  ],
  [
    'Starlight',
    'astro.config.mjs',
    'src/content/docs/',
    ASTRO(''),
    (...all) => ASTRO(`\tredirects: {\n${all.map(([a, b]) => `\t\t'/${a}/': '/${b}/',\n`).join('')}\t},\n`),
  ],
  [
    'Mintlify',
    'docs.json',
    '',
    MINTLIFY(''),
    (...all) =>
      MINTLIFY(
        `,\n  "redirects": [\n${all.map(([a, b]) => `    {\n      "source": "/${a}",\n      "destination": "/${b}"\n    }`).join(',\n')}\n  ]`,
      ),
  ],
])
  test(`${name} gets redirects without chains or loops, with either line end`, () => {
    for (const ends of [(text) => text, (text) => text.replaceAll('\n', '\r\n')]) {
      if (ends(before) === before && ends('\n') !== '\n') continue;
      const files = { [config]: ends(before), [`${folder}a.md`]: '# A\n' };
      assert.equal(moved(files, there(folder))[config], ends(write('ab')));
      assert.equal(moved(files, there(folder), onwards(folder))[config], ends(write('ac', 'bc')));
      assert.equal(moved(files, there(folder), back(folder))[config], ends(write('ba')));
    }
  });

test('Docusaurus: redirects in a file of their own, with several old URLs', () => {
  const files = {
    'docusaurus.config.js': `import redirects from './old.js';\n${DOCUSAURUS(`[${PLUGIN}, { redirects }]`)}`,
    'old.js': 'export default [\n  { to: "/docs/a", from: ["/z", "/docs/b"] },\n];\n',
    'docs/a.md': '',
  };
  assert.equal(
    moved(files, there('docs/'))['old.js'],
    'export default [\n  { to: "/docs/b", from: ["/z"] },\n  { from: "/docs/a", to: "/docs/b" },\n];\n',
  );
});

test('Jekyll gets redirect_from where the plugin is on', () => {
  const files = { '_config.yml': 'plugins: [jekyll-redirect-from]\n', 'a.md': '---\n---\n' };
  assert.equal(moved(files, there(''))['b.md'], '---\nredirect_from:\n  - /a.html\n---\n');
  const without = moved({ ...files, '_config.yml': 'theme: minima\n' }, there(''));
  assert.equal(without['b.md'], files['a.md']);
  assert.match(without.notes, /add jekyll-redirect-from to the plugins in _config.yml, and add "\/a.html" to the list/);
});

test('where a site has no means, a note says what to add', () => {
  const notesOf = (files) => moved({ ...files, 'docs/a.md': '' }, there('docs/')).notes;
  assert.match(
    notesOf({ 'mkdocs.yml': 'site_name: x\n' }),
    /install mkdocs-redirects.* "a.md": "b.md" to redirect_maps/,
  );
  assert.match(
    notesOf({ 'docusaurus.config.js': DOCUSAURUS(`[${PLUGIN}, { redirects: load() }]`) }),
    /add \{ from: "\/docs\/a", to: "\/docs\/b" \} to redirects/,
  );
  assert.match(notesOf({}), /docs\/a.md, which no known site publishes/);
});

test('an inferred site uses its _redirects file', () => {
  const names = ['a', 'd', 'e', 'f', 'g', 'h'];
  const links = names.map((name) => `[${name}](/guide/${name})\n`).join('');
  const pages = Object.fromEntries(names.map((name) => [`content/guide/${name}.md`, links]));
  const repo = new Repo({ ...pages, 'public/_redirects': '/z  /guide/a#x  302\n' });
  repo.ok('litdoc mv --redirect content/guide/a.md content/guide/b.md');
  assert.equal(repo.read('public/_redirects'), '/z  /guide/b#x  302\n/guide/a /guide/b 301\n');
  repo.ok('litdoc mv --redirect content/guide/b.md content/guide/a.md');
  assert.equal(repo.read('public/_redirects'), '/z  /guide/a#x  302\n/guide/b /guide/a 301\n');
});

test('redirects are previewed, staged and undone with the move, and keep the encoding', () => {
  const repo = new Repo({ ...HUGO, 'content/a.md': Buffer.from('\ufeff---\ntitle: é\n---\n', 'utf16le') });
  const state = repo.state();
  assert.match(repo.ok('litdoc mv -n --redirect content/a.md content/b.md'), /^\+aliases:/m);
  assert.deepEqual(repo.state(), state);
  assert.match(repo.ok('litdoc mv --redirect content/a.md content/b.md'), /redirected 1 URL\./);
  assert.equal(repo.read('content/b.md', 'utf16le'), '\ufeff---\ntitle: é\naliases:\n  - /a/\n---\n');
  repo.ok('git diff --exit-code && litdoc undo');
  assert.deepEqual(repo.state(), state);
});

test('a config of another name gets the redirect, or the one that it inherits its plugins from', () => {
  const files = { 'mkdocs.public.yml': 'INHERIT: base.yml\nsite_name: T\n', 'docs/a.md': '# A\n' };
  const withPlugin = (name) => moved({ ...files, 'base.yml': `plugins:\n  - ${name}\n` }, there('docs/'));
  assert.match(withPlugin('redirects')['base.yml'], /redirect_maps:\n +"?a\.md"?: "?b\.md/);
  assert.match(withPlugin('search').notes, /add redirects to the plugins in base\.yml/);
});
