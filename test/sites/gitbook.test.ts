import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');

test("GitBook's IDs, tags and redirects", () => {
  const ids = ['use-v2.1', 'gas-wood', 'id-1.-tea-and-milk', 'linux', 'part', 'gone'];
  const files = {
    '.gitbook.yaml': 'root: docs\nredirects:\n  old: a.md\n  older: lost.md\n',
    'docs/README.md': `${links(...ids.map((id) => `a.md#${id}`))}{% content-ref url="b.md" %}\n{% endcontent-ref %}\n\n{% file src=".gitbook/assets/c.pdf" %}\n`,
    'docs/a.md':
      '## Use v2.1\n\n## Gas/Wood\n\n## 1. Tea & milk\n\n{% tab title="Linux" %}\n\n{% include ".gitbook/includes/p.md" %}\n',
    'docs/.gitbook/includes/p.md': '## Part\n',
  };
  assert.deepEqual(brokenIn(files).sort(), ['.gitbook/assets/c.pdf', 'a.md#gone', 'b.md', 'lost.md']);
});

test('mv --redirect adds to the redirects, and keeps the old ones', () => {
  const repo = new Repo({
    '.gitbook.yaml': 'redirects:\n  old: ./a.md\n',
    'SUMMARY.md': '* [A](a.md)\n',
    'a.md': '# A\n',
  });
  repo.ok('litdoc mv a.md b.md --redirect');
  assert.equal(repo.read('.gitbook.yaml'), 'redirects:\n  old: ./b.md\n  a: b.md\n');
});
