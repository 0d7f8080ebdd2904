import { testFaults } from '../support/faults.ts';

testFaults('mv d/b.md e/f/g.md');
testFaults('rename d/b.md#one Two');
testFaults('mv d/b.md#one e/new.md');
