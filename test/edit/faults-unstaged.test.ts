import { applyByHand } from '../support/apply.ts';
import { testFaults } from '../support/faults.ts';

testFaults('fix --yes');
testFaults('sync');
testFaults('undo', 'litdoc mv d/b.md e/g.md');
testFaults('with a swap, a folder and a deletion', 'mkdir n; echo draft > n/x.md; chmod 600 n/x.md', (repo) =>
  applyByHand(repo, {
    moves: { 'a.md': 'c.md', 'c.md': 'a.md', d: 'e' },
    writes: { 'a.md': 'new\n', 'd/b.md': 'newer\n' },
    removals: ['n/x.md'],
    stage: false,
  }),
);
