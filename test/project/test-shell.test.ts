import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

test("the tests' scripts end as they do in bash, where litdoc runs in a thread", () => {
  const scripts = [
    'litdoc lint; echo not reached',
    'litdoc lint && echo skipped && echo skipped; echo "reached; && too"',
    `litdoc mv 'b c.md' "é d.md" && cat a.md\nlitdoc undo; ls | sort > ../list; cat ../list`,
    'false && litdoc lint',
    'litdoc mv none.md d/',
    'mkdir d; cd d; litdoc lint',
  ];
  const [shared, apart] = [0, 1].map(() => new Repo({ 'a.md': '[b](b%20c.md) [no](no.md)\n', 'b c.md': '' }));
  // A script that sets an option is left to bash as a whole.
  for (const script of scripts) assert.deepEqual(shared.sh(script), apart.sh(`set -e\n${script}`), script);
});
