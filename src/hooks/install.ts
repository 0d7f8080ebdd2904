import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { packageFile } from '../base/package.ts';
import { shellQuote } from '../base/words.ts';
import type { NativeRepository } from '../git/native.ts';
import { huskyFolder } from './husky-folder.ts';
import { MANAGERS, type Manager } from './managers.ts';
import { plainFolder } from './plain-folder.ts';
import { ALL_HOOKS, type HookFolder, type HookName, readScript } from './stubs.ts';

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
  const isOlderHusky = basename(path) === '.husky' || existsSync(join(path, '_', 'husky.sh'));
  return { path, folder: isOlderHusky ? huskyFolder(path, true) : plainFolder(path), isShared };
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
  // A hook of an earlier install is upgraded, whether or not it was asked for this time.
  const wanted = ALL_HOOKS.filter((hook) => folder.has(hook) || (!owner && hooks.includes(hook)));
  for (const hook of wanted) folder.check(hook);
  if (wanted.length > 0) noteLocation(repository, isShared ? '--global' : '--local');
  const report = wanted.map((hook) => `${hook}: ${folder.add(hook) ?? 'already installed'}`);
  const configOf = ({ configFiles }: Manager): string | undefined =>
    configFiles.find((name) => existsSync(join(repository.root, name)));
  const instructions = (manager: Manager): string =>
    manager.instructions(hooks, configOf(manager) ?? manager.configFiles[0]);
  if (owner) {
    return [...report, `${owner.name} manages the hooks here, so nothing was installed.`, instructions(owner)];
  }
  const idle = MANAGERS.filter(configOf);
  return [
    ...report,
    `The hooks are in ${path}. LITDOC=0 skips them for one command.`,
    ...idle.map((manager) => `\nTo let ${manager.name} run litdoc instead, uninstall. ${instructions(manager)}`),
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
