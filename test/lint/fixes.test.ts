import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const text = (topic, lines = 8) =>
  Array.from({ length: lines }, (_, i) => `On ${topic}, point ${topic}${i} stands.\n`).join('');
const GUIDE = `# Guide\n\n[home](a.md)\n\n## Setup\n\n${text('setup')}\n## Usage\n\n${text('usage')}`;
const FILES = { 'a.md': '[g](guide.md#setup)\n', 'guide.md': GUIDE };
const COMMIT = 'git add -A; git commit -qm Change';
const CUT_SETUP = "sed -n '/## Setup/,/setup7/p' guide.md > part.md; sed -i '/## Setup/,/setup7/d' guide.md";

/** What `fix --yes` would write, for each problem; null where nothing is certain. */
function certainFixes(files, change) {
  const repo = new Repo(files);
  repo.ok(change);
  const certain = (options) => repo.lint(options).problems.map(({ fixes: [fix] }) => (fix?.certain ? fix.text : null));
  const uncached = certain({ cache: false });
  assert.deepEqual([certain(), certain()], [uncached, uncached]);
  return uncached;
}

const CASES = {
  'a plain mv': ['mkdir d; mv guide.md d/g.md', ['d/g.md#setup', '../a.md']],
  'a staged rename, then a rewrite': ['git mv guide.md b.md; printf "# New\\n## Setup" > b.md', ['b.md#setup']],
  'a plain mv and commit -a': ['mv guide.md b.md; git commit -qam Half', ['b.md#setup']],
  'a chain of renames': [`git mv guide.md b.md; ${COMMIT}; git mv b.md c.md; ${COMMIT}; mv c.md d.md`, ['d.md#setup']],
  'a rename on a merged branch': [
    `git switch -qc t; git mv guide.md b.md; ${COMMIT}; git switch -q main; git merge -q --no-ff -m M t`,
    ['b.md#setup'],
  ],
  'a rename whose new name was reused': [
    `git mv guide.md b.md; ${COMMIT}; git mv b.md c.md; ${COMMIT}; echo "## Setup" > b.md`,
    ['c.md#setup'],
  ],
  'moving the linking page': [`mkdir d; git mv a.md d/; sed -i /home/d guide.md; ${COMMIT}`, ['../guide.md#setup']],
  'a retitle': ['sed -i "s/## Setup/## First steps/" guide.md', ['guide.md#first-steps']],
  'two retitles and a rename': [
    `sed -i s/Setup/One/ guide.md; ${COMMIT}; git mv guide.md b.md; ${COMMIT}; sed -i s/One/Two/ b.md; ${COMMIT}`,
    ['b.md#two'],
  ],
  'a split': [`${CUT_SETUP}; ${COMMIT}`, ['part.md#setup']],
  'a split that ends the page': [`${CUT_SETUP}; rm guide.md; echo x >> part.md; ${COMMIT}`, ['part.md#setup']],
  'a deleted section': [`${CUT_SETUP}; rm part.md; ${COMMIT}`, [null]],
  'a section replaced by another': [
    `sed -i "s/## Setup/## Support/; s/^On setup.*/Write to us at any time./" guide.md; ${COMMIT}`,
    [null],
  ],
  'a section copied to two pages': [`${CUT_SETUP}; cp part.md twin.md; ${COMMIT}`, [null]],
  'a deleted page': [`rm guide.md; printf "# Other\\n## Setup\\nNothing alike.\\n" > guides.md; ${COMMIT}`, [null]],
  'a page copied twice': [`cp guide.md b.md; mv guide.md c.md; ${COMMIT}`, [null]],
  'a rename and a deletion': [`git mv guide.md b.md; ${COMMIT}; git rm -q b.md; ${COMMIT}`, [null]],
  'a name that two files have had': [
    `git mv guide.md b.md; ${COMMIT}; seq 50 > guide.md; ${COMMIT}; git mv guide.md c.md; ${COMMIT}`,
    [null],
  ],
};
for (const [name, [change, expected]] of Object.entries(CASES)) {
  test(`after ${name}`, () => assert.deepEqual(certainFixes(FILES, change), expected));
}

test('a renamed folder is followed, and so are twins within it', () => {
  const files = { 'a.md': '[d](d/) [x](d/x/i.md) [y](d/y/i.md)', 'd/x/i.md': 'Same', 'd/y/i.md': 'Same' };
  assert.deepEqual(certainFixes(files, `git mv d e; ${COMMIT}`), ['e/', 'e/x/i.md', 'e/y/i.md']);
});

