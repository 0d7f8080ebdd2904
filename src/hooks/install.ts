import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { packageFile } from '../base/package.ts';
import { shellQuote } from '../base/words.ts';
import type { NativeRepository } from '../git/native.ts';
import { type HookFolder, huskyFolder, plainFolder, readScript } from './hook-files.ts';
import { MANAGERS } from './managers.ts';
import { ALL_HOOKS, type HookName } from './stubs.ts';

interface Hooks {
  path: string;
  folder: HookFolder;
  /** Set by a global or system core.hooksPath, for every repository of the machine. */
  isShared: boolean;
}

function findHooks({ git, root }: NativeRepository): Hooks {
  const path = resolve(root, git.text(['rev-parse', '--git-path', 'hooks']).trimEnd());
  const scope = git.ask(['config', '--show-scope', '--get', 'core.hooksPath']) ?? '';
  const isShared = /^(?:global|system)\t/.test(scope) && relative(root, path).startsWith('..');
  if (basename(path) === '_' && (basename(dirname(path)) === '.husky' || existsSync(join(path, 'h')))) {
    return { path: dirname(path), folder: huskyFolder(dirname(path), false), isShared };
  }
  return { path, folder: basename(path) === '.husky' ? huskyFolder(path, true) : plainFolder(path), isShared };
}

function sharedFolderError({ commonDir }: NativeRepository, path: string): LitdocError {
  return new LitdocError(
    `core.hooksPath names ${path}, which serves all your repositories`,
    `Pass --global to change it anyway, or give this repository its own: git config core.hooksPath ${shellQuote(join(commonDir, 'hooks'))}`,
  );
}

/** Kept in git's own config, since the stubs may be committed and so must hold no path of this machine. */
function noteLocation({ git }: NativeRepository, scope: string): void {
  for (const [key, value] of Object.entries({ node: process.execPath, script: packageFile('bin/litdoc.js') })) {
    if (git.ask(['config', scope, '--get', `litdoc.${key}`]) !== value)
      git.bytes(['config', scope, `litdoc.${key}`, value]);
  }
}

/** Returns what to tell the user. */
export function installHooks(repository: NativeRepository, hooks: readonly HookName[], allowShared: boolean): string[] {
  const { path, folder, isShared } = findHooks(repository);
  if (isShared && !allowShared) throw sharedFolderError(repository, path);
  const owner = MANAGERS.find(({ signature }) =>
    ALL_HOOKS.some((hook) => signature.test(readScript(join(path, hook)) ?? '')),
  );
  if (owner) return [`${owner.name} manages the hooks here, so nothing was installed.`, owner.instructions(hooks)];
  for (const hook of hooks) folder.check(hook);
  noteLocation(repository, isShared ? '--global' : '--local');
  const report = hooks.map((hook) => `${hook}: ${folder.add(hook) ?? 'already installed'}`);
  const idle = MANAGERS.filter(({ configFiles }) =>
    configFiles.some((name) => existsSync(join(repository.root, name))),
  );
  return [
    ...report,
    `The hooks are in ${path}. LITDOC=0 skips them for one command.`,
    ...idle.map((manager) => `\nTo let ${manager.name} run litdoc instead, uninstall. ${manager.instructions(hooks)}`),
  ];
}

export function uninstallHooks(repository: NativeRepository, allowShared: boolean): string[] {
  const { path, folder, isShared } = findHooks(repository);
  if (isShared && !allowShared) throw sharedFolderError(repository, path);
  const report = ALL_HOOKS.flatMap((hook) => {
    const done = folder.remove(hook);
    return done ? [`${hook}: ${done}`] : [];
  });
  repository.git.attempt(['config', isShared ? '--global' : '--local', '--remove-section', 'litdoc']);
  return report.length > 0 ? report : [`No litdoc hooks are in ${path}.`];
}
