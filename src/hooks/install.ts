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
  isHusky: boolean;
}

function findHooks({ git, root }: NativeRepository): Hooks {
  const path = resolve(root, git.text(['rev-parse', '--git-path', 'hooks']).trimEnd());
  const scope = git.ask(['config', '--show-scope', '--get', 'core.hooksPath']) ?? '';
  const isShared = /^(?:global|system)\t/.test(scope) && relative(root, path).startsWith('..');
  if (basename(path) === '_' && (basename(dirname(path)) === '.husky' || existsSync(join(path, 'h')))) {
    return { path: dirname(path), folder: huskyFolder(dirname(path), false), isShared, isHusky: true };
  }
  const isOlderHusky = basename(path) === '.husky' || existsSync(join(path, '_', 'husky.sh'));
  return { path, folder: isOlderHusky ? huskyFolder(path, true) : plainFolder(path), isShared, isHusky: isOlderHusky };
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

export interface InstallRequest {
  hooks: readonly HookName[];
  /** Those that an earlier install may have added, and that are to go. */
  unwanted: readonly HookName[];
  allowShared: boolean;
  /** Installs beside the config of a manager whose hooks are not there. */
  force: boolean;
}

/** Returns what to tell the user. */
export function installHooks(
  repository: NativeRepository,
  { hooks, unwanted, allowShared, force }: InstallRequest,
): string[] {
  const { path, folder, isShared, isHusky } = findHooks(repository);
  if (isShared && !allowShared) throw sharedFolderError(repository, path);
  const configOf = ({ configFiles }: Manager): string | undefined =>
    configFiles.find((name) => existsSync(join(repository.root, name)));
  const owner = MANAGERS.find(({ signature }) =>
    ALL_HOOKS.some((hook) => signature.test(readScript(join(path, hook)) ?? '')),
  );
  const isSettled = force || isHusky || isShared || ALL_HOOKS.some(folder.has);
  const manager = owner ?? (isSettled ? undefined : MANAGERS.find(configOf));
  // A hook of an earlier install is upgraded, whether or not it was asked for this time.
  const wanted = ALL_HOOKS.filter(
    (hook) => !unwanted.includes(hook) && (folder.has(hook) || (!manager && hooks.includes(hook))),
  );
  for (const hook of wanted) folder.check(hook);
  if (wanted.length > 0) noteLocation(repository, isShared ? '--global' : '--local');
  const report = [
    ...wanted.map((hook) => `${hook}: ${folder.add(hook) ?? 'already installed'}`),
    ...removeHooks(folder, unwanted),
  ];
  if (!manager) return [...report, `The hooks are in ${path}. LITDOC=0 skips them for one command.`];
  const configFile = configOf(manager) ?? manager.configFiles[0];
  const why = owner
    ? `${manager.name} manages the hooks here, so nothing was installed.`
    : `${configFile} is here, so nothing was installed. If you do not use ${manager.name}, pass --force.`;
  return [...report, why, manager.instructions(hooks, configFile)];
}

function removeHooks(folder: HookFolder, hooks: readonly HookName[]): string[] {
  return hooks.flatMap((hook) => {
    const done = folder.remove(hook);
    return done ? [`${hook}: ${done}`] : [];
  });
}

export function uninstallHooks(repository: NativeRepository, allowShared: boolean): string[] {
  const { path, folder, isShared } = findHooks(repository);
  if (isShared && !allowShared) throw sharedFolderError(repository, path);
  const report = removeHooks(folder, ALL_HOOKS);
  repository.git.attempt(['config', isShared ? '--global' : '--local', '--remove-section', 'litdoc']);
  return report.length > 0 ? report : [`No litdoc hooks are in ${path}.`];
}
