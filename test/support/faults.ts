// A command plans its edit once. The edit is then made again and again in this process, with a mishap at another step.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { test } from 'node:test';
import { remember } from '../../src/base/collections.ts';
import { isLitdocError } from '../../src/base/errors.ts';
import { hasPendingJournal, readJournal } from '../../src/edit/journal.ts';
import { withLock } from '../../src/edit/lock.ts';
import { transact } from '../../src/edit/transaction.ts';
import { undoLast } from '../../src/edit/undo.ts';
import { openRepository } from '../../src/git/open.ts';
import { failure, watchWrites } from './inject.cjs';
import { BIN, PROJECT, Repo } from './repo.ts';

const FILES = {
  'a.md': '[b](d/b.md#one) [c](C.md)\n\n<!-- litdoc:files d -->\n<!-- /litdoc -->\n',
  'c.md': '[b](d/b.md#one) [a](A.md) [](a.md)\n',
  'd/b.md': '# B\n\n## One\n\n[a](../a.md)\n',
};
const PRECIOUS = 'precious\n';

const withoutFolders = ({ files, ...rest }) => ({
  ...rest,
  files: Object.fromEntries(Object.entries(files).filter(([name]) => !name.endsWith('/'))),
});

class Rehearsal {
  /** `edit` is a command's words, or a function that makes an edit in the repository. */
  constructor(edit, setup) {
    this.repo = new Repo(FILES);
    const { repo } = this;
    repo.ok(`ln -s d/b.md link; git add link; echo unstaged >> c.md; mkdir .git/litdoc; ${setup}`);
    repo.ok('mkdir -p ../start/.git; cp -a * ../start; cp -a .git/index .git/litdoc ../start/.git');
    this.repository = openRepository(repo.dir);
    this.rememberAnswers(this.repository.git);
    this.before = this.state();
    const last = readJournal(this.repository.gitDir, 'done');
    if (typeof edit === 'string') repo.ok(`litdoc ${edit} || test $? = 1`);
    else edit(repo);
    this.after = this.state();
    assert.notDeepEqual(withoutFolders(this.after), withoutFolders(this.before));
    this.isUndo = edit === 'undo';
    this.journal = this.isUndo ? last : readJournal(this.repository.gitDir, 'done');
    this.steps = [];
    assert.equal(
      this.attempt((step) => this.steps.push(step)),
      undefined,
    );
    assert.deepEqual(this.state(), this.after);
  }

  /** Starting git is most of the cost. What these commands say depends on nothing that changes here but the index. */
  rememberAnswers(git) {
    const [attempt, answers] = [git.attempt.bind(git), new Map()];
    git.attempt = (args, options) =>
      /^(?:symbolic-ref|cat-file|ls-files)$/.test(args[0])
        ? remember(answers, `${args} ${options?.input} ${this.repo.read('.git/index', 'latin1')}`, () =>
            attempt(args, options),
          )
        : attempt(args, options);
  }

  state() {
    const { repo } = this;
    return {
      files: repo.files(),
      index: this.repository.git.text(['ls-files', '-sv']),
      litter: fs.readdirSync(`${repo.dir}/.git`).filter((name) => name.startsWith('index.')),
    };
  }

  reset() {
    const { dir } = this.repo;
    for (const name of [...fs.readdirSync(dir), '.git/litdoc'])
      if (name !== '.git') fs.rmSync(`${dir}/${name}`, { recursive: true });
    fs.cpSync(`${dir}/../start`, dir, { recursive: true, verbatimSymlinks: true });
  }

  /** Returns what the user is told of a failure. */
  attempt(beforeStep) {
    const { repository, journal } = this;
    this.reset();
    let nth = 0;
    const stop = watchWrites((step, halfDone) => beforeStep(step, nth++, halfDone));
    try {
      withLock(repository.gitDir, () => (this.isUndo ? undoLast(repository) : transact(repository, journal)));
      return undefined;
    } catch (error) {
      assert.ok(isLitdocError(error) || error.syscall, error);
      return `${error.message}\n${error.hint}`;
    } finally {
      stop();
    }
  }

