// `npm i -g git+URL` runs this without the dev dependencies that the build needs.
import { execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { sourceOfThisTree } from './source.js';

const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/esbuild')) run('npm ci --global=false --prefix . --ignore-scripts --include=dev');
run('node scripts/build.js');
// For `litdoc init --ci`, since npm keeps no record of where a global package came from.
const source = sourceOfThisTree();
if (source) writeFileSync('dist/source.txt', `${source}\n`);
