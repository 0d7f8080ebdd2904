import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { undoLast } from '../../src/edit/transaction.ts';
import { openRepository } from '../../src/git/open.ts';
import { BIN, PROJECT, Repo } from './repo.ts';

const FILES = {
  'a.md': '[b](d/b.md#one) [c](C.md)\n\n<!-- litdoc:files d -->\n<!-- /litdoc -->\n',
  'c.md': '[b](d/b.md#one) [a](A.md) [](a.md)\n',
  'd/b.md': '# B\n\n## One\n\n[a](../a.md)\n',
};

/** Strikes at every write of a command: a kill, a disk that stays full, and one refused permission. */
export function testFaults(command, setup = ':') {
  test(`faults in litdoc ${command}`, (t) => {
    const repo = new Repo(FILES);
    repo.ok(`ln -s d/b.md link; git add link; echo unstaged >> c.md; ${setup}`);
    fs.cpSync(repo.dir, `${repo.dir}-start`, { recursive: true, verbatimSymlinks: true });
    const before = repo.state();
    const attempt = (fault) => {
      fs.rmSync(repo.dir, { recursive: true });
      fs.cpSync(`${repo.dir}-start`, repo.dir, { recursive: true, verbatimSymlinks: true });
      return repo.sh(`FAULT='${fault}' exec node -r "${PROJECT}/test/support/inject.cjs" "${BIN}" ${command}`);
    };
    const writes = Number(/writes: (\d+)/.exec(attempt('count').stderr)[1]);
    const withoutEmptyFolders = ({ files, index }) => ({
      index,
      files: Object.entries(files).filter(([name]) => !name.endsWith('/')),
    });
    const after = withoutEmptyFolders(repo.state());
    assert.notDeepEqual(after, withoutEmptyFolders(before));
    let interrupted = 0;
    for (let nth = 1; nth <= writes; nth++) {
      for (const fault of ['kill', 'ENOSPC', 'EACCES']) {
        const { status, output } = attempt(`${fault} ${nth}`);
        const label = `${fault} at write ${nth}: ${output}`;
        assert.doesNotMatch(output, /internal error/, label);
        if (fs.existsSync(`${repo.dir}/.git/litdoc/journal-pending.json`)) {
          if (interrupted++ === 0) {
            assert.match(repo.sh('litdoc lint').stderr, /interrupted.*litdoc undo/, label);
            repo.refuses('litdoc mv a.md z.md', /interrupted/);
            repo.ok('litdoc undo');
          } else undoLast(openRepository(repo.dir));
          const restored = command === 'undo' ? after : withoutEmptyFolders(before);
          assert.deepEqual(withoutEmptyFolders(repo.state()), restored, label);
        } else if (status === 2) assert.deepEqual(repo.state(), before, label);
        else {
          const now = JSON.stringify(withoutEmptyFolders(repo.state()));
          const allowed = status === null ? [withoutEmptyFolders(before), after] : [after];
          assert.ok(allowed.map((state) => JSON.stringify(state)).includes(now), label);
        }
      }
    }
    assert.ok(interrupted > 0);
    t.diagnostic(`${writes * 3} faults`);
  });
}