test('a shared template or an empty file is no evidence', () => {
  const page = (title) => `# ${title}\n\n${text('template', 20)}`;
  const repo = { 'a.md': '[x](x.md) [e](e.png)', 'x.md': page('Cats'), 'z.md': page('Birds'), 'e.png': '' };
  assert.deepEqual(certainFixes(repo, `sed s/Cats/Dogs/ x.md > y.md; rm x.md e.png; touch f.png; ${COMMIT}`), [
    null,
    null,
  ]);
});

test('case and slashes are certain; a near name is a guess', () => {
  const files = { 'a.md': '[a](D/B.md) [b](d\\b.md) [c](d/b.md#Top-Part) [d](d/c.md)', 'd/b.md': '# Top part' };
  assert.deepEqual(certainFixes(files, ':'), ['d/b.md', 'd/b.md', 'd/b.md#top-part', null]);
});

test('an explicit ID is followed only where it left the page as it came to another', () => {
  const files = {
    'a.md': '[a](b.md#once) [b](b.md#twice) [c](b.md#never) [d](b.md#before)',
    'b.md': '<a id="once"></a><a id="twice"></a><a id="before"></a>\n',
    'c.md': '<a id="never"></a><a id="before"></a>\n',
    'd.md': '',
  };
  const move = `: > b.md; echo '<a id="once"></a><a id="twice"></a>' >> c.md; echo '<a id="twice"></a>' > d.md`;
  for (const change of [move, `${move}; ${COMMIT}`])
    assert.deepEqual(certainFixes(files, change), ['c.md#once', null, null, null]);
});

test('a page from the same template is a guess, with or without an anchor', () => {
  const files = {
    'a.md': '[s](storage/README.md) [r](storage/README.md#rules) [c](storage/charter.md)',
    'storage/README.md': `# Storage\n\n## Rules\n\n${text('rule', 20)}`,
    'storage/charter.md': `---\ntitle: Storage charter\n---\n${text('charter', 20)}`,
  };
  const change = `mv storage network; sed -i s/Storage/Network/ network/*; ${COMMIT}`;
  assert.deepEqual(certainFixes(files, change), [null, null, null]);
});

test('an empty or tiny file is followed only in company', () => {
  const files = {
    'a.md': '[p](plugins) [t](todo.md) [i](lib/__init__.py)',
    'plugins/__init__.py': '',
    'todo.md': 'TODO',
  };
  const library = { 'lib/__init__.py': '', 'lib/main.py': text('main') };
  const change = `mv plugins tests; mv todo.md other.md; ${COMMIT}; mv lib core; ${COMMIT}`;
  assert.deepEqual(certainFixes({ ...files, ...library }, change), [null, null, 'core/__init__.py']);
});

test('a stock section that turns up in another page is a guess', () => {
  const [seeAlso, rules] = ['## See also\n\nThe index lists every other page.\n', `## House rules\n\n${text('rule')}`];
  const files = {
    'a.md': '[s](b.md#see-also) [r](b.md#house-rules)',
    'b.md': `# B\n${seeAlso}${rules}`,
    'third.md': `# Third\n${rules}`,
    'c.md': '# C\n',
  };
  assert.deepEqual(certainFixes(files, `tail -n +2 b.md >> c.md; echo "# B" > b.md; ${COMMIT}`), [null, null]);
});

test('a page that was split into a folder is a guess, and its introduction comes first', () => {
  const repo = new Repo({ 'a.md': '[g](guide.md)', 'guide.md': `# Guide\n${text('guide', 20)}` });
  repo.ok(`mkdir guide; sed 2d guide.md > guide/details.md; echo "# Intro" > guide/intro.md; rm guide.md; ${COMMIT}`);
  assert.deepEqual(
    repo
      .lint()
      .problems[0].fixes.slice(0, 2)
      .map((fix) => [fix.text, fix.certain]),
    [
      ['guide/intro.md', false],
      ['guide/details.md', false],
    ],
  );
});

test('each of many headings that were retitled at once is followed', () => {
  const numbers = Array.from({ length: 120 }, (_, i) => i);
  const files = {
    '.litdoc.json': '{ "site": "github" }',
    'a.md': numbers.map((i) => `[x](b.md#old-${i}) [y](c.md#hook${i}opts)\n`).join(''),
    'b.md': numbers.map((i) => `## Old ${i}\n${text(`t${i}x`, 2)}`).join(''),
    'c.md': numbers.map((i) => `## Hook${i}(Opts)\nA way to declare a hook.\n`).join(''),
  };
  assert.deepEqual(
    certainFixes(files, `sed -i s/Old/New/ b.md; sed -i 's/(/ (/' c.md; ${COMMIT}`),
    numbers.flatMap((i) => [`b.md#new-${i}`, `c.md#hook${i}-opts`]),
  );
});

