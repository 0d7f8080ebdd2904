import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findProgram } from '../../src/base/programs.ts';
import { NO_GIT, Repo } from '../support/repo.ts';

const FILES = { 'a.md': '[b](b.md#setup)\n', 'b.md': '# Setup\n' };

function partialClone(flags) {
  const repo = new Repo({ 'a.md': '[1](d/1.md#one)\n', 'd/1.md': '# One\n[old](gone.md)\n', 'd/big.bin': 'data' });
  repo.commit({ 'd/1.md': '# One\n[old](gone.md)\nmore\n', 'e/2.md': '# Two\n', 'e/.gitattributes': '*.x text\n' });
  repo.ok(`ln -s 2.md e/3.md; git add -A; git commit -qm Link; git config uploadpack.allowFilter true`);
  repo.ok(`git clone -q ${flags} "file://$PWD" ../p`);
  const run = (command) => {
    const result = repo.sh(`cd ../p; : > ../trace; GIT_TRACE=$PWD/../trace ${command}`);
    return { ...result, fetches: repo.read('../trace').match(/built-in: git fetch/g)?.length ?? 0 };
  };
  return { repo, run };
}

for (const filter of ['blob:none', 'tree:0']) {
  test(`a sparse clone with ${filter} is fetched from once`, () => {
    const { run } = partialClone(`--sparse --filter=${filter}`);
    for (const fetches of [1, 0]) {
      const result = run('litdoc lint --since HEAD~2');
      assert.deepEqual([result.status, result.stderr, result.fetches], [0, '', fetches]);
    }
    assert.match(run('litdoc lint').stdout, /gone\.md/);
  });
}

test('offline, a partial clone is judged by what it has, and no data is fetched later', () => {
  const { repo, run } = partialClone('--sparse --filter=blob:none');
  repo.ok('cd ../p; git remote set-url origin file:///nowhere; echo "[x](d/no.md)" >> a.md; git add a.md');
  const offline = run('litdoc lint --staged --all --format json');
  assert.deepEqual(
    [offline.fetches, JSON.parse(offline.stdout).problems.map(({ target }) => target)],
    [1, ['d/no.md']],
  );
  assert.match(offline.stderr, /not checked .*d\/1\.md[\s\S]*cannot fetch/);
  repo.ok('git -C ../p remote set-url origin "file://$PWD"');
  assert.match(run('litdoc lint --staged --all').stdout, /gone\.md/);
  assert.match(run('git rev-list --objects --missing=print --no-walk HEAD').stdout, /^\?/m);
});

test('an ignored target is told under any pathspec mode, and beside one beyond a symlink', () => {
  const repo = new Repo({ '.gitignore': 'out/\nlnk\n', 'a.md': '[p](out/x.pdf)\n[q](lnk/x.pdf)\n[r](via/x.pdf)\n' });
  repo.ok('mkdir out; touch out/x.pdf; ln -s out lnk; ln -s out via; git add via');
  for (const mode of ['LITERAL', 'GLOB', 'ICASE']) {
    const { problems } = repo.json(`GIT_${mode}_PATHSPECS=1 litdoc lint --staged --all`);
    assert.deepEqual(
      problems.map(({ rule }) => rule),
      Array(3).fill('ignored-target'),
    );
  }
});

test('no git command fails unnoticed', () => {
  const repo = new Repo({ ...FILES, '.gitignore': 'out', 'c.md': '[x](no.md) [o](out)\n' }).write({ out: '' });
  const script = `#!/bin/sh\ncase " $* " in *" $FAIL "*) echo "fatal: out of order" >&2; exit 128;; esac\nexec ${findProgram('git')} "$@"\n`;
  repo.write({ '../bin/git': script }).ok('chmod +x ../bin/git');
  const commands = {
    'lint --staged --all': ['cat-file', 'check-ignore', 'log', 'rev-parse'],
    'lint --since HEAD': ['merge-base', 'ls-tree', 'diff-files'],
    'check-msg --range HEAD': ['log'],
    'mv --dry-run b.md d.md': ['check-attr'],
  };
  for (const [command, failures] of Object.entries(commands)) {
    for (const failure of failures)
      assert.match(repo.sh(`FAIL=${failure} PATH=$PWD/../bin:$PATH litdoc ${command}`).stderr, /out of order/, failure);
  }
});

