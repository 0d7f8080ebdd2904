import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FixSession } from '../../src/edit/fix-session.ts';
import { Workspace } from '../../src/graph/workspace.ts';
import { NO_GIT, Repo } from '../support/repo.ts';

const SCRIPT = { 'scripts/descale.sh': 'echo descaling\n' };
const MOVE = 'mkdir tools && git mv scripts/descale.sh tools/';
const REMOVE = 'git rm -q scripts/descale.sh';
const HUGO = { 'hugo.toml': 'baseURL = "https://tea.example/"\n' };
const SPAN = 'Run `scripts/descale.sh`.\n';

function after(files, change) {
  const repo = new Repo(files);
  repo.ok(`${change} && git add -A`);
  return repo;
}

/** Each problem as "path:line text", then its fix after `=` if that is certain, or after `~`. */
function found(repo, options = { staged: true }) {
  return repo.lint(options).problems.map(({ path, line, target, severity, fixes: [fix] }) => {
    const mended = fix ? ` ${fix.certain ? '=' : '~'} ${fix.text}` : '';
    return `${severity === 'error' ? 'error ' : ''}${path}:${line} ${target}${mended}`;
  });
}

test('a removed path is found in files of any kind, and its fix is certain only in prose', () => {
  const repo = after(
    {
      ...SCRIPT,
      '.github/CODEOWNERS': '/scripts/descale.sh @ann\nscripts @bob\n',
      '.github/workflows/ci.yml': 'steps:\n  - run: sh $ROOT/scripts/descale.sh\n',
      Makefile: 'all:\n\t./scripts/descale.sh redirects.txt\n',
      'a.md': `---\nrun: scripts/descale.sh\n---\n# About scripts/descale.sh\n\n${SPAN}\nOr just descale.sh.\n`,
      'docs/b.org': 'See [[file:../scripts/descale.sh]].\n',
    },
    MOVE,
  );
  assert.deepEqual(found(repo), [
    '.github/CODEOWNERS:1 /scripts/descale.sh ~ /tools/descale.sh',
    '.github/CODEOWNERS:2 scripts ~ tools',
    '.github/workflows/ci.yml:2 $ROOT/scripts/descale.sh ~ $ROOT/tools/descale.sh',
    'Makefile:2 ./scripts/descale.sh ~ ./tools/descale.sh',
    'a.md:2 scripts/descale.sh ~ tools/descale.sh',
    'a.md:4 scripts/descale.sh ~ tools/descale.sh',
    'a.md:6 scripts/descale.sh = tools/descale.sh',
    'docs/b.org:1 ../scripts/descale.sh ~ ../tools/descale.sh',
  ]);
  assert.deepEqual(repo.problems(), []);
  assert.deepEqual(found(repo, { staged: true, paths: ['docs'] }).length, 1);
  assert.match(repo.ok('litdoc fix --yes --staged'), /^Fixed 1 mention in 1 file\./);
  assert.equal(repo.ok('git diff --cached --name-only --diff-filter=M'), 'a.md\n');
  assert.match(repo.read('a.md'), /run: scripts\/[\s\S]*About scripts\/[\s\S]*Run `tools\/descale.sh`/);
});

test('imports are found below an include root, by an alias, and without their extension', () => {
  const repo = after(
    {
      'src/lib/kettle.hpp': 'void boil();\n',
      'src/app/main.cpp': '#include "lib/kettle.hpp"\n#include "other/kettle.hpp"\n',
      'web/src/ui/Cup.tsx': 'export default 1;\n',
      'web/src/ui/all.ts': "export * from './Cup.js';\nconst Cup = 1;\n",
      'web/app.ts': "import Cup from '@/ui/Cup';\n",
    },
    'git mv src/lib/kettle.hpp src/lib/pot.hpp && git mv web/src/ui/Cup.tsx web/src/ui/Mug.tsx',
  );
  assert.deepEqual(found(repo), [
    'src/app/main.cpp:1 lib/kettle.hpp ~ lib/pot.hpp',
    'web/app.ts:1 @/ui/Cup ~ @/ui/Mug',
    'web/src/ui/all.ts:1 ./Cup.js ~ ./Mug.js',
  ]);
});

