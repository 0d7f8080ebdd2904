import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { PROJECT, Repo } from '../support/repo.ts';

const general = (text) => text.replace(/\b[0-9a-f]{7}\b/g, 'COMMIT').replace(/\S*\/\.git\/hooks/g, 'HOOKS');

test('the first steps print what their page shows', () => {
  const repo = new Repo();
  repo.ok(`cp -r '${PROJECT}/example/.' . && git add . && git commit -qm Start`);
  const page = fs.readFileSync(`${PROJECT}/docs/first-steps.md`, 'utf8');
  const steps = [...page.matchAll(/^\$ (.*)\n((?:(?!\$ |```).*\n)*)/gm)];
  assert.ok(steps.length > 10);
  for (const [, command, output] of steps)
    assert.equal(general(repo.sh(`{ ${command}; } 2>&1`).stdout), general(output), command);
});