  isInterrupted() {
    return hasPendingJournal(this.repository.gitDir);
  }
}

/** A killed process writes nothing more. A full disk stays full, though files can still be renamed and removed on it. */
const FAILS_AFTERWARDS = { kill: /^/, ENOSPC: /^(?:write|mkdir|symlink|git)/, EACCES: /^$/ };

function strikeEveryStep(rehearsal) {
  const { before, after, steps, repository } = rehearsal;
  let interrupted = 0;
  for (const [at, name] of steps.entries()) {
    for (const [fault, failsAfterwards] of Object.entries(FAILS_AFTERWARDS)) {
      const said = rehearsal.attempt((step, nth, halfDone) => {
        if (nth === at) halfDone?.();
        if (nth === at || (nth > at && failsAfterwards.test(step))) throw failure(fault, step);
      });
      const label = `${fault} at ${name}: ${said}`;
      if (rehearsal.isInterrupted()) {
        interrupted++;
        undoLast(repository);
        assert.deepEqual(withoutFolders(rehearsal.state()), withoutFolders(rehearsal.isUndo ? after : before), label);
      } else if (said) assert.deepEqual(rehearsal.state(), before, label);
      else assert.deepEqual(withoutFolders(rehearsal.state()), withoutFolders(after), label);
    }
  }
  assert.ok(interrupted > 0);
}

/** The same in the real program: a kill halfway, and the faults that strike while it plans. */
function strikeTheProgram(rehearsal, command) {
  const { repo, before, after, journal, isUndo } = rehearsal;
  const run = (fault) => {
    rehearsal.reset();
    return repo.sh(`FAULT='${fault}' exec node -r "${PROJECT}/test/support/inject.cjs" "${BIN}" ${command}`);
  };
  assert.equal(run('kill link').status, null);
  assert.match(repo.sh('litdoc lint').stderr, /interrupted.*litdoc undo/);
  repo.refuses('litdoc mv a.md z.md', /interrupted/);
  repo.ok('litdoc undo');
  assert.deepEqual(withoutFolders(rehearsal.state()), withoutFolders(isUndo ? after : before));
  for (const fault of ['ENOSPC link', ...(journal.index.length > 0 && !isUndo ? ['ENOSPC fast-import'] : [])]) {
    const { status, output } = run(fault);
    assert.equal(status, 2, output);
    assert.doesNotMatch(output, /internal error/);
    assert.deepEqual(rehearsal.state(), before);
  }
}

/** The ways in which programs save. Each gets the file before the edit starts, and returns the save itself. */
const SAVES = {
  appends: (file) => () => fs.appendFileSync(file, PRECIOUS),
  'renames a new file over': (file) => () => {
    fs.writeFileSync(`${file}~`, PRECIOUS);
    fs.renameSync(`${file}~`, file);
  },
  'has open': (file) => {
    const descriptor = fs.openSync(file, 'a');
    return () => {
      // Bytes for a file that has lost its last name are beyond anybody's help.
      const isNamed = fs.fstatSync(descriptor).nlink > 0;
      if (isNamed) fs.writeSync(descriptor, PRECIOUS);
      fs.closeSync(descriptor);
      return isNamed;
    };
  },
};

