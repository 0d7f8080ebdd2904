// A real, temporary git repository with `litdoc` on PATH.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { Workspace } from '../../src/graph/workspace.ts';
import { runLint } from '../../src/lint/lint.ts';
import { suggestFixes } from '../../src/repair/suggest.ts';
import { runScript } from './shell.ts';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(PROJECT, 'bin/litdoc.js');

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'litdoc-test-')));
process.on('exit', () => fs.rmSync(home, { recursive: true, force: true }));
fs.mkdirSync(path.join(home, 'bin'));
fs.symlinkSync(BIN, path.join(home, 'bin/litdoc'));
fs.symlinkSync(process.execPath, path.join(home, 'bin/node'));
const GIT_CONFIG =
  '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[gc]\nauto = 0\n[maintenance]\nauto = false\n';
fs.writeFileSync(path.join(home, '.gitconfig'), GIT_CONFIG);

// Code that runs in this process must see the same clean git as the commands do.
const env = { HOME: home, PATH: `${home}/bin:${process.env.PATH}`, LANG: 'C.UTF-8', GIT_CONFIG_NOSYSTEM: '1' };
for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name];
Object.assign(process.env, env);

/** A PATH that has node and litdoc, but no git. */
export const NO_GIT = `PATH=${home}/bin`;

export class Repo {
  constructor(files = {}) {
    this.dir = path.join(fs.mkdtempSync(path.join(home, 'case-')), 'repo');
    this.env = { ...env };
    fs.mkdirSync(this.dir);
    this.write(files);
    this.ok('git init -q --template= && git add -A && git commit -q --allow-empty -m Start');
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.dir, name)), { recursive: true });
      fs.writeFileSync(
        path.join(this.dir, name),
        typeof content === 'object' && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
      );
    }
    return this;
  }

  commit(files = {}, message = 'Change') {
    this.write(files).ok('git add -A && git commit -q --allow-empty --no-verify --cleanup=verbatim -F -', message);
    return this;
  }

  read(name, encoding = 'utf8') {
    return fs.readFileSync(path.join(this.dir, name), encoding);
  }

  sh(script, input) {
    const run = runScript(script, { cwd: this.dir, env: this.env, input }, isDeepStrictEqual(this.env, env));
    return { ...run, output: run.stdout + run.stderr };
  }

  ok(script, input) {
    const run = this.sh(script, input);
    assert.equal(run.status, 0, `${script}\n${run.output}`);
    return run.stdout;
  }

  /** Asserts the status and the message, and that no stack trace was printed. */
  fails(script, status, message) {
    const run = this.sh(script);
    assert.equal(run.status, status, `${script}\n${run.output}`);
    assert.match(run.output, message);
    assert.doesNotMatch(run.output, /^\s+at .*:\d+:\d+\)?$/m);
    return run;
  }

  /** Asserts exit status 2, and that neither files nor index changed. */
  refuses(script, message) {
    const before = this.state();
    this.fails(script, 2, message);
    assert.deepEqual(this.state(), before);
  }

  json(command) {
    const run = this.sh(`${command} --format json`);
    assert.ok(run.status === 0 || run.status === 1, run.output);
    return JSON.parse(run.stdout);
  }

  /** Lints in this process. */
  lint(options = {}) {
    const workspace = new Workspace({ cwd: this.dir, ...options });
    const run = runLint(workspace, options);
    suggestFixes(workspace, run);
    workspace.saveCaches();
    return run;
  }

  /** Each problem as "path:line rule". */
  problems(options) {
    return this.lint(options).problems.map((problem) => `${problem.path}:${problem.line} ${problem.rule}`);
  }

  /** The targets of the problems. */
  broken(options) {
    return this.lint(options).problems.map((problem) => problem.target);
  }

  files(folder = '') {
    const entries = fs.readdirSync(path.join(this.dir, folder), { withFileTypes: true });
    return Object.fromEntries(
      entries.flatMap((entry) => {
        const name = path.posix.join(folder, entry.name);
        const full = path.join(this.dir, name);
        if (entry.name === '.git') return [];
        if (entry.isDirectory()) return [[`${name}/`, ''], ...Object.entries(this.files(name))];
        if (entry.isSymbolicLink()) return [[name, `-> ${fs.readlinkSync(full)}`]];
        return [[name, `${fs.statSync(full).mode.toString(8)} ${fs.readFileSync(full, 'latin1')}`]];
      }),
    );
  }

  state() {
    return { files: this.files(), index: this.sh('git ls-files -sv; git --no-optional-locks status --short').stdout };
  }
}
