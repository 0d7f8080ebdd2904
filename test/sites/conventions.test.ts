import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})`).join('\n');
const site = (settings) => ({ sites: [{ folder: 'docs', ...settings }] });

test('a URL starts from the URL of its page, in each style', () => {
  const files = { 'docs/g/a.md': links('b', 'b.html', 'b/', '../b/', '../b'), 'docs/g/b.md': '' };
  assert.deepEqual(brokenIn(files, site({})), ['b/', '../b/', '../b']);
  assert.deepEqual(brokenIn(files, site({ urls: 'bare' })), ['b/', '../b/', '../b']);
  assert.deepEqual(brokenIn(files, site({ urls: 'folder' })), ['b', 'b.html', 'b/']);
});

test('number prefixes, flat names, languages, static folders and slugs', () => {
  const judged = (settings, files, ...targets) =>
    brokenIn({ ...files, 'docs/z.md': links(...targets) }, site(settings));
  assert.deepEqual(judged({ numberPrefixes: true }, { 'docs/1-g/02-b.md': '' }, '/g/b', '/1-g/02-b'), ['/1-g/02-b']);
  assert.deepEqual(judged({ flat: true }, { 'docs/g/b.md': '' }, 'b.html', 'b.md', 'g/b.html'), ['g/b.html']);
  const both = { 'docs/en/b.md': '# Tea', 'docs/de/b.md': '# Tee' };
  assert.deepEqual(judged({ languages: ['en', 'de'] }, both, '/b#tea', '/de/b#tee', '/de/b#tea'), ['/de/b#tea']);
  assert.deepEqual(judged({ static: ['public'] }, { 'public/i.png': '' }, '/i.png', '/j.png'), ['/j.png']);
  assert.deepEqual(judged({ slugs: 'gitlab' }, { 'docs/b.md': '# A & B' }, 'b#a-b', 'b#a--b'), ['b#a--b']);
});

test('doubt is as wide as the open place', () => {
  const files = { 'docs/a.md': links('/api/x', '/apis', '/api') };
  assert.deepEqual(unjudgedIn(files, site({ open: ['api'] })), ['/api/x', '/api']);
});

test("a host's redirect excuses its own URL or pattern, but one for all URLs does not", () => {
  const page = { 'docs/a.md': links('/old', '/v1/x/y', '/u/7/edit', '/u/7/8/edit', '/other') };
  const rules = [
    ['/old', '/a'],
    ['/v1/*', '/:splat'],
    ['/u/:id/edit', '/a'],
    ['/*', '/a'],
  ];
  for (const settings of [
    { 'docs/_redirects': rules.map((rule) => rule.join('  ')).join('\r\n') },
    { 'netlify.toml': rules.map(([from, to]) => `[[redirects]]\nfrom = "${from}"\nto = "${to}"\n`).join('') },
    { 'vercel.json': JSON.stringify({ redirects: rules.map(([source, destination]) => ({ source, destination })) }) },
  ])
    assert.deepEqual(brokenIn({ ...page, ...settings }, site({})), ['/u/7/8/edit', '/other']);
});

test('mv keeps the style of each URL, redirect targets, and links to redirects', () => {
  const repo = new Repo({
    '.litdoc.json': site({ urls: 'folder', base: '/m/' }),
    'docs/a.md': links('../b/', '../b', '/m/b/#x', '/b/', '../b/index.html', 'b.md'),
    'docs/b.md': `# X\n${links('../old/', '../', './#x')}`,
    'docs/index.md': '',
    'docs/_redirects': '/m/old/ /m/b/ 301\r\n',
  });
  repo.ok('litdoc mv docs/b.md docs/g/c.md; litdoc lint');
  assert.equal(repo.read('docs/a.md'), links('../g/c/', '../g/c', '/m/g/c/#x', '/g/c/', '../g/c/index.html', 'g/c.md'));
  assert.equal(repo.read('docs/g/c.md'), `# X\n${links('../../old/', '../../', './#x')}`);
  assert.equal(repo.read('docs/_redirects'), '/m/old/ /m/g/c/ 301\r\n');
});

test('mv names what still has the old path or URL, and does not say that all is well', () => {
  const others = {
    'theme/menu.html': '<a href="{{ base }}/drinks/tea/">',
    'README.md': 'See https://example.com/drinks/tea/.\n',
    'docs/_toc.yml': '- file: drinks\n',
    Makefile: 'all: docs/drinks/*.md\n',
  };
  const quiet = {
    'notes.txt': 'We like drinks, such as other/drinks/tea and /drinks-menu/.\n',
    'docs/drinks/a.md': '[x](tea.md)',
  };
  const repo = new Repo({ '.litdoc.json': site({ urls: 'folder' }), 'docs/drinks/tea.md': '', ...others, ...quiet });
  const { stdout, stderr } = repo.sh('litdoc mv docs/drinks docs/brews');
  assert.deepEqual(
    [...stderr.matchAll(/note: (\S+):1 still/g)].map(([, path]) => path).sort(),
    Object.keys(others).sort(),
  );
  assert.doesNotMatch(stdout, /no link had to change/);
});

test('a symlinked page is judged where it is shown', () => {
  const repo = new Repo({
    '.litdoc.json': site({}),
    'README.md': links('docs/b.md', 'b.md', 'no.md'),
    'docs/b.md': '',
  });
  repo.ok('ln -s ../README.md docs/index.md');
  const verdicts = () => repo.lint().problems.map(({ severity, target }) => `${severity} ${target}`);
  assert.deepEqual(verdicts(), ['warning docs/b.md', 'error no.md']);
  repo.ok('litdoc mv docs/b.md docs/c.md');
  assert.equal(repo.read('README.md'), links('docs/c.md', 'c.md', 'no.md'));
  repo.ok('rm docs/index.md');
  assert.deepEqual(verdicts(), ['error c.md', 'error no.md']);
});

test('sites says what is believed, and the setting corrects it', () => {
  const repo = new Repo({
    'mkdocs.yml': 'site_name: S\n',
    'docs/a.md': links('/api/x/', 'a.md'),
    'README.md': links('docs'),
  });
  const survey = () =>
    repo
      .json('litdoc sites')
      .sites.map(({ folder, generator, evidence, links, judged }) => [folder, generator, evidence, links, judged]);
  repo.write({ '.litdoc.json': site({ base: '/', open: ['/api/'] }) });
  assert.deepEqual(survey(), [
    ['docs', 'mkdocs', 'mkdocs.yml and the "sites" setting', 2, 1],
    ['', 'github', 'the default', 1, 1],
  ]);
  assert.match(repo.ok('litdoc sites'), /docs: mkdocs\n[\s\S]*judged +1 of 2 links[\s\S]*all else: github/);
  repo.write({ '.litdoc.json': site({ generator: 'github' }) });
  assert.deepEqual(repo.broken(), ['/api/x/']);
});

test('a faulty entry gets an error that says what to change', () => {
  const repo = new Repo();
  for (const [entry, message] of [
    [{ urls: 'html' }, /"sites\[0\]" needs a "folder"/],
    [{ folder: '../x' }, /outside the repository/],
    [{ folder: 'd', generator: 'hugo', flat: true }, /both "generator" and "flat"/],
    [{ folder: 'd', generator: 'hugho' }, /Did you mean "?hugo/],
    [{ folder: 'dosc' }, /the site's folder "dosc"/],
  ])
    repo.write({ '.litdoc.json': { sites: [entry] }, 'docs/a.md': '' }).fails('litdoc sites', 2, message);
});