function saveAtEveryStep(rehearsal) {
  const { repo, before, after, steps } = rehearsal;
  const isPage = (path) => path.endsWith('.md') && before.files[path] !== after.files[path];
  let refusals = 0;
  for (const path of Object.keys({ ...before.files, ...after.files }).filter(isPage)) {
    const file = `${repo.dir}/${path}`;
    // A save just before a step that names neither the file nor its folder is the same as one just after it.
    const folder = `/${dirname(path)} `;
    const concerns = (step) =>
      /^(?:rename|link|rm) /.test(step) && (step.includes(basename(path)) || `${step} `.includes(folder));
    for (const [at, name] of steps.entries()) {
      if (!concerns(name) && at !== steps.findLastIndex(concerns) + 1) continue;
      for (const [how, open] of Object.entries(SAVES)) {
        // Between the last look at a replaced file and its removal, it is as good as gone.
        if (how === 'has open' && (!before.files[path] || /^rm .*-old\d/.test(name))) continue;
        let [save, isSaved] = [];
        const said = rehearsal.attempt((_, nth) => {
          if (nth === 0) save = open(file);
          if (nth !== at) return;
          if (how !== 'has open') fs.mkdirSync(dirname(file), { recursive: true });
          isSaved = save() !== false;
        });
        const now = rehearsal.state();
        const label = `a program that ${how} ${path} at ${name}: ${said}\n${JSON.stringify(now.files)}`;
        const saved = Object.keys(now.files).filter((name) => now.files[name].includes(PRECIOUS));
        assert.equal(saved.length, isSaved ? 1 : 0, label);
        assert.doesNotMatch(Object.keys(now.files).join(), /\.litdoc-/, label);
        assert.ok(!rehearsal.isInterrupted(), label);
        const wanted = said ? before : after;
        assert.equal(now.index, wanted.index, label);
        for (const [name, text] of Object.entries(withoutFolders(wanted).files)) {
          const kept = name.replace(/^[^/]+/, '$&.kept-1');
          if (!saved.includes(name)) assert.equal(now.files[name] ?? now.files[kept], text, `${name}: ${label}`);
        }
        if (!said) continue;
        refusals++;
        assert.match(said, new RegExp(`another program \\w+ (?:${path}|${dirname(path)}) `), label);
        // Whoever only added a line has lost none.
        const text = before.files[path]?.replace(/^\d+ /, '');
        if (how !== 'renames a new file over' && text)
          assert.ok(
            Object.values(now.files).some((one) => one.includes(text)),
            label,
          );
      }
    }
  }
  assert.ok(refusals > 0);
}

/** Git stages other text for a file of the edit, or another file, at each step from the last file to the end. */
function stageAtEveryStep(rehearsal) {
  const { repo, steps, journal, before, after } = rehearsal;
  const oid = repo.ok('git hash-object -w --stdin', PRECIOUS).trim();
  const first = steps.findIndex((step) => step.includes('index.litdoc'));
  const last = steps.findLastIndex((step) => step.includes('index.lock'));
  for (let at = first; at <= last; at++) {
    for (const path of [journal.index[0].path, 'other.md']) {
      let isStaged = false;
      const said = rehearsal.attempt((_, nth) => {
        if (nth === at) isStaged = repo.sh(`git update-index --add --cacheinfo 100644,${oid},${path}`).status === 0;
      });
      const { index, files, litter } = rehearsal.state();
      const label = `${path} staged at ${steps[at]}: ${said}`;
      assert.equal(isStaged, at < last, label);
      assert.equal(index.includes(`${oid} 0\t${path}\n`), isStaged, label);
      assert.equal(said?.includes(path) ?? false, isStaged && path !== 'other.md', label);
      const others = (listing) => listing.split('\n').filter((line) => !line.endsWith(`\t${path}`));
      const wanted = said ? before : after;
      assert.deepEqual([others(index), files, litter], [others(wanted.index), wanted.files, []], label);
    }
  }
}

/** At every write of an edit: a kill, a disk that stays full, one refused permission, and another program's save. */
export function testFaults(command, setup = ':', edit = command) {
  test(`faults in litdoc ${command}`, (t) => {
    const rehearsal = new Rehearsal(edit, setup);
    strikeEveryStep(rehearsal);
    saveAtEveryStep(rehearsal);
    if (rehearsal.journal.index.length > 0) stageAtEveryStep(rehearsal);
    if (edit === command) strikeTheProgram(rehearsal, command);
    t.diagnostic(`${rehearsal.steps.length} steps`);
  });
}