test('a work tree may lie apart from its git folder, and inside another repository', () => {
  const repo = new Repo({ 'outer.md': '[x](no.md)\n' }).write({ 'w/a.md': FILES['a.md'], 'w/b.md': FILES['b.md'] });
  repo.ok('git init -q ../g; git -C ../g --work-tree=$PWD/w add -A');
  const ways = [
    'cd w; export GIT_DIR=../../g/.git GIT_WORK_TREE=.',
    'cd w; export GIT_DIR=../../g/.git',
    'export GIT_WORK_TREE=$PWD/w; cd ../g',
    'git -C ../g config core.worktree $PWD/w; cd ../g',
  ];
  for (const way of ways) assert.match(repo.ok(`${way}; litdoc lint --staged --all`), /1 link in 2 files/, way);
  assert.match(repo.ok(`${ways[0]}; ${NO_GIT} litdoc lint`), /1 link in 2 files/);
});

test('the origin is what git says it is', () => {
  const ways = [
    'git remote add origin gh:o/p; git config url.git@github.com:.insteadOf gh:',
    'git remote add origin https://a.example/p; export GIT_CONFIG_GLOBAL=$PWD/../g; git config --global url.https://github.com/o/.insteadOf https://a.example/',
    'git remote add origin https://github.com/o/p; git config url.https://a.example/.insteadOf https://github.com/',
    'git config -f ../i remote.origin.url https://github.com/o/p; git config include.path ../../i',
    'printf "[Remote \\"origin\\"] URL = https://github.com/o/p;comment\\n" >> .git/config',
  ];
  for (const way of ways) {
    const repo = new Repo({ 'a.md': '[b](https://github.com/o/p/blob/main/no.md)\n' });
    assert.match(repo.ok(`${way}; litdoc lint --staged --all`), /no\.md does not exist/, way);
  }
});

test('a submodule that git is told to ignore is still seen to go', () => {
  const repo = new Repo({ 'a.md': '[s](sub)\n', '.gitmodules': '[submodule "sub"]\npath = sub\nignore = all\n' });
  repo.ok('git update-index --add --cacheinfo 160000,$(git rev-parse HEAD),sub; git commit -q --allow-empty -m Sub');
  repo.ok('git update-index --force-remove sub');
  assert.deepEqual(repo.problems({ staged: true }), ['a.md:1 missing-file']);
});

test('each file is of the kind that it has on disk', () => {
  const links = '[b](b.md#setup)\n[d](d/x.md#setup)\n[f](f/x.md)\n[l](l.md#own)\n[gone](d/y.md)\n';
  const repo = new Repo({ ...FILES, 'a.md': links, 'e/x.md': '# Setup\n', 'd/x.md': '', 'd/y.md': '', f: '' });
  repo.ok('ln -s b.md l.md');
  repo.commit().ok('ln -sf e/x.md b.md; rm -r d f l.md; ln -s e d; mkdir f; touch f/x.md; echo "# Own" > l.md');
  assert.deepEqual(repo.problems(), ['a.md:5 missing-file']);
  assert.match(repo.sh('litdoc mv e/x.md e/z.md').output, /edit of b\.md is not staged/);
  assert.equal(repo.ok('git cat-file blob :b.md; readlink b.md'), '# Setup\ne/z.md\n');
});

test('a git in the working folder is never run', () => {
  const repo = new Repo({ ...FILES, git: '#!/bin/sh\necho planted >&2; exit 1\n' });
  repo.ok('chmod +x git');
  for (const entry of ['.', '']) assert.match(repo.ok(`PATH=${entry}:$PATH litdoc lint --staged --all`), /No problems/);
});
