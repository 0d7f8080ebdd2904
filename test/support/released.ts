// Files exactly as the first release wrote them, and in 13e797d/ as the second did.
// ".txt" keeps formatters and linters off; never edit or regenerate them.
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT } from './repo.ts';

export const RELEASED = path.join(PROJECT, 'test/fixtures/released');

export const released = (name: string): string => fs.readFileSync(path.join(RELEASED, `${name}.txt`), 'utf8');
