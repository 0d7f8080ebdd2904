import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, graphOf, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const NAMES = ['tea', 'milk', 'mead', 'soda'];
const links = (...targets) => `${targets.map((target) => `[x](${target})`).join('\n')}\n`;

/** Four pages that all link to one another's heading. */
function siteOf({ file, link, anchor = 'hot-water' }) {
  const others = (name) => NAMES.filter((other) => other !== name).map((other) => `${link(other)}#${anchor}`);
  return Object.fromEntries(NAMES.map((name) => [file(name), `## Hot Water\n\n${links(...others(name))}`]));
}

const STYLES = {
  'no extension': { file: (n) => `docs/g/${n}.md`, link: (n) => n },
  'html for md': { file: (n) => `docs/g/${n}.md`, link: (n) => `./${n}.html` },
  'a base URL': { file: (n) => `docs/g/${n}.md`, link: (n) => `/manual/v2/g/${n}` },
  'a docs folder as root': { file: (n) => `docs/g/${n}.md`, link: (n) => `/g/${n}.md` },
  'number prefixes': { file: (n) => `docs/1.g/0${n.length}-${n}.md`, link: (n) => `/g/${n}` },
  'flat names': { file: (n) => `docs/${n.at(-1)}${n[1]}/${n}.md`, link: (n) => `/docs/${n}` },
  'folder-style URLs': { file: (n) => `docs/g/${n}.md`, link: (n) => `../${n}/` },
  'a language folder': { file: (n) => `docs/en/g/${n}.md`, link: (n) => `/g/${n}/` },
  'another slug rule': { file: (n) => `docs/g/${n}.md`, link: (n) => `/g/${n}`, anchor: 'Hot-Water' },
};

for (const [name, style] of Object.entries(STYLES)) {
  test(`${name}: lint is quiet, the hook is not, and edits keep the style`, () => {
    const files = siteOf(style);
    assert.deepEqual([...brokenIn(files), ...unjudgedIn(files)], []);

    const repo = new Repo(files);
    const [tea, milk] = [style.file('tea'), style.file('milk')];
    repo.ok(`git rm -q ${tea}`);
    assert.equal(repo.broken({ staged: true }).length, 3);
    repo.ok(`git reset -q --hard && sed -i.old 1s/Hot/Cold/ ${tea} && git add ${tea} && git clean -qf`);
    assert.equal(repo.broken({ staged: true }).length, 3);

    repo.ok(`git reset -q --hard && litdoc mv ${tea} ${tea.replace('tea', 'tee')}`);
    assert.equal(repo.read(milk), files[milk].replace('tea', 'tee'));
  });
}

test('a static folder is found from the images in it', () => {
  const files = siteOf(STYLES['a base URL']);
  files['docs/g/tea.md'] += '![a](/img/a.png)\n![b](/img/b.png)\n';
  const repo = new Repo({ ...files, 'public/img/a.png': 'a', 'public/img/b.png': 'b' });
  repo.ok('litdoc mv public/img/a.png public/img/c.png');
  assert.match(repo.read('docs/g/tea.md'), /\(\/img\/c\.png\)/);
});

test('a missing source is an error in an inferred site, and a URL that leads nowhere is in doubt', () => {
  const files = { ...siteOf(STYLES['a base URL']), 'docs/z.md': links('gone.md', '/manual/v2/api/') };
  assert.deepEqual(brokenIn(files), ['gone.md']);
  assert.deepEqual(unjudgedIn(files), ['/manual/v2/api/']);
});

test('a few stale links in plain Markdown are not explained away', () => {
  const files = siteOf({ file: (n) => `docs/${n}.md`, link: (n) => `${n}.md` });
  files['docs/z.md'] = links('tea', '/milk.md');
  assert.deepEqual(graphOf(files).inferred, []);
  assert.deepEqual(brokenIn(files), ['tea', '/milk.md']);
});

test('links that a commit breaks are no evidence for a convention', () => {
  const repo = new Repo({
    ...siteOf({ file: (n) => `docs/${n}.md`, link: (n) => `/docs/${n}.md` }),
  });
  repo.ok('git mv docs manual');
  assert.equal(repo.broken({ staged: true }).length, 12);
});

const contents = (mark = (_) => '') =>
  links('#setup', '#use', '#care', '#repair') +
  ['Setup', 'Use', 'Care', 'Repair'].map((title, i) => `\n## ${mark(i + 1)}${title}\n`).join('');
const numbered = contents((n) => `${n}. `);
const eachPage = (text) => Object.fromEntries(NAMES.map((name) => [`docs/${name}.md`, text]));