test('names with blanks, brackets and accents are found as they are and as URLs', () => {
  const repo = after(
    {
      'my notes/thé vert.txt': 'green\n',
      'app/(shop)/cart.ts': 'cart\n',
      'a.md': '`my notes/thé vert.txt`\n`my%20notes/th%C3%A9%20vert.txt`\n`app/(shop)/cart.ts`\n',
    },
    'git rm -rq app "my notes"',
  );
  assert.deepEqual(repo.problems({ staged: true }).length, 3);
});

test('what may mean something else is no mention', () => {
  const repo = after(
    {
      'setup.py': '',
      'table.md': '# Table\n',
      'a/kettle.yml': 'a: 1\n',
      'b/kettle.yml': 'b: 1\n',
      'src/theme/head.hbs': 'head\n',
      'docs/guide/tea.md': '# Tea\n',
      'dist/out.js': 'built\n',
      'docs/app.use.md': '# Use\n',
      'README.md': [
        'Add it to your `setup.py`, and call `app.use`, and write a `kettle.yml` and a `theme/head.hbs`.',
        '<div id="table"><table></table></div> A table. https://other.example/docs/guide/tea.md',
        'The build makes `dist/out.js`. See `b/a/kettle.yml`, and `docs/guide/tea.md.bak`.',
      ].join('\n'),
      'release.yml': 'name: "@acme/table"\n',
      'tools/trim.js': 'path.replace("/docs", "");\n',
      'tests/test_nav.py': 'NAV = ["guide/tea.md"]\n',
    },
    'git rm -rq setup.py table.md a src docs dist && echo dist > .gitignore',
  );
  assert.deepEqual(found(repo), []);
});

test('a piece of a path in a template is no folder at the root', () => {
  const files = {
    ...HUGO,
    'notes/a.txt': 'a\n',
    'layouts/partials/edit.html': '{{ strings.TrimPrefix "/notes" $folder }}\n',
    '.github/dependabot.yml': 'directory: "/notes"\n',
  };
  assert.deepEqual(found(after(files, 'git rm -rq notes')), ['.github/dependabot.yml:1 /notes']);
});

test("a path that any project has may be the reader's own", () => {
  const text = 'Edit `src/index.js`.\n';
  const files = { 'mkdocs.yml': 'site_name: Tea\n', 'src/index.js': 'tea\n', 'docs/start.md': text, 'README.md': text };
  assert.deepEqual(found(after(files, 'git mv src/index.js src/tea.js')), ['README.md:1 src/index.js ~ src/tea.js']);
});

test('records of the past, files that tools write, and lines of the change itself stay quiet', () => {
  const quiet =
    'CHANGELOG.md NEWS docs/adr/0003-pots.md _posts/hello.md notes/2021-03-04-tea.md versioned_docs/version-1/a.md ' +
    'docs/v1.2/a.md yarn.lock package-lock.json fix.patch vendor/x/a.md test/fixtures/a.txt .npmignore made/a.txt';
  const repo = after(
    {
      ...SCRIPT,
      ...Object.fromEntries(quiet.split(' ').map((path) => [path, SPAN])),
      '.gitattributes': 'made/** linguist-generated\n',
      'blog/tea.md': `---\ndate: 2020-01-01\n---\n${SPAN}`,
      'gen.go': `// Code generated by x. DO NOT EDIT.\n// ${SPAN}`,
      'binary.dat': `\0${SPAN}`,
      'huge.txt': SPAN + ' '.repeat(1 << 20),
      'old.md': SPAN,
      'history.js': `// ${SPAN}`,
    },
    `${REMOVE} && echo 'scripts/descale.sh is gone.' | tee -a old.md > new.md`,
  );
  assert.deepEqual(found(repo), ['history.js:1 scripts/descale.sh', 'old.md:1 scripts/descale.sh']);
});

