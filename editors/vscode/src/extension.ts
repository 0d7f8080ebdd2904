// Starts `litdoc lsp`, and starts it again when another litdoc or other features are wanted.
import { realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from 'vscode';
import { type Executable, LanguageClient } from 'vscode-languageclient/node';
import { chooseLitdoc } from './choose.ts';

let client: LanguageClient | undefined;
let lastChange: Promise<void> = Promise.resolve();

function realPath(name: string, kind: 'file' | 'folder'): string | undefined {
  try {
    return statSync(name).isDirectory() === (kind === 'folder') ? realpathSync(name) : undefined;
  } catch {
    return undefined;
  }
}

function executableOf(program: string): Executable {
  // A repository's own git config can name programs, so git is not run in one that is not trusted.
  const env = { ...process.env, ...(!workspace.isTrusted && { LITDOC_NO_GIT: '1' }) };
  // Version managers choose a program by the folder that they start in.
  const cwd = workspace.isTrusted ? undefined : homedir();
  if (!realPath(program, 'file')?.endsWith('.js')) return { command: program, args: ['lsp'], options: { env, cwd } };
  // The editor's own node is there even if none is on its PATH.
  const options = { env: { ...env, ELECTRON_RUN_AS_NODE: '1' }, cwd };
  return { command: process.execPath, args: [program, 'lsp'], options };
}

async function tell(problem: string, needsTrust = false): Promise<void> {
  const button = needsTrust ? 'Manage Trust' : 'Open Settings';
  if (!(await window.showWarningMessage(problem, button))) return;
  if (needsTrust) await commands.executeCommand('workbench.trust.manage');
  else await commands.executeCommand('workbench.action.openSettings', 'litdoc.path');
}

async function start(outputChannel: LogOutputChannel): Promise<void> {
  const settings = workspace.getConfiguration('litdoc');
  const named = settings.inspect<string>('path');
  const choice = chooseLitdoc({
    isTrusted: workspace.isTrusted,
    folders: (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
    userSetting: named?.globalValue,
    workspaceSetting: named?.workspaceValue,
    searchPath: process.env.PATH ?? '',
    home: homedir(),
    path,
    realPath,
  });
  if ('problem' in choice) return void tell(choice.problem, choice.needsTrust);
  outputChannel.info(`Starting ${choice.program}`);
  client = new LanguageClient('litdoc', 'litdoc', executableOf(choice.program), {
    // Which files hold links is for the server to say, since its config can add formats.
    documentSelector: [{ scheme: 'file' }],
    initializationOptions: { features: settings.get('features') },
    outputChannel,
  });
  await client.start();
}

export async function deactivate(): Promise<void> {
  const last = client;
  client = undefined;
  // One that never started cannot be stopped, and has told the user why.
  await last?.dispose().catch(() => {});
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel('litdoc', { log: true });
  const restart = (): Promise<void> => {
    lastChange = lastChange
      .then(deactivate)
      .then(() => start(output))
      .catch((error) => output.error(error));
    return lastChange;
  };
  subscriptions.push(
    output,
    commands.registerCommand('litdoc.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    // A server names its features once, at its start.
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('litdoc') && restart()),
  );
  return restart();
}
