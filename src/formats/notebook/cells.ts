// Finds the cells in a notebook's JSON. No value is built, so an output costs one search for its closing quote.
import { LIMITS, TooManyParts } from '../../base/limits.ts';
import type { Span } from '../../base/text.ts';

/** Spans are the insides of JSON strings. */
export interface Cell {
  type?: string;
  source: Span[];
  attachments: Span[];
}

const BACKSLASH = 0x5c;
const COLON = /[ \t\r\n]*:/y;
/** Longer than any key that matters here. */
const LONGEST_KEY = 12;
/** A cell costs as much as that many lines. */
const CELL_WEIGHT = 4;

/** -1 if the string that starts at `start` never ends. */
function closingQuote(json: string, start: number): number {
  for (let at = json.indexOf('"', start); at >= 0; at = json.indexOf('"', at + 1)) {
    let run = at;
    while (json.charCodeAt(run - 1) === BACKSLASH) run--;
    if ((at - run) % 2 === 0) return at;
  }
  return -1;
}

/** Format 3 has its cells in worksheets. */
function isInCells(keys: readonly string[]): boolean {
  return keys.length === 2 ? keys[0] === 'cells' : keys.length === 4 && keys[0] === 'worksheets' && keys[2] === 'cells';
}

/** Of JSON that is cut short or holds conflict markers, it gives what can be read. */
export function cellsIn(json: string): Cell[] {
  const cells: Cell[] = [];
  let parts = 0;
  /** For each open object or list, the key that is being read. */
  const keys: string[] = [];
  let open: { cell: Cell; depth: number } | undefined;
  const marks = /["{}[\]]/g;
  while (marks.test(json)) {
    if (parts > LIMITS.notebookLines)
      throw new TooManyParts(`its cells have more than the limit of ${LIMITS.notebookLines} lines`);
    const start = marks.lastIndex;
    const mark = json[start - 1];
    if (mark === '{' || mark === '[') {
      if (mark === '{' && isInCells(keys)) {
        parts += CELL_WEIGHT;
        open = { cell: { source: [], attachments: [] }, depth: keys.length };
        cells.push(open.cell);
      }
      keys.push('');
    } else if (mark !== '"') {
      keys.pop();
      if (open && keys.length <= open.depth) open = undefined;
    } else {
      const end = closingQuote(json, start);
      if (end < 0) break;
      marks.lastIndex = COLON.lastIndex = end + 1;
      const isKey = COLON.test(json);
      if (isKey && keys.length > 0) keys[keys.length - 1] = end - start > LONGEST_KEY ? '' : json.slice(start, end);
      if (!open) continue;
      const [field, below] = [keys[open.depth], keys.length - 1 - open.depth];
      if (field === 'source' || field === 'attachments') parts++;
      if (isKey && field === 'attachments' && below === 1) open.cell.attachments.push({ start, end });
      else if (!isKey && field === 'source' && below <= 1) open.cell.source.push({ start, end });
      else if (!isKey && field === 'cell_type') open.cell.type = json.slice(start, end);
    }
  }
  return cells;
}
