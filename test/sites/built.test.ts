// `sites --built`, on builds that are written out here.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const SOURCES = {
  '.gitignore': 'out\n',
  'docs/index.md': '# Tea\n\n[cups](cups.md#big-cup) [gone](gone.md)\n',
  'docs/cups.md': '# Cups\n\n## Big cup\n',
  'docs/pots.md': '# Pots\n\n## Clay pot\n',
};
const MKDOCS = { ...SOURCES, 'mkdocs.yml': 'site_name: Tea\n' };

function build({ blank = '-', ending = '/index.html', fragment = 'big-cup', head = '', more = '', out = 'out' } = {}) {
  const page = (...titles) =>
    head + titles.map((title) => `<h2 id="${title.toLowerCase().replace(' ', blank)}">${title}<a>¶</a></h2>`).join('');
  const cups = `cups${ending.replace('index.html', '')}`;
  return {
    [`${out}/index.html`]: `${page('Tea')}<a href="${cups}#${fragment}">cups</a><a href="gone.md">gone</a>${more}`,
    [`${out}/cups${ending}`]: page('Cups', 'Big cup'),
    [`${out}/pots${ending}`]: page('Pots', 'Clay pot'),
    [`${out}/404.html`]: '<h1>Lost</h1>',
  };
}

const compared = (repo) => repo.json('litdoc sites --built out --format json || true');
const causesOf = ({ differences }) => differences.map(({ cause }) => cause);

test('a build that agrees, broken link and all; that of a template is only listed', () => {
  const repo = new Repo({ ...MKDOCS, ...build({ more: '<a href="/imprint/">x</a>' }) });
  const said = repo.ok('cd docs && litdoc sites --built ../out');
  assert.match(said, /^docs: mkdocs; 3 pages and 2 links compared, 1 broken in both\n.*\/imprint\/.*agrees/s);
});

test('a file that the build copies under a hashed name is not taken for a broken namesake', () => {
  const copy = 'assets/gone-0123456789abcdef0123456789abcdef.pdf';
  const repo = new Repo({
    ...MKDOCS,
    'docs/index.md': `${SOURCES['docs/index.md']}[menu](files/gone.pdf) [old](gone.pdf)\n`,
    'docs/files/gone.pdf': '',
    ...build({ more: `<a href="${copy}">menu</a><a href="gone.pdf">old</a>` }),
    [`out/${copy}`]: '',
  });
  assert.deepEqual(causesOf(compared(repo)), []);
});

const LESSONS = {
  'a slug rule': [{ ...MKDOCS, ...build({ blank: '_' }) }, ['id', 'missed'], { slugs: 'underscores' }],
  'a base': [
    { ...MKDOCS, ...build({ head: '<link rel="stylesheet" href="/tea/a.css">' }), 'out/a.css': '' },
    ['base'],
    { base: '/tea/' },
  ],
  'an open place': [
    { ...MKDOCS, ...build(), 'out/api/a/index.html': '<p>', 'out/api/b.html': '<p>' },
    ['unknown-page'],
    { open: ['/api/'] },
  ],
  'another ending': [{ ...MKDOCS, ...build({ ending: '.html' }) }, ['url'], { generator: 'mkdocs', urls: 'html' }],
  'an unknown generator': [
    { ...SOURCES, 'README.md': '# Read me\n', ...build({ blank: '_' }) },
    ['site', 'id', 'missed'],
    { urls: 'folder', slugs: 'underscores' },
  ],
  'links that become includes': [
    { ...MKDOCS, ...build(), 'docs/pots.md': '# Pots\n\n[code](../pot.py)\n', 'pot.py': 'x' },
    ['false-alarm'],
    { sourceLinks: ['files'] },
  ],
};

for (const [name, [files, causes, setting]] of Object.entries(LESSONS)) {
  test(`${name} is learnt, and the entry that is printed removes every difference`, () => {
    const repo = new Repo(files);
    assert.deepEqual(causesOf(compared(repo)), causes);
    const { status, stdout } = repo.sh('litdoc sites --built out');
    const entry = /removes all of them:\n(.*)/.exec(stdout)?.[1];
    assert.deepEqual([status, JSON.parse(entry)], [1, { folder: 'docs', ...setting }]);
    repo.ok(`echo '{"sites":[${entry}]}' > .litdoc.json && litdoc sites --built out`);
  });
}

test('what no setting mends is reported without an entry', () => {
  const repo = new Repo({
    ...MKDOCS,
    ...build(),
    'docs/new.md': '# New\n',
    'out/pots/index.html': '<h1 id="pots">Pots</h1><h2>Clay pot</h2>',
  });
  const comparison = compared(repo);
  assert.deepEqual([causesOf(comparison), comparison.entry], [['unbuilt', 'no-id'], undefined]);
});

test('it finds the site among several, also below a folder named as its base', () => {
  const book = {
    'book/book.toml': '[book]\n',
    'book/src/SUMMARY.md': '- [A](index.md)\n',
    'book/src/index.md': '# A\n',
  };
  const config = { 'mkdocs.yml': 'site_name: Tea\nsite_url: https://tea.example/manual/\n' };
  const { folder, differences } = compared(
    new Repo({ ...SOURCES, ...book, ...config, ...build({ out: 'out/manual' }) }),
  );
  assert.deepEqual([folder, differences], ['docs', []]);
});

test('a folder that is no build of a site here is refused', () => {
  const repo = new Repo({ ...MKDOCS, 'out/index.html': '<h1>Coverage</h1>', 'out/a.py.html': '<h1>a.py</h1>' });
  repo.fails('litdoc sites --built nowhere', 2, /no such folder/);
  repo.fails('litdoc sites --built mkdocs.yml', 2, /no such folder/);
  repo.fails('litdoc sites --built docs', 2, /it has no HTML/);
  repo.fails('litdoc sites --built out', 2, /no build of a site in this tree/);
});
