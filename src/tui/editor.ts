import { spawnSync } from 'node:child_process';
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

/** Returns what went wrong, or ''. */
export function openEditor(file: string, line: number): string {
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const { status } = spawnSync(editorCommand(editor, file, line), { shell: true, stdio: 'inherit' });
  return status === 0 ? '' : `The editor "${editor}" failed. Set $EDITOR to the one that you use.`;
}
