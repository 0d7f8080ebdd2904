// Starting git.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeUtf8 } from '../base/encoding.ts';
import { errorCode, LitdocError } from '../base/errors.ts';
import { library } from '../base/libraries.ts';

export interface GitResult {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

export interface RunOptions {
  input?: string | Buffer;
  env?: Record<string, string>;
}

const FATAL = 128;

export class GitIsMissing extends LitdocError {
  constructor() {
    super('this needs git, and there is none on PATH', 'Without git, only lint, --since, --rev and --range work.');
  }
}

/** The nearest folder that has a `.git`, at or above `start`. */
export function enclosingWorkTree(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** Git gives hooks paths that are relative to the work tree's root, and litdoc may run git elsewhere. */
function environment(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0', LANGUAGE: 'en' };
  for (const name of ['GIT_INDEX_FILE', 'GIT_DIR', 'GIT_WORK_TREE']) {
    const value = env[name];
    const base = name === 'GIT_INDEX_FILE' && value ? enclosingWorkTree(process.cwd()) : undefined;
    if (value) env[name] = resolve(base ?? '', value);
  }
  return env;
}

export class Git {
  readonly #env = environment();

  constructor(
    readonly cwd: string,
    /** Called when git gives up, to throw if the cause is not the request. */
    private readonly diagnose?: () => void,
  ) {}

  attempt(args: readonly string[], { input, env }: RunOptions = {}): GitResult {
    const result = library('node:child_process').spawnSync('git', args, {
      cwd: this.cwd,
      env: env ? { ...this.#env, ...env } : this.#env,
      input,
      maxBuffer: Number.POSITIVE_INFINITY,
      windowsHide: true,
    });
    if (errorCode(result.error) === 'ENOENT') throw new GitIsMissing();
    if (result.error && errorCode(result.error) !== 'EPIPE') {
      throw new LitdocError(`cannot run git: ${result.error.message}`);
    }
    if (result.status === FATAL) this.diagnose?.();
    return { status: result.status, stdout: result.stdout, stderr: result.stderr.toString() };
  }

  bytes(args: readonly string[], options?: RunOptions): Buffer {
    const result = this.attempt(args, options);
    if (result.status !== 0) throw gitFailure(result);
    return result.stdout;
  }

  text(args: readonly string[], options?: RunOptions): string {
    return decodeUtf8(this.bytes(args, options));
  }

  /** The records of `-z` output. */
  records(args: readonly string[], options?: RunOptions): string[] {
    return this.text(args, options).split('\0').slice(0, -1);
  }

  /** One line of output, or undefined if git says no. */
  ask(args: readonly string[]): string | undefined {
    const result = this.attempt(args);
    return result.status === 0 ? decodeUtf8(result.stdout).replace(/\n$/, '') : undefined;
  }

  /** The settings whose names match, with names in lower case. The last value wins, as in git. */
  config(pattern: string): Map<string, string> {
    const { stdout } = this.attempt(['config', '-z', '--get-regexp', pattern]);
    const records = stdout.toString().split('\0').slice(0, -1);
    return new Map(records.map((record) => [record.split('\n', 1)[0] as string, record.replace(/^.*\n?/, '')]));
  }
}

export function gitFailure({ stderr, status }: GitResult): LitdocError {
  const [first, ...rest] = stderr.trim().split('\n');
  const reason = first?.replace(/^(fatal|error): /, '') || `it stopped with status ${status ?? 'unknown'}`;
  return new LitdocError(`git failed: ${reason}`, rest.join('\n').trim() || undefined);
}
