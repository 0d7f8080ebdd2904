// Cuts a table into its cells, each of which is read like a document.
import { append } from '../../base/collections.ts';
import { type Line, lineOf } from './lines.ts';

export interface Grid {
  cells: Line[][];
  /** The index of the line after it. */
  end: number;
}

const GRID_BORDER = /^\+[-=][-=+]*\+$/;
const SIMPLE_BORDER = /^=+ +=[= ]*$/;
/** With wide or combining characters, offsets are not columns. */
const isNarrow = (text: string): boolean => !/[^ -\u02ff\u0370-\u10ff\u2010-\u2027]/.test(text);

function gridTable(lines: readonly Line[], from: number): Grid {
  const cells: Line[][] = [];
  let row = new Map<number, Line[]>();
  let [border, end] = ['', from];
  for (; /^[+|]/.test(lines[end]?.text ?? ''); end++) {
    const { text, start } = lines[end] as Line;
    if (text[0] === '+') {
      for (const cell of row.values()) cells.push(cell);
      [row, border] = [new Map(), text];
      continue;
    }
    const isAligned = isNarrow(text);
    let [left, column] = [0, 0];
    for (let at = text.indexOf('|', 1); at > 0; at = text.indexOf('|', at + 1)) {
      if (isAligned ? border[at] !== '+' : at < text.length - 1 && text[at - 1] + (text[at + 1] as string) !== '  ')
        continue;
      append(row, column++, lineOf(text.slice(left + 1, at), start + left + 1, start + at));
      left = at;
    }
  }
  return { cells: [...cells, ...row.values()], end };
}

function simpleTable(lines: readonly Line[], from: number): Grid {
  const top = lines[from] as Line;
  const starts = [...top.text.matchAll(/=+/g)].map(({ index }) => index);
  const cells: Line[][] = [];
  let row = new Map<number, Line[]>();
  let end = from + 1;
  for (let borders = 0; end < lines.length; end++) {
    const { text, start, indent } = lines[end] as Line;
    const shift = indent - top.indent;
    if (text && shift < 0) break;
    if (!text) for (const cell of row.values()) if (cell.at(-1)?.text) cell.push(lines[end] as Line);
    if (text && shift < (starts[1] as number)) {
      for (const cell of row.values()) cells.push(cell);
      row = new Map();
    }
    if (shift === 0 && /^=[= ]*$/.test(text)) {
      if (++borders === 2 || !lines[end + 1]?.text) return { cells, end: end + 1 };
      continue;
    }
    const isAligned = isNarrow(text);
    for (let column = 0, left = 0; left < text.length; column++) {
      const right = (isAligned ? (starts[column + 1] ?? Number.POSITIVE_INFINITY) : Number.POSITIVE_INFINITY) - shift;
      // Text that runs over a column's edge is in a cell that spans it.
      if (right <= 0 || (right < text.length && text[right - 1] !== ' ')) continue;
      const line = lineOf(text.slice(left, right), start + left, right < text.length ? start + right - 1 : undefined);
      append(row, column, { ...line, indent: line.indent + left + shift });
      left = right;
    }
  }
  return { cells: [...cells, ...row.values()], end };
}

export function tableAt(lines: readonly Line[], index: number): Grid | undefined {
  const { text } = lines[index] as Line;
  if (GRID_BORDER.test(text)) return gridTable(lines, index);
  return SIMPLE_BORDER.test(text) ? simpleTable(lines, index) : undefined;
}
