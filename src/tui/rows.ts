// Text that is cut to fit. Screens are lists of such rows.
import { printable, widthOf } from '../base/words.ts';

export type Tone = 'plain' | 'dim' | 'bold' | 'good' | 'bad' | 'warn' | 'key' | 'selected';
export type Row = [text: string, tone?: Tone][];

const clean = (text: string): string => printable(text).replaceAll('\t', ' ');

/** Keeps the start of a text, or with `keepEnd` its end, as paths need. */
export function cut(raw: string, width: number, keepEnd = false): string {
  const text = clean(keepEnd ? raw.slice(-width * 4 - 1) : raw.slice(0, width * 4 + 1));
  if (widthOf(text) <= width) return text;
  const characters = keepEnd ? [...text].reverse() : [...text];
  const kept: string[] = [];
  let used = 1;
  for (const character of characters) {
    used += widthOf(character);
    if (used > width) break;
    kept.push(character);
  }
  return width < 1 ? '' : keepEnd ? `…${kept.reverse().join('')}` : `${kept.join('')}…`;
}

/** Exactly `width` columns wide. */
export function fit(row: Row, width: number): Row {
  let room = width;
  const fitted = row.map(([text, tone]): Row[number] => {
    const shown = cut(text, room);
    room -= widthOf(shown);
    return [shown, tone];
  });
  return [...fitted, [' '.repeat(Math.max(0, room))]];
}

/** Exactly `height` rows. */
export function padded(rows: readonly Row[], height: number): Row[] {
  return Array.from({ length: height }, (_, i) => rows[i] ?? []);
}

/** A line across the screen, which may carry a label. */
export function divider(width: number, label = ''): Row {
  const shown = label && ` ${cut(label, width - 4, true)} `;
  return [
    ['─', 'dim'],
    [shown, 'bold'],
    ['─'.repeat(Math.max(0, width - widthOf(shown) - 1)), 'dim'],
  ];
}

/** A line that is scrolled so that the part from `start` to `end` shows. */
export function focused(line: string, start: number, end: number, width: number, tone: Tone, rest?: Tone): Row {
  const room = Math.max(Math.min(12, width >> 2), width - (end - start) - Math.min(8, line.length - end));
  return [
    [cut(line.slice(0, start).trimStart(), room, true), rest],
    [line.slice(start, end), tone],
    [line.slice(end), rest],
  ];
}

/** Removed and added lines, each scrolled to where the pair differs. Other lines are file names. */
export function diffRows(lines: readonly string[], from: number, to: number, width: number): Row[] {
  return lines.slice(from, to).map((line, offset): Row => {
    const sign = line[0];
    if (sign !== '-' && sign !== '+') return [[cut(line.slice(1), width, true), 'bold']];
    const other = lines[from + offset + (sign === '-' ? 1 : -1)];
    const [text, twin] = [line.slice(1), other?.[0] === (sign === '-' ? '+' : '-') ? other.slice(1) : ''];
    let same = 0;
    while (same < text.length && text[same] === twin[same]) same++;
    const tone = sign === '-' ? 'bad' : 'good';
    const lead = Math.max(text.length, twin.length) + 2 > width ? Math.min(20, width >> 2) : width;
    return [
      [`${sign} `, tone],
      [cut(text.slice(0, same).trimStart(), lead, true), 'dim'],
      [text.slice(same), tone],
    ];
  });
}

/** The first index of a window of `height` rows that shows the cursor. */
export function windowStart(cursor: number, length: number, height: number): number {
  return Math.max(0, Math.min(length - height, cursor - (height >> 1)));
}

/** Keys and their meanings, on as many rows as they need. */
export function legend(entries: readonly (readonly [string, string])[], width: number): Row[] {
  const rows: Row[] = [[]];
  let used = 0;
  for (const [key, meaning] of entries) {
    const size = widthOf(key) + meaning.length + 1;
    if (used > 0 && used + size > width) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push([key, 'key'], [` ${meaning}`, 'dim'], [used + size + 2 > width ? '' : '  ']);
    used += size + 2;
  }
  return rows;
}
