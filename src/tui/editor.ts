import { spawnSync } from 'node:child_process';
import nativePath, { type PlatformPath } from 'node:path';
import { fixedFolders, NO_SEARCH_IN_CWD } from '../base/programs.ts';
import { shellQuote } from '../base/words.ts';

/** `editor` is a shell command, as git takes it. Most editors understand `+LINE`. */
export function editorCommand(editor: string, file: string, line: number): string {
  const quote = process.platform === 'win32' ? (word: string): string => `"${word}"` : shellQuote;
  const program =
    editor
      .trim()
      .split(/\s+/)[0]
      ?.replace(/^.*[\\/]/, '') ?? '';
  if (/^(?:code|codium|cursor)\b/.test(program)) return `${editor} --wait --goto ${quote(`${file}:${line}`)}`;
  if (/^(?:subl|zed|hx)\b/.test(program)) return `${editor} ${quote(`${file}:${line}`)}`;
  return `${editor} ${program.startsWith('notepad') ? '' : `+${line} `}${quote(file)}`;
}

/** A shell, and an environment for it, that take no program from the working folder. */
export function editorShell(
  env: NodeJS.ProcessEnv,
  path: PlatformPath = nativePath,
): { shell: string; env: NodeJS.ProcessEnv } {
  const shell = path.sep === '/' ? '/bin/sh' : path.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe');
  // Windows spells it `Path`.
  const name = Object.keys(env).find((key) => (path.sep === '/' ? key : key.toUpperCase()) === 'PATH') ?? 'PATH';
  const folders = fixedFolders(env[name] ?? '', path).join(path.delimiter);
  return { shell, env: { ...env, ...NO_SEARCH_IN_CWD, [name]: folders || path.dirname(shell) } };
}

/** Returns what went wrong, or ''. */
export function openEditor(file: string, line: number): string {
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const { status } = spawnSync(editorCommand(editor, file, line), { ...editorShell(process.env), stdio: 'inherit' });
  return status === 0 ? '' : `The editor "${editor}" failed. Set $EDITOR to the one that you use.`;
}
