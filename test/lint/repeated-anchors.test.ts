import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

test('an anchor that is set twice in a page is reported at the second place', () => {
  const repo = new Repo({
    'twice.md': '<a id="cup"></a>\n\nTea\n\n<a name="cup"></a>\n',
    'twice.adoc': '= A\n\n[[cup]]\n== One\n\n[[cup]]\n== Two\n',
    'once.md':
      '<a id="cup" name="cup"></a><a id="cup"></a>\n## Cup\n\n<svg><path id="p"/></svg>\n\n<svg><path id="p"/></svg>\n',
    'once.adoc': '= A\n\n[[mug]]\n== One\n\n[#pot]\n== Two\n\n== Three [[jar]]\n',
    'once.rst': '.. _1.8-mug:\n\nMug\n===\n\n.. _2.4-mug:\n\nMug\n===\n',
    'either.adoc': 'ifdef::a[]\n[[cup]]\n== One\nendif::[]\n\nifndef::a[]\n[[cup]]\n== Two\nendif::[]\n',
  });
  assert.deepEqual(
    repo.lint().problems.map(({ path, line, rule }) => `${path}:${line} ${rule}`),
    ['twice.adoc:6 duplicate-id', 'twice.md:5 duplicate-id'],
  );
});