test('a shallow clone says that it knows less', () => {
  const repo = new Repo(FILES);
  repo.ok(`git mv guide.md b.md; ${COMMIT}; git clone -q --depth 1 "file://$PWD" ../s`);
  repo.fails('cd ../s; litdoc fix --yes', 1, /shallow/);
  assert.match(
    repo.lint().problems[0].fixes[0].why,
    new RegExp(`^renamed in ${repo.ok('git rev-parse HEAD').slice(0, 7)}$`),
  );
});

test('a tree without problems reads no history', () => {
  assert.doesNotMatch(new Repo(FILES).ok('GIT_TRACE=$PWD/../trace litdoc lint; cat ../trace'), / log | status /);
});

test('the command that a failing hook prints makes the commit pass', () => {
  const repo = new Repo({ ...FILES, 'old.md': '[g](Guide.md)\n' });
  const { output } = repo.fails(
    'litdoc install; git mv guide.md b.md; echo draft >> a.md; git commit -m Move',
    1,
    /fix: b\.md#setup/,
  );
  repo.ok(`${/litdoc fix .*/.exec(output)[0]}; git commit -qm Move`);
  assert.equal(
    repo.ok('git show HEAD:a.md; cat a.md old.md'),
    '[g](b.md#setup)\n[g](b.md#setup)\ndraft\n[g](Guide.md)\n',
  );
});

test('without a terminal it never asks, and --yes can be undone', () => {
  const repo = new Repo(FILES);
  repo.ok('mv guide.md b.md');
  const before = repo.state();
  repo.refuses('litdoc fix < /dev/null', /--yes/);
  assert.match(repo.ok('litdoc fix --dry-run'), /^\+\[g\]\(b\.md#setup\)$/m);
  repo.ok('litdoc fix --yes; litdoc lint; litdoc undo');
  assert.deepEqual(repo.state(), before);
});

test('a certain fix stays in its language and version', () => {
  for (const [own, other] of [
    ['es/', 'fr/'],
    ['docs/', 'docs/pt-BR/'],
    ['v1.2/', 'v2.0/'],
  ]) {
    const files = { [`${own}a.md`]: FILES['a.md'], [`${own}guide.md`]: GUIDE, [`${other}a.md`]: '# A\n' };
    assert.deepEqual(certainFixes(files, `git mv ${own}guide.md ${other}; ${COMMIT}`), [null], other);
    const cut = `cd ${own}; ${CUT_SETUP}; cd -; mv ${own}part.md ${other}; ${COMMIT}`;
    assert.deepEqual(certainFixes(files, cut), [null], other);
  }
});

test('a section that is only retitled in a translation has not moved there, whatever the folders are called', () => {
  const files = {
    'spanish/a.md': FILES['a.md'],
    'spanish/guide.md': GUIDE,
    'french/guide.md': GUIDE,
    'french/a.md': '',
  };
  const translate = `sed -i 's/Setup/Inicio/; s/^On setup.*/Hola./' spanish/guide.md; sed -i s/Setup/Debut/ french/guide.md`;
  assert.deepEqual(certainFixes(files, `${translate}; ${COMMIT}`), [null]);
});

test('a language that moves as a whole is followed, and so is a page into a folder that only looks like one', () => {
  const files = { 'README.md': '[g](zh/guide.md)\n', 'zh/guide.md': GUIDE, 'zh/a.md': '', 'en/a.md': '# A\n' };
  assert.deepEqual(certainFixes(files, `git mv zh zh-cn; ${COMMIT}`), ['zh-cn/guide.md']);
  const plain = { 'a.md': '[n](notes.md)\n', 'notes.md': text('notes') };
  assert.deepEqual(certainFixes(plain, `mkdir it; git mv notes.md it/; ${COMMIT}`), ['it/notes.md']);
});

test('a renamed page that lacks the anchor is offered only in ways that work', () => {
  const repo = new Repo({ ...FILES, 'a.md': '[g](guide.md#setpu) [h](guide.md#nothing) [i](guide.md#SETUP)\n' });
  repo.ok(`git mv guide.md b.md; ${COMMIT}`);
  assert.deepEqual(
    repo.lint().problems.map(({ fixes }) => fixes.map(({ text, certain }) => `${certain ? '!' : '~'}${text}`)),
    [['~b.md#setup', '~b.md'], ['~b.md'], ['!b.md#setup']],
  );
});
