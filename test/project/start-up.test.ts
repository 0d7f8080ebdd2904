import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BIN, PROJECT, Repo } from '../support/repo.ts';

test('V8 accepts each code cache', () => {
  for (const name of ['cache', 'lint.cache', 'check-msg.cache']) {
    const program = `const read = require('fs').readFileSync, filename = ${JSON.stringify(`${PROJECT}/dist/cli.js`)};
      const cachedData = read(filename + '.${name}');
      new (require('vm').Script)(read(filename, 'latin1'), { filename, cachedData }).cachedDataRejected`;
    assert.equal(new Repo().ok('node -p', program), 'false\n', name);
  }
});

test("V8's settings hold through full collections, also if one is under way when they are made", () => {
  const page = Array.from({ length: 2000 }, (_, i) => `# Heading number ${i}\n[a](#heading-number-${i})\n`).join('');
  const repo = new Repo(Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`${i}.md`, page])));
  for (const flags of ['', '--stress-incremental-marking']) {
    const { status, output } = repo.sh(`node ${flags} "${BIN}" lint --no-cache`);
    assert.deepEqual([status, output], [0, 'No problems (120,000 links in 60 files).\n']);
  }
});