const MISTAKES = {
  'numbered headings in a lone README': [{ 'README.md': numbered }, 4],
  'numbered headings in every page': [eachPage(numbered), 16],
  'an emoji before every heading': [eachPage(contents(() => '🔥 ')), 16],
  'extensions left out in one page': [{ ...eachPage('# A\n'), 'docs/z.md': links(...NAMES) }, 4],
  'a renamed folder': [siteOf({ file: (n) => `docs/${n}.md`, link: (n) => `/manual/${n}.md` }), 12],
  'moved images': [{ ...eachPage(links('/img/a.png', '/img/b.png')), 'art/img/a.png': '', 'art/img/b.png': '' }, 8],
};

for (const [name, [files, broken]] of Object.entries(MISTAKES)) {
  test(`${name}: a mistake, unless something else shows a site`, () => {
    assert.equal(brokenIn(files).length, broken);
    assert.deepEqual(brokenIn({ ...files, CNAME: 'tea.example\n' }), []);
  });
}

test('fragments that a commit breaks are no evidence, even in a published folder', () => {
  const repo = new Repo({ ...eachPage(contents()), 'docs/.nojekyll': '' });
  repo.ok(`sed -i.old 's/^## /## 1. /' docs/tea.md && git add docs/tea.md`);
  assert.equal(repo.broken({ staged: true }).length, 4);
});

test('only the fragments on which two rules differ are weighed', () => {
  const odd = `## A & B\n## C & D\n## E & F\n`;
  const files = {
    ...eachPage(contents().repeat(5)),
    'docs/.nojekyll': '',
    'docs/z.md': odd + links('#a-b', '#c-d', '#e-f'),
  };
  assert.deepEqual(brokenIn(files), []);
  assert.equal(brokenIn({ ...files, 'docs/y.md': odd + links('#a--b', '#c--d') }).length, 3);
});

test('a rule for IDs excuses no fragment that fits no heading', () => {
  const gone = ['#a', '#b', '#c', '#d', '#e', '#f'];
  assert.deepEqual(brokenIn({ 'docs/.nojekyll': '', 'docs/a.md': numbered + links(...gone) }), gone);
});

test('a rule for IDs needs a sign of a site however many links show it, and plain titles do not outvote them', () => {
  const page = `## Tea (loose)\n## Milk, hot\n${links('#tea-(loose)', '#milk,-hot')}${contents()}`;
  assert.equal(brokenIn({ 'docs/a.md': page }).length, 2);
  const files = { ...eachPage(page), 'docs/z.md': links('#gone') };
  assert.equal(brokenIn(files).length, Object.keys(files).length * 2 - 1);
  assert.deepEqual(brokenIn({ ...files, 'docs/.nojekyll': '' }), ['#gone']);
});

test('one root comes before one a language, unless the links tell them apart', () => {
  const pagesIn = (folder, anchor) => siteOf({ file: (n) => `${folder}/${n}.md`, link: (n) => `/${n}`, anchor });
  const rootsOf = (files) => [
    ...new Set(graphOf(files).inferred.flatMap(({ settings }) => settings.roots.map(({ folder }) => folder))),
  ];
  assert.deepEqual(rootsOf({ ...pagesIn('docs'), ...pagesIn('docs/de') }), ['docs']);
  const translated = Object.entries(pagesIn('docs/de', 'wasser')).map(([path, text]) => [path, `## Wasser\n${text}`]);
  const files = { ...pagesIn('docs'), ...Object.fromEntries(translated) };
  assert.deepEqual([...brokenIn(files), ...unjudgedIn(files)], []);
  assert.ok(rootsOf(files).includes('docs/de'));
});

test('rename names a link whose new ID it cannot know', () => {
  const files = siteOf(STYLES['a base URL']);
  const repo = new Repo({ ...files, 'docs/z.md': links('/manual/v2/g/tea#hot--water') });
  assert.match(repo.sh('litdoc rename docs/g/tea.md#hot-water Ice').stderr, /docs\/z\.md:1 still has/);
  assert.match(repo.read('docs/g/milk.md'), /g\/tea#ice/);
});

test('links to sources in the wrong letter case are slips, however many there are', () => {
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const files = Object.fromEntries(
    numbers.flatMap((n) => [
      [`p${n}.md`, '# P\n'],
      [`q${n}.md`, links(`P${n}.md`)],
    ]),
  );
  assert.deepEqual(
    brokenIn(files),
    numbers.map((n) => `P${n}.md`),
  );
});
