// The text that a heading shows, from which its anchor is made.
import { applyEdits, subtractSpans, type TextEdit } from '../../base/text.ts';
import { decodeEntity, ENTITY } from '../entities.ts';

interface Run {
  character: string;
  /** What is left of the run: matched delimiters are taken from its inner side. */
  start: number;
  end: number;
  length: number;
  opens: boolean;
  closes: boolean;
}

const RUN_OR_ENTITY = new RegExp(`\\*+|_+|~+|${ENTITY.source}`, 'g');

function classify(character: string | undefined): 'space' | 'punctuation' | 'word' {
  if (character === undefined || /\s/.test(character)) return 'space';
  if (/[a-zA-Z\d]/.test(character)) return 'word';
  return character < '\x7f' || /[\p{P}\p{S}]/u.test(character) ? 'punctuation' : 'word';
}

function runAt(text: string, start: number, end: number): Run {
  const [before, after] = [classify(text[start - 1]), classify(text[end])];
  const left = after === 'word' || (after === 'punctuation' && before !== 'word');
  const right = before === 'word' || (before === 'punctuation' && after !== 'word');
  const character = text[start] as string;
  const inWord = character === '_' && before === 'word' && after === 'word';
  return { character, start, end, length: end - start, opens: left && !inWord, closes: right && !inWord };
}

function pairs(opener: Run, closer: Run): boolean {
  if (opener.character !== closer.character) return false;
  if (opener.character === '~') return opener.length === closer.length && opener.length <= 2;
  const eitherWay = opener.closes || closer.opens;
  return !eitherWay || (opener.length + closer.length) % 3 !== 0 || closer.length % 3 === 0;
}

/** The delimiters that make emphasis, as deletions. */
function emphasisMarks(runs: Run[]): TextEdit[] {
  const marks: TextEdit[] = [];
  const open: Run[] = [];
  // For each kind of closer, the offset before which no opener fits: it keeps the search linear.
  const floors = new Map<string, number>();
  for (const run of runs) {
    const kind = `${run.character}${run.opens}${run.length % 3}`;
    while (run.closes && run.start < run.end) {
      const floor = floors.get(kind) ?? 0;
      let index = open.length - 1;
      while (index >= 0 && (open[index] as Run).start >= floor && !pairs(open[index] as Run, run)) index--;
      const opener = open[index];
      if (!opener || opener.start < floor) {
        floors.set(kind, run.start);
        break;
      }
      const used = Math.min(2, opener.end - opener.start, run.end - run.start);
      marks.push({ start: opener.end - used, end: opener.end, text: '' });
      marks.push({ start: run.start, end: run.start + used, text: '' });
      opener.end -= used;
      run.start += used;
      open.length = opener.start < opener.end ? index + 1 : index;
    }
    if (run.opens && run.start < run.end) open.push(run);
  }
  return marks;
}

const MAY_BE_MARKUP = /[\\`<[*_~&$\n]|:\/\//;
const WORDS_AND_CODE = /^(?:[^\\`<[*_~&$\n:]|(?<=[a-zA-Z\d])_(?=[a-zA-Z\d])|& |:(?!\/\/)|`(?! )[^`\n]+`(?!`)){1,300}$/;

/** What a title shows, if that takes no parsing. */
export function simpleText(text: string): string | undefined {
  if (!MAY_BE_MARKUP.test(text)) return text;
  return WORDS_AND_CODE.test(text) ? text.replaceAll('`', '') : undefined;
}

/** `markup` is what the inline scanner found in `text`. */
export function plainText(text: string, markup: TextEdit[]): string {
  const edits: TextEdit[] = [];
  for (const edit of markup.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start >= (edits.at(-1)?.end ?? 0)) edits.push(edit);
  }
  const runs: Run[] = [];
  for (const gap of subtractSpans({ start: 0, end: text.length }, edits)) {
    for (const match of text.slice(gap.start, gap.end).matchAll(RUN_OR_ENTITY)) {
      const start = gap.start + match.index;
      const end = start + match[0].length;
      if (text[start] === '&') edits.push({ start, end, text: decodeEntity(match[0]) });
      else runs.push(runAt(text, start, end));
    }
  }
  const plain = applyEdits(text, edits.concat(emphasisMarks(runs)));
  return plain.includes('\n') ? plain.replace(/(?<![ \t])[ \t]*\n[ \t]*/g, '\n') : plain;
}
