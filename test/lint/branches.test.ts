import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NO_GIT, Repo } from '../support/repo.ts';

const page = (topic) =>
  `# ${topic}\n\n${Array.from({ length: 12 }, (_, i) => `On ${topic}, point ${topic}${i} stands.\n`).join('')}`;
const FILES = { 'docs/faq.md': page('faq'), 'docs/tea/brew.md': page('brew'), 'docs/tea/cups.md': page('cups') };
const on = (day) => `export GIT_AUTHOR_DATE=${day}T12:00:00Z GIT_COMMITTER_DATE=${day}T12:00:00Z`;
const COMMIT = 'git add -A; git commit -qm Change';
const LINK = `echo '[faq](../faq.md#faq)' >> docs/tea/brew.md`;
const GROUP = 'mkdir docs/guides; git mv docs/tea docs/guides/';
const firstFixes = (repo, options) =>
  repo.lint(options).problems.map(({ fixes: [fix] }) => `${fix?.certain ? '' : '?'}${fix?.text}`);

function forked(topic, main, { files = FILES, written = '2030-01-01' } = {}) {
  const repo = new Repo(files);
  repo.ok(`git config merge.directoryRenames true; git switch -qc topic; ${on(written)}; ${topic}; ${COMMIT}`);
  repo.ok(`git switch -q main; ${on('2030-01-05')}; ${main}; ${COMMIT}; git switch -q topic`);
  return repo;
}

const JOINS = {
  rebased: 'git rebase -q main',
  'given its base': 'git merge -q -m Merge main',
  'being merged': 'git switch -q main; git merge -q --no-commit topic',
  merged: 'git switch -q main; git merge -q -m Merge topic',
};
const FORKS = {
  'the page moved': [LINK, GROUP, '../../faq.md#faq'],
  'the page moved twice': [LINK, `${GROUP}; ${COMMIT}; mkdir a; git mv docs/guides a/`, '../../../docs/faq.md#faq'],
  'both ends moved': [LINK, `git mv docs/faq.md help.md; ${COMMIT}; ${GROUP}`, '../../../help.md#faq'],
  'the target is new': [`seq 9 > docs/new.md; echo '[n](../new.md)' >> docs/tea/brew.md`, GROUP, '../../new.md'],
  'the page is new, in a folder that moved': [`echo '[faq](../faq.md)' > docs/tea/new.md`, GROUP, '../../faq.md'],
};
for (const [name, [topic, main, fix]] of Object.entries(FORKS))
  test(`a branch's link is mended where ${name}`, () => {
    const repo = forked(topic, main);
    assert.deepEqual(firstFixes(repo, { merge: 'main' }), [fix]);
    repo.ok('git tag ours; git tag theirs main');
    for (const [how, join] of Object.entries(JOINS)) {
      repo.ok(
        `git reset -q --hard; git switch -qC main theirs; git switch -qC topic ours; ${on('2030-01-20')}; ${join}`,
      );
      assert.deepEqual(firstFixes(repo), [fix], how);
    }
  });

test('a link that was written after the move is certain only on a branch that was rebased', () => {
  const rebased = forked(LINK, GROUP, { written: '2030-01-10' });
  rebased.ok(`${on('2030-01-20')}; git rebase -q main`);
  assert.deepEqual(firstFixes(rebased), ['../../faq.md#faq']);
  const repo = new Repo(FILES);
  repo.ok(`${on('2030-01-05')}; ${GROUP}; ${COMMIT}; ${LINK.replace('docs/', 'docs/guides/')}`);
  assert.deepEqual(firstFixes(repo), ['?../../faq.md#faq']);
  repo.ok(`${on('2030-01-10')}; ${COMMIT}`);
  assert.deepEqual(firstFixes(repo), ['?../../faq.md#faq']);
});

test('a target that the base deleted is named as the branch knew it', () => {
  const repo = forked(LINK, `${GROUP}; git rm -q docs/faq.md`);
  repo.fails('litdoc lint --merge main', 1, /docs\/faq\.md was deleted on 2030-01-05/);
});

test('--merge reports what neither side has, and changes nothing', () => {
  const repo = forked(
    `printf '[faq](docs/faq.md) [own](own.md)\\n' > a.md; echo 'cat docs/faq.md' > show.sh`,
    `git mv docs/faq.md docs/help.md; echo '[base](base.md)' > b.md`,
  );
  repo.ok(`echo '[x](draft.md)' >> a.md; git add a.md; echo more >> a.md`);
  const state = () => [repo.state(), repo.ok('git for-each-ref; cksum .git/index')];
  const before = state();
  const { problems, summary } = repo.json('litdoc lint --merge main --format json');
  assert.deepEqual(
    problems.map(({ path, rule, target }) => `${path} ${rule} ${target}`),
    ['a.md missing-file docs/faq.md', 'show.sh stale-mention docs/faq.md'],
  );
  assert.equal(summary.old, 2);
  repo.fails('litdoc lint --merge main', 1, /merge or rebase, and run: litdoc fix --yes --since main/);
  for (const format of ['json', 'github', 'gitlab', 'junit', 'sarif'])
    repo.fails(`litdoc lint --merge main --format ${format}`, 1, /a\.md/);
  assert.deepEqual(repo.json('litdoc lint --merge topic --rev main --format json').problems, problems);
  assert.deepEqual(repo.lint({ merge: 'HEAD' }).problems, []);
  assert.deepEqual(state(), before);
});

test('--merge names conflicts, and judges the rest', () => {
  const files = { ...FILES, 'mkdocs.yml': 'site_name: Tea\n' };
  const change = (side) => `printf '\\n## ${side}\\n' >> docs/faq.md; echo 'site_name: ${side}' > mkdocs.yml`;
  const repo = forked(
    `${change('Ours')}; echo '[c](tea/cups.md)' >> docs/faq.md; echo '[o](faq.md#ours) [c](tea/cups.md)' > docs/a.md`,
    `${change('Theirs')}; git rm -q docs/tea/cups.md; echo '[t](faq.md#theirs)' > docs/b.md`,
    { files },
  );
  const { problems, summary } = repo.json('litdoc lint --merge main --format json');
  assert.deepEqual(
    [problems.map(({ path, target }) => `${path} ${target}`), summary.conflicts],
    [['docs/a.md tea/cups.md'], ['docs/faq.md', 'mkdocs.yml']],
  );
  repo.fails('litdoc lint --merge main 2>&1', 1, /conflict\): docs\/faq\.md[\s\S]*2 files have conflicts/);
});

test('--merge says what it needs', () => {
  const repo = forked(LINK, GROUP);
  repo.fails('litdoc lint --merge none', 2, /unknown revision "none"/);
  repo.fails('litdoc lint --merge main --staged', 2, /exclude each other/);
  repo.fails('litdoc lint --merge main --fix', 2, /--merge leaves it alone/);
  repo.fails(`${NO_GIT} litdoc lint --merge main`, 2, /needs git/);
  repo.write({
    '.git/old/git': `#!/bin/sh\ncase "$*" in version) echo git version 2.34.1;; *merge-tree*) exit 129;; *) PATH=\${PATH#*:} exec git "$@";; esac\n`,
  });
  repo.fails(
    'chmod +x .git/old/git; PATH=$PWD/.git/old:$PATH litdoc lint --merge main',
    2,
    /git 2\.38 or later, and this is 2\.34\.1/,
  );
});