test('comments and the config silence a mention', () => {
  const repo = after(
    {
      ...SCRIPT,
      'a.md': 'Was `scripts/descale.sh`. <!-- litdoc-ignore -->\n\n```sh\nscripts/descale.sh # litdoc-ignore\n```\n',
      Makefile: '# litdoc-ignore stale-mention\nA = scripts/descale.sh\nB = scripts/descale.sh\n',
      'b.sh': '# litdoc-disable\nscripts/descale.sh\n# litdoc-enable\nscripts/descale.sh # litdoc-ignore dead-url\n',
    },
    REMOVE,
  );
  assert.deepEqual(repo.problems({ staged: true }), ['Makefile:3 stale-mention', 'b.sh:4 stale-mention']);
  repo.write({ '.litdoc.json': { exclude: ['*.sh'], rules: { 'stale-mention': 'error' } } });
  assert.deepEqual(found(repo), ['error Makefile:3 scripts/descale.sh']);
  repo.write({ '.litdoc.json': { rules: { 'stale-mention': 'off' } } });
  assert.deepEqual(found(repo), []);
});

test('a lost script or target is found where a command calls it', () => {
  const repo = new Repo({
    'package.json': { scripts: { 'docs:build': 'vite', boil: 'a', test: 'b' } },
    'web/package.json': { scripts: { test: 'c' } },
    Makefile: 'tea cups: pot\n\tbrew\nX := 1\n',
    justfile: 'pour size="s":\n  pour\n',
    'a.md':
      'Use `npm run docs:build`, `npm run test` or `yarn boil`. We make tea, just pour it.\n\n    $ make tea\n    make cups && just pour\n',
  });
  repo.write({ 'package.json': { scripts: { site: 'vite' } }, Makefile: 'cups: pot\n\tbrew\n', justfile: '' });
  assert.deepEqual(found(repo, { since: 'HEAD' }), [
    'a.md:1 docs:build = site',
    'a.md:1 boil',
    'a.md:3 tea',
    'a.md:4 pour',
  ]);
  repo.write({ 'package.json': '{', Makefile: '%:\n\tsphinx $@\n' });
  assert.deepEqual(found(repo, { since: 'HEAD' }), ['a.md:4 pour']);
});

test("a site's URLs and anchors are found in code and data, unless a redirect covers them", () => {
  const page = (heading) => `---\ntitle: A\n---\n## ${heading}\n\nPour.\n`;
  const repo = new Repo({
    ...HUGO,
    'content/docs/a.md': page('Too hot'),
    'content/docs/b.md': page('B'),
    'data/menu.yml': '- url: /docs/b/\n',
    'tea.py': 'A = "https://tea.example/docs/a/#too-hot"\nB = "tea.example/docs/b?x=1"\n',
  });
  repo.write({ 'content/docs/a.md': page('Scalding'), 'content/docs/b.md': '---\nslug: c\n---\n' });
  const anchor = 'tea.py:1 https://tea.example/docs/a/#too-hot ~ https://tea.example/docs/a/#scalding';
  const all = [
    'data/menu.yml:1 /docs/b/ ~ /docs/c/',
    anchor,
    'tea.py:2 tea.example/docs/b?x=1 ~ tea.example/docs/c?x=1',
  ];
  assert.deepEqual(found(repo, { since: 'HEAD' }), all);
  assert.equal(repo.json(`${NO_GIT} litdoc lint --since HEAD`).problems.length, 3);
  repo.write({ 'server.js': "const redirects = [{ source: '/docs/b/', to: '/docs/c/' }];\n" });
  assert.deepEqual(found(repo, { since: 'HEAD' }), [anchor]);
  repo.write({ 'server.js': '', 'content/docs/b.md': '---\nslug: c\naliases: [/docs/b/]\n---\n' });
  assert.deepEqual(found(repo, { since: 'HEAD' }), [anchor]);
});

test('a host that bears the name of the project is taken for its own', () => {
  const urls = ['getkettle.org', 'v1.getkettle.org', 'pots.org'].map((host) => `https://${host}/doc/brew.md\n`);
  const repo = after(
    { 'doc/brew.md': '# Brew\n', 'a.txt': urls.join('') },
    'git remote add origin https://github.com/acme/kettle.git && git rm -rq doc',
  );
  assert.deepEqual(repo.problems({ staged: true }), ['a.txt:1 stale-mention']);
});

