import { diffLines } from '../base/diff.ts';
import { decode } from '../base/encoding.ts';
import { printable } from '../base/words.ts';
import { type Plan, pathMover } from '../edit/plan.ts';
import type { Colors } from './colors.ts';

/** A unified diff in git's manner. */
export function formatDiff({ moves, writes, removals = [] }: Plan, colors: Colors, legacyEncoding?: string): string {
  const newPath = pathMover(moves);
  const written = new Set(writes.map((write) => write.path));
  const header = (from: string, to: string): string[] => [
    `diff --git a/${from} b/${to}`,
    ...(from === to ? [] : [`rename from ${from}`, `rename to ${to}`]),
  ];
  const bold = (line: string): string => colors.bold(printable(line));
  const paints: Record<string, (text: string) => string> = { '+': colors.green, '-': colors.red, '@': colors.cyan };
  const painted = (line: string): string =>
    (paints[line[0] ?? ''] ?? String)(printable(line.replace(/\r$/, ''))) + (line.endsWith('\r') ? '\r' : '');
  const text = (bytes: Buffer | undefined): string => (bytes ? decode(bytes, legacyEncoding).text : '');
  const lines = [
    ...moves.filter(({ from }) => !written.has(from)).flatMap(({ from, to }) => header(from, to).map(bold)),
    ...writes.flatMap(({ path, before, after }) => [
      ...header(path, newPath(path)).map(bold),
      ...(before ? [`--- a/${path}`] : ['new file mode 100644', '--- /dev/null']).map(bold),
      bold(`+++ b/${newPath(path)}`),
      ...diffLines(text(before), text(after), 3).map(painted),
    ]),
    ...removals.flatMap(({ path, before, symlink }) => [
      ...[...header(path, path), `deleted file mode ${symlink ? 120000 : 100644}`].map(bold),
      ...(text(before).includes('\0')
        ? [`Binary files a/${printable(path)} and /dev/null differ`]
        : [bold(`--- a/${path}`), bold('+++ /dev/null'), ...diffLines(text(before), '', 3).map(painted)]),
    ]),
  ];
  return lines.map((line) => `${line}\n`).join('');
}
