import { testFaults } from '../support/faults.ts';

testFaults('fix --yes');
testFaults('sync');
testFaults('undo', 'litdoc mv d/b.md e/g.md');