test('a bare word counts only in a file that lists other pages too', () => {
  const pages = Object.fromEntries(['tea', 'pots', 'cups'].map((name) => [`docs/${name}.md`, '# Page\n']));
  const lists = { 'docs/menu.json': '[\n"pots",\n"cups",\n"tea"\n]', 'docs/drinks.json': '["milk", "tea"]' };
  assert.deepEqual(found(after({ ...pages, ...lists }, 'git rm -q docs/tea.md')), ['docs/menu.json:4 tea']);
});

test('labels and IDs are found in docstrings and settings', () => {
  const sphinx = {
    'docs/conf.py': 'project = "tea"\n',
    'docs/index.rst': '.. _brewing:\n\nHome\n====\n',
    'tea.py': 'def boil():\n    """For brewing. See :ref:`brewing`."""\n',
  };
  assert.deepEqual(found(after(sphinx, 'sed -i s/_brewing/_steeping/ docs/index.rst')), [
    'tea.py:2 brewing ~ steeping',
  ]);
  const ids = { 'a.md': '---\nid: REQ-12\n---\n# A\n', 'trace.yml': 'covers:\n  - REQ-12\n  - REQ-123\n' };
  assert.deepEqual(found(after(ids, 'git rm -q a.md')), ['trace.yml:2 REQ-12']);
  assert.deepEqual(found(after(ids, 'git mv a.md b.md')), []);
});

test('a link that cannot be judged is an error once it spells what has gone', () => {
  const repo = after(
    {
      'doc/tea/brew.adoc': '= Brew\n\nPour.\n',
      'doc/index.adoc': '= Index\n\nlink:{base}/tea/brew.html[Brew] link:{base}/tea/other.html[Other]\n',
      'CHANGELOG.adoc': 'link:{base}/tea/brew.html[Brew]\n',
    },
    'git mv doc/tea/brew.adoc doc/tea/steep.adoc',
  );
  assert.deepEqual(found(repo), [
    'error CHANGELOG.adoc:1 /tea/brew.html ~ /tea/steep.html',
    'error doc/index.adoc:3 /tea/brew.html ~ /tea/steep.html',
  ]);
  assert.equal(repo.json('litdoc lint --staged').summary.unjudged, 1);
});

test("a translation's link means its own page, or else the original", () => {
  const link = '[tea](/docs/tea/)\n';
  const repo = after(
    {
      'hugo.toml': 'theme = "docsy"\n',
      'content/en/docs/tea.md': '# Tea\n',
      'content/ja/docs/tea.md': '# Cha\n',
      ...Object.fromEntries(['en', 'ja', 'ko'].map((language) => [`content/${language}/docs/a.md`, link])),
    },
    'git rm -q content/en/docs/tea.md',
  );
  const named = repo.lint({ staged: true }).problems.map(({ path }) => path);
  assert.deepEqual(named, ['content/en/docs/a.md', 'content/ko/docs/a.md']);
});

test('a merge reports only the mentions that neither side had left', () => {
  const repo = new Repo({ ...SCRIPT, 'old.md': SPAN });
  repo.ok('git checkout -qb side');
  repo.commit({ 'new.md': SPAN });
  repo.ok(`git checkout -q main && ${REMOVE} && git commit -qm Remove && git merge -q --no-commit side`);
  assert.deepEqual(found(repo), ['new.md:1 scripts/descale.sh']);
});

test('a fix finds its line in a file that has changed since it was staged', () => {
  const repo = after({ ...SCRIPT, 'a.md': `${SPAN}\nMore.\n\nText.\n` }, MOVE);
  repo.write({ 'a.md': `${SPAN}\nMore.\n\nText.\n\nNot \`scripts/descale.sh\`.\n` });
  repo.ok('litdoc lint --staged --fix');
  assert.equal(repo.read('a.md'), 'Run `tools/descale.sh`.\n\nMore.\n\nText.\n\nNot `scripts/descale.sh`.\n');
  assert.equal(repo.ok('git show :a.md'), 'Run `tools/descale.sh`.\n\nMore.\n\nText.\n');
});

