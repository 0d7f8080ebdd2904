// A commit message as git will store it.
import { LINE_END } from '../base/text.ts';

export interface Line {
  text: string;
  /** In the text that was given, from 1. */
  number: number;
}

export interface Cleanup {
  /** The value of commit.cleanup. */
  mode: string;
  /** The value of core.commentChar or core.commentString. */
  comment: string;
  /** False under `-m` or `-F`. */
  editorUsed: boolean;
}

const SCISSORS = ' ------------------------ >8 ------------------------';
const AUTO_CANDIDATES = '#;@!$%^&|:';

function numbered(text: string): Line[] {
  const lines = text.split(LINE_END).map((line, index) => ({ text: line, number: index + 1 }));
  return lines.at(-1)?.text === '' ? lines.slice(0, -1) : lines;
}

/** Git's own template always has a line that is the comment character alone. */
function hasTemplate(lines: readonly Line[], comment: string): boolean {
  const last = lines.findLast((line) => line.text !== '');
  return !!last?.text.startsWith(comment) && lines.some((line) => line.text === comment);
}

/** Under `auto`, git chose a character that the message did not use, and only its template shows which. */
function chosenComment(lines: readonly Line[]): string | undefined {
  const candidates = [...AUTO_CANDIDATES];
  const last = lines.findLast((line) => line.text !== '')?.text ?? '';
  return (
    candidates.find((candidate) => lines.some((line) => line.text === candidate + SCISSORS)) ??
    candidates.find(
      (candidate) => last === candidate || last.startsWith(`${candidate} `) || hasTemplate(lines, candidate),
    )
  );
}

/** A hook is not told of `--cleanup`, but git's template differs with it. */
function shownMode(above: readonly Line[], below: readonly Line[], comment: string, mode: string): string {
  const says = (words: string): boolean => above.some(({ text }) => text.startsWith(comment) && text.includes(words));
  if (says(`'${comment}' will be ignored`)) return 'strip';
  if (says(`'${comment}' will be kept`)) return mode === 'verbatim' ? mode : 'whitespace';
  // Two lines explain the scissors. Then comes the diff of `-v`, or else the status that would stand above them.
  const hasStatusBelow = below.length > 2 && below.slice(0, 3).every(({ text }) => text.startsWith(comment));
  return hasStatusBelow && !hasTemplate(above, comment) ? 'scissors' : mode;
}

export function cleanMessage(text: string, { mode: configuredMode, comment: configured, editorUsed }: Cleanup): Line[] {
  const all = numbered(text);
  const comment = configured.toLowerCase() === 'auto' ? chosenComment(all) : configured;
  const cut = all.findIndex((line) => line.text === `${comment}${SCISSORS}`);
  const lines = cut < 0 ? all : all.slice(0, cut);
  const mode = comment ? shownMode(lines, all.slice(lines.length + 1), comment, configuredMode) : configuredMode;
  if (mode === 'verbatim') return lines;
  // An editor that is `:` looks like none, but then the template is there.
  const strips = mode === 'strip' || (mode === 'default' && (editorUsed || (!!comment && hasTemplate(lines, comment))));
  const kept: Line[] = [];
  for (const { text: raw, number } of lines) {
    const line = raw.trimEnd();
    if (strips && comment && raw.startsWith(comment)) continue;
    if (line !== '' || kept.at(-1)?.text) kept.push({ text: line, number });
  }
  return kept.at(-1)?.text === '' ? kept.slice(0, -1) : kept;
}

/** A stored message is final: nothing is stripped from it. */
export function storedMessage(text: string): Line[] {
  return numbered(text);
}
