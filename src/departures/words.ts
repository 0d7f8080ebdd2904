// Finds the words of a text that hold any of many needles. Pure.
import { anyOf } from '../base/any-of.ts';
import type { Span } from '../base/text.ts';

/** A path, a URL or a name, as it is written. */
export interface Word extends Span {
  file: string;
  text: string;
  /** The needle that was found, and where. */
  needle: string;
  at: number;
  /** What stands before and after it on its line, up to a limit. */
  lead: string;
  tail: string;
}

const REACH = 300;
/** Ends a word. Scripts that are written without blanks bring their own punctuation. */
const EDGE = /[\s"'`<>()[\]{}|*,;\\\u2018-\u201f\u3000-\u303f\uff01-\uff20]/;

export function needlePattern(needles: Iterable<string>): RegExp {
  return new RegExp(`(?<![\\w-](?!#))${anyOf([...needles].filter(Boolean))}(?![\\w-])`, 'g');
}

/** A word starts after `key=` and `macro:`, but a URL keeps all its parts. */
function startOf(text: string, at: number): number {
  let start = at;
  while (start > 0 && at - start < REACH && !EDGE.test(text[start - 1] as string)) start--;
  const front = text.slice(start, at);
  const scheme = front.lastIndexOf('://');
  if (scheme >= 0) return start + Math.max(0, front.slice(0, scheme).search(/https?$/));
  return start + Math.max(front.lastIndexOf('='), front.lastIndexOf(':')) + 1;
}

function endOf(text: string, from: number): number {
  let end = from;
  while (end < text.length && end - from < REACH && !EDGE.test(text[end] as string) && text[end] !== ':') end++;
  while (end > from && '.!?'.includes(text[end - 1] as string)) end--;
  return end;
}

export function* wordsIn(file: string, text: string, pattern: RegExp): Generator<Word> {
  for (let from = 0; ; ) {
    pattern.lastIndex = from;
    const hit = pattern.exec(text);
    if (!hit) return;
    const { 0: needle, index: at } = hit;
    const [start, end] = [startOf(text, at), endOf(text, at + needle.length)];
    const [lead, tail] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
    from = end;
    yield {
      ...{ file, start, end, needle, at, text: text.slice(start, end) },
      lead: lead.slice(lead.lastIndexOf('\n') + 1),
      tail: tail.split(/[\r\n]/, 1)[0] as string,
    };
  }
}

export const isQuoted = ({ lead, tail }: Word): boolean => /["'`]$/.test(lead) && lead.at(-1) === tail[0];

/** It is all of a string, of an item of a list, or of a key's value. */
export function isValue(word: Word): boolean {
  if (isQuoted(word)) return !/^.\s*:/.test(word.tail);
  return /^\s*(?:- +|[^#]*: +)$/.test(word.lead) && /^\s*(?:#.*)?$/.test(word.tail);
}