test('the fixer offers each spelling its own fix, also in code and front matter', () => {
  const files = { 'a.md': '---\nrun: scripts/descale.sh\n---\n', 'b.sh': './scripts/descale.sh\n' };
  const repo = after({ ...SCRIPT, ...files }, MOVE);
  const session = new FixSession(new Workspace({ cwd: repo.dir }), { since: 'HEAD' });
  session.write(session.plan(session.causes.map((cause) => ({ cause, remedy: cause.remedies[0] }))));
  assert.equal(repo.read('a.md') + repo.read('b.sh'), '---\nrun: tools/descale.sh\n---\n./tools/descale.sh\n');
});

test('the fixer adds an ignore comment to a mention, but never inside a sample, a string or a command', () => {
  const [OLD, WORDS] = ['scripts/descale.sh', 'litdoc-ignore stale-mention'];
  const mended = {
    'a.md': [
      `# On ${OLD}\n\nRun \`${OLD}\`.  \nNow.\n`,
      `<!-- ${WORDS} -->\n# On ${OLD}\n\nRun \`${OLD}\`. <!-- ${WORDS} -->  \nNow.\n`,
    ],
    'b.py': [`def f():\n    run("${OLD}")\n`, `def f():\n    # ${WORDS}\n    run("${OLD}")\n`],
    'c.md': [`---\nrun: ${OLD}\n---\n`, `---\n# ${WORDS}\nrun: ${OLD}\n---\n`],
    Makefile: [`all:\r\n\t${OLD}\r\n`, `all:\r\n# ${WORDS}\r\n\t${OLD}\r\n`],
  };
  const kept = {
    'd.md': `\`\`\`sh\n${OLD}\n\`\`\`\n`,
    'e.py': `TEXT = '''\n${OLD}\n'''\n`,
    'f.sh': `sh \\\n  ${OLD}\n`,
    'g.json': `["${OLD}"]\n`,
    'h.yml': `text: |\n  Run\n  ${OLD}\n`,
  };
  const old = Object.fromEntries(Object.entries(mended).map(([path, [text]]) => [path, text]));
  const repo = after({ ...SCRIPT, ...old, ...kept }, REMOVE);
  const session = new FixSession(new Workspace({ cwd: repo.dir }), { since: 'HEAD' });
  const remedy = { label: '', why: '', how: { action: { kind: 'ignore', rule: 'stale-mention' } } };
  session.write(session.plan(session.causes.map((cause) => ({ cause, remedy }))));
  for (const [path, [, text]] of Object.entries(mended)) assert.equal(repo.read(path), text);
  for (const [path, text] of Object.entries(kept)) assert.equal(repo.read(path), text);
  assert.deepEqual(
    found(repo, { since: 'HEAD' }).map((one) => one.split(':')[0]),
    Object.keys(kept),
  );
});

test('every format shows a mention in a file that is no page', () => {
  const repo = after({ ...SCRIPT, Makefile: 'all:\n\tscripts/descale.sh\n' }, MOVE);
  for (const format of ['text', 'json', 'github', 'gitlab', 'sarif', 'junit'])
    assert.match(
      repo.ok(`litdoc lint --staged --format ${format}`),
      /Makefile[\s\S]*descale|descale[\s\S]*Makefile/,
      format,
    );
  repo.fails('litdoc lint --staged --strict', 1, /Makefile:2:2: warning: this change moves scripts\/descale.sh/);
});

/** How many processes a hook starts to read blobs. */
function blobReads(repo) {
  const trace = repo.ok('rm -f ../trace; GIT_TRACE=$PWD/../trace litdoc lint --staged >/dev/null; cat ../trace');
  return trace.match(/built-in: git cat-file/g)?.length ?? 0;
}

test('a warm hook reads nothing more for an edit that removes nothing', () => {
  const page = '---\nid: REQ-1\ntitle: A\n---\n## Tea\n\nPour.\n';
  const [on, off] = [{}, { 'stale-mention': 'off' }].map((rules) => {
    const repo = after({ ...HUGO, '.litdoc.json': { rules }, 'content/a.md': page }, 'echo One. >> content/a.md');
    repo.ok('litdoc lint --staged && git commit -qm One && echo Two. >> content/a.md && git add -A');
    return [blobReads(repo), blobReads(repo)];
  });
  assert.deepEqual(on, off);
  assert.ok(on[1] < on[0]);
});

