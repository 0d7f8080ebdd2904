// Git's settings. A hook cannot afford a process for what is nearly never set, so git is asked only about a word that
// one of its files or variables may hold.
import { join } from 'node:path';
import { append, once } from '../base/collections.ts';
import { readGitFile } from './git-file.ts';
import type { Git } from './run.ts';

/** The file may bring in others. */
const INCLUDE = /\[include/i;

/** The system's file and the user's, such as `config` or `attributes`. */
export function sharedGitFiles(name: string): string[] {
  const { HOME = '', XDG_CONFIG_HOME } = process.env;
  const systems = ['/etc', '/usr/local/etc', '/opt/homebrew/etc'].map((folder) => readGitFile(folder, `git${name}`));
  return [...systems, readGitFile(XDG_CONFIG_HOME || join(HOME, '.config'), `git/${name}`)].map((text) => text ?? '');
}

export class GitSettings {
  constructor(
    private readonly git: Git | undefined,
    private readonly gitDir: string,
    private readonly commonDir: string,
  ) {}

  /** The text of the repository's own config file. */
  readonly own: () => string = once(() => readGitFile(this.commonDir, 'config') ?? '');

  /** The text of all other places that git reads; undefined where those are not known. */
  private readonly others = once(() => {
    const { env, platform } = process;
    const variables = Object.keys(env).filter((name) => name.startsWith('GIT_CONFIG'));
    const named = [env.GIT_CONFIG_GLOBAL, env.GIT_CONFIG_SYSTEM].map((file) => file && readGitFile(file, ''));
    const text = [
      ...sharedGitFiles('config'),
      readGitFile(env.HOME ?? '', '.gitconfig'),
      readGitFile(this.gitDir, 'config.worktree'),
      ...named,
      ...variables.map((name) => env[name]),
    ].join('\n');
    const includes = INCLUDE.test(text + this.own()) || variables.some((name) => /include/i.test(env[name] ?? ''));
    return includes || platform === 'win32' ? undefined : text;
  });

  /** False only if no place but the repository's own file has the word. */
  mayBeElsewhere(word: RegExp): boolean {
    const text = this.others();
    return text === undefined || word.test(text);
  }

  mayHave(word: RegExp): boolean {
    return word.test(this.own()) || this.mayBeElsewhere(word);
  }

  /** Each name's values, as git reads them. */
  readonly all: () => Map<string, string[]> = once(() => {
    const all = new Map<string, string[]>();
    for (const record of this.git?.records(['config', '-z', '--list']) ?? []) {
      const end = record.indexOf('\n');
      append(all, end < 0 ? record : record.slice(0, end), end < 0 ? 'true' : record.slice(end + 1));
    }
    return all;
  });

  /** Its section and key in lower case. The last value wins, as in git. */
  get(name: string): string | undefined {
    return this.all().get(name)?.at(-1);
  }
}

export function isOn(value: string | undefined): boolean {
  return !/^(?:false|no|off|0|)$/i.test(value ?? '');
}
