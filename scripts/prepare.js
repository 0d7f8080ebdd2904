// `npm i -g git+URL` runs this without the dev dependencies that the build needs.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/esbuild')) run('npm ci --global=false --prefix . --ignore-scripts --include=dev');
run('node scripts/build.js');
run('node node_modules/typescript/bin/tsc --declaration --emitDeclarationOnly --noCheck');