test("a site's templates are read together", () => {
  const [few, many] = [2, 12].map((count) => {
    const templates = Array.from({ length: count }, (_, i) => [`layouts/partials/p${i}.html`, `${i}\n`]);
    const files = { ...HUGO, ...Object.fromEntries(templates), 'content/a.md': '# A\n' };
    return blobReads(after(files, 'echo More. >> content/a.md'));
  });
  assert.equal(many, few);
});

test('a thousand departures take no more reading than thirty', () => {
  const [few, many] = [30, 1000].map((count) => {
    const files = Array.from({ length: count }, (_, i) => [`old/part-${i}.md`, `# Part ${i}\n`]);
    const uses = files.map(([path]) => `cat ${path}\n`).join('');
    const repo = after({ ...Object.fromEntries(files), 'use.sh': uses, 'a.md': '# A\n' }, 'git rm -rq old');
    const reads = blobReads(repo);
    assert.equal(repo.problems({ staged: true }).length, count);
    return reads;
  });
  assert.equal(many, few);
});

test('nothing is said of the URLs of a site that another generator now builds', () => {
  const files = {
    '_config.yml': 'title: Tea\n',
    'en/api.md': '---\ntitle: API\n---\n',
    'notes.txt': 'See /en/api.html and en/api.md\n',
  };
  assert.deepEqual(found(after(files, 'git rm -rq en')), ['notes.txt:1 /en/api.html', 'notes.txt:1 en/api.md']);
  assert.deepEqual(found(after(files, 'git rm -rq en _config.yml')), ['notes.txt:1 en/api.md']);
});

test('nor of those that a new setting, which cannot be followed, may keep', () => {
  const config = (more) => `const channel = process.env.CHANNEL;\nexport default { cleanUrls: true, ${more} };\n`;
  const repo = new Repo({
    '.vitepress/config.js': config(''),
    'docs/guide.md': '# Guide\n',
    'notes.txt': 'See "/docs/guide"\nin docs/guide.md\n',
  });
  repo.ok('mkdir next && git mv docs next/');
  const named = () => found(repo, { since: 'HEAD' }).map((one) => one.split(' ')[1]);
  assert.ok(named().includes('/docs/guide'));
  repo.write({ '.vitepress/config.js': config("rewrites: { [channel + '/:path*']: ':path*' }") });
  assert.ok(!named().includes('/docs/guide'));
});

test("a URL means a folder's page, though its images stay", () => {
  const repo = after(
    {
      'hugo.toml': 'theme = "docsy"\n',
      'content/en/docs/tea/index.md': '# Tea\n',
      'content/en/docs/tea/cup.svg': '<svg/>\n',
      'content/en/docs/a.md': '[tea](/docs/tea/)\n\nImages are in `docs/tea/` and `/content/en/docs/tea`.\n',
    },
    'git rm -q content/en/docs/tea/index.md',
  );
  assert.deepEqual(found(repo), ['error content/en/docs/a.md:1 /docs/tea/']);
});

test("an argument of a template's filter is no link", () => {
  const notice = `<a href='{{ page.url | replace: "/ru/", "/en/" }}'>English</a>\n<a href="{{ site.root }}/ru/">Ru</a>\n`;
  const files = { '_config.yml': 'title: Tea\n', 'ru/index.md': '---\n---\n', '_includes/notice.md': notice };
  const lines = after(files, 'git rm -rq ru').lint({ staged: true }).problems;
  assert.deepEqual(
    lines.map(({ line }) => line),
    [2],
  );
});

test('a partial clone is not fetched from', () => {
  const origin = new Repo({ ...SCRIPT, 'a.md': SPAN, 'far/notes.txt': 'See scripts/descale.sh\n' });
  origin.ok('git config uploadpack.allowFilter true');
  origin.ok(`git clone -q --filter=blob:none --sparse file://${origin.dir} ../clone`);
  const objects = () => origin.ok('git -C ../clone count-objects -v');
  origin.ok('git -C ../clone update-index --force-remove scripts/descale.sh');
  const before = objects();
  const { problems } = origin.json('litdoc -C ../clone lint --staged');
  assert.deepEqual(
    problems.map(({ path }) => path),
    ['a.md'],
  );
  assert.equal(objects(), before);
});
