// Which comments are documentation, and what their text is.
import type { Span } from '../../base/text.ts';
import type { Comment } from './comments.ts';

export interface DocBlock extends Span {
  /** Its text, without delimiters and margins. */
  lines: Span[];
}

const LONGEST_INDENT = 200;
const FENCE = /^[ \t]*(?:```[^`]*$|~~~)/;

/** The blanks before a comment, or undefined if there is code too. */
function indentBefore(text: string, start: number): string | undefined {
  let at = start;
  while (start - at < LONGEST_INDENT && (text[at - 1] === ' ' || text[at - 1] === '\t')) at--;
  return at === 0 || text[at - 1] === '\n' ? text.slice(at, start) : undefined;
}

/** Where its text starts, after the `/`, `!` or `*` of a doc comment and one blank; undefined if no blank follows. */
function textStart(text: string, { kind, body, start }: Comment): number | undefined {
  if (kind === 'docstring') return body.start;
  const mark = text[body.start];
  const isMarked =
    body.start < body.end && (mark === '!' ? text[start] !== '#' : mark === text[body.start - 1] && mark !== '#');
  const at = body.start + Number(isMarked);
  if (at === body.end || text[at] === '\n') return at;
  return text[at] === ' ' || text[at] === '\t' ? at + 1 : undefined;
}

function linesOf(text: string, start: number, end: number): Span[] {
  const raw = text.slice(start, end).split('\n');
  const later = raw.slice(1).filter((line) => line.trim() !== '');
  const isStarred = later.every((line) => /^\s*\*/.test(line));
  const margin = later.reduce(
    (least, line) => Math.min(least, line.length - line.trimStart().length),
    Number.POSITIVE_INFINITY,
  );
  let at = start;
  return raw.map((line, i) => {
    const skipped =
      i === 0 ? 0 : isStarred ? (/^\s*\**[ \t]?/.exec(line)?.[0].length ?? 0) : Math.min(margin, line.length);
    const span = { start: at + skipped, end: at + line.length };
    at += line.length + 1;
    return span;
  });
}

export function docBlocksOf(text: string, comments: readonly Comment[]): DocBlock[] {
  const blocks: DocBlock[] = [];
  let lastIndent: string | undefined;
  let [lastSlashes, isFenced] = ['', false];
  const restOfLine = /[ \t]*(?:\n|$)/y;
  for (const comment of comments) {
    const indent = indentBefore(text, comment.start);
    const start = indent === undefined ? undefined : textStart(text, comment);
    restOfLine.lastIndex = comment.end;
    if (start === undefined || !restOfLine.test(text)) continue;
    const lines = linesOf(text, start, comment.body.end);
    const last = blocks.at(-1);
    // `//` and `///` speak to different readers, unless one is a line of the other's example.
    const slashes = /^\/\/[/!]?/.exec(text.slice(comment.start, comment.start + 3))?.[0] ?? '';
    const isAlike = indent === lastIndent && (slashes === lastSlashes || !slashes || !lastSlashes || isFenced);
    if (last && isAlike && last.end === comment.start - (indent?.length ?? 0)) {
      for (const line of lines) last.lines.push(line);
      last.end = restOfLine.lastIndex;
    } else {
      blocks.push({ start: comment.start, end: restOfLine.lastIndex, lines });
      isFenced = false;
    }
    if (slashes && FENCE.test(text.slice(start, comment.body.end))) isFenced = !isFenced;
    [lastIndent, lastSlashes] = [indent, slashes];
  }
  return blocks;
}
