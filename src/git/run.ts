// Starting git.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeUtf8 } from '../base/encoding.ts';
import { errorCode, LitdocError } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import { findProgram, NO_SEARCH_IN_CWD } from '../base/programs.ts';

export interface GitResult {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

export interface RunOptions {
  input?: string | Buffer;
  env?: Record<string, string>;
}

const NO = 1;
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

/** They change how git reads the paths that litdoc gives it, and `check-ignore` dies of them. Magit sets the first. */
const PATHSPEC_MODES = ['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'].map((mode) => `GIT_${mode}_PATHSPECS`);

function environment(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, ...NO_SEARCH_IN_CWD, GIT_OPTIONAL_LOCKS: '0', LANGUAGE: 'en' };
  for (const name of PATHSPEC_MODES) delete env[name];
  // Git may run in another folder than litdoc does. GIT_INDEX_FILE is read from the work tree's root anyway.
  for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR']) {
    const value = env[name];
    if (value) env[name] = resolve(value);
  }
  return env;
}

export class Git {
  /** Failures that the job could go on after, for the user to be told. */
  readonly notices = new Set<string>();
  readonly #env: NodeJS.ProcessEnv;
  #program: string | undefined;

  constructor(
    readonly cwd: string,
    /** Called when git dies. It throws if the repository is at fault, and not the command. */
    private readonly diagnose?: () => void,
    env?: Record<string, string>,
  ) {
    this.#env = Object.assign(environment(), env);
  }

  attempt(args: readonly string[], { input, env }: RunOptions = {}): GitResult {
    this.#program ??= findProgram('git');
    if (!this.#program) throw new GitIsMissing();
    const result = library('node:child_process').spawnSync(this.#program, args, {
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

  /** Records a failure as a notice, which starts with its `consequence`. */
  succeeded(result: GitResult, consequence: string): boolean {
    if (result.status !== 0) this.notices.add(`${consequence}: ${gitFailure(result).message}`);
    return result.status === 0;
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

  /** The output without its last line end, or undefined if git says no. Any other failure is an error. */
  ask(args: readonly string[], options?: RunOptions): string | undefined {
    const result = this.attempt(args, options);
    if (result.status === NO) return undefined;
    if (result.status !== 0) throw gitFailure(result);
    return decodeUtf8(result.stdout).replace(/\n$/, '');
  }
}

export function gitFailure({ stderr, status }: GitResult): LitdocError {
  const [first, ...rest] = stderr.trim().split('\n');
  const reason = first?.replace(/^(fatal|error): /, '') || `it stopped with status ${status ?? 'unknown'}`;
  return new LitdocError(`git failed: ${reason}`, rest.join('\n').trim() || undefined);
}
