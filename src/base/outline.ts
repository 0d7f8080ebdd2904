// One dash or curly quote makes V8 store a whole page at two bytes a character, and that is slow to decode and to
// search. An outline has the text's length and syntax at one byte a character, and gives the true text of any part.
import { withPlainLineEnds } from './text.ts';

const STAND_IN = 0xff;
const STAND_IN_TEXT = String.fromCharCode(STAND_IN);
const NONE_HIDDEN: ReadonlyMap<number, string> = new Map();

export class Outline {
  /** Any string is its own outline. */
  constructor(
    /** A character past Latin-1 may be hidden behind `ÿ`. Spaces and line ends never are. */
    readonly chars: string,
    private readonly hidden = NONE_HIDDEN,
  ) {}

  slice(start: number, end: number): string {
    const part = this.chars.slice(start, end);
    let at = this.hidden.size > 0 ? part.indexOf(STAND_IN_TEXT) : -1;
    if (at < 0) return part;
    let [text, done] = ['', 0];
    for (; at >= 0; at = part.indexOf(STAND_IN_TEXT, done)) {
      text += part.slice(done, at) + (this.hidden.get(start + at) ?? STAND_IN_TEXT);
      done = at + 1;
    }
    return text + part.slice(done);
  }

  whole(): string {
    return this.slice(0, this.chars.length);
  }

  /** After a change to `chars` that kept every offset. */
  with(chars: string): Outline {
    return chars === this.chars ? this : new Outline(chars, this.hidden);
  }

  withPlainLineEnds(): Outline {
    return this.with(withPlainLineEnds(this.chars));
  }
}

const LARGEST = 1 << 20;
/** With more than one hidden character in so many bytes, decoding the whole is quicker. */
const BYTES_PER_HIDDEN = 100;
const ALWAYS_WORTH_HIDING = 16;
const WIDE_SPACE = /[^\S\xa0]/;
const HIGH_BITS = 0x80808080 | 0;

const workbench = { bytes: Buffer.alloc(0), words: new Int32Array(0) };

/** There must be one: the caller puts it after the text. */
function nextNonAscii(bytes: Buffer, words: Int32Array, from: number): number {
  let at = from;
  while (at % 8 > 0 && (bytes[at] as number) < 0x80) at++;
  if (at % 8 > 0) return at;
  let word = at >> 2;
  while ((((words[word] as number) | (words[word + 1] as number)) & HIGH_BITS) === 0) word += 2;
  for (at = word << 2; (bytes[at] as number) < 0x80; ) at++;
  return at;
}

/** `utf8` is valid. Undefined where an outline would not pay, or would hide a space. */
export function outlineOfUtf8(utf8: Buffer): Outline | undefined {
  const { length } = utf8;
  if (length > LARGEST) return undefined;
  if (workbench.bytes.length === 0) {
    workbench.bytes = Buffer.allocUnsafeSlow(LARGEST + 8);
    workbench.words = new Int32Array(workbench.bytes.buffer);
  }
  const { bytes, words } = workbench;
  bytes.set(utf8);
  bytes[length] = STAND_IN;
  const hidden = new Map<number, string>();
  let written = 0;
  for (let read = 0; ; ) {
    const start = nextNonAscii(bytes, words, read);
    bytes.copyWithin(written, read, start);
    written += start - read;
    if (start === length) return new Outline(bytes.toString('latin1', 0, written), hidden);
    for (read = start; read < length && (bytes[read] as number) >= 0x80; ) read++;
    const run = bytes.toString('utf8', start, read);
    if (hidden.size + run.length > ALWAYS_WORTH_HIDING + length / BYTES_PER_HIDDEN || WIDE_SPACE.test(run))
      return undefined;
    for (let i = 0; i < run.length; i++) {
      const code = run.charCodeAt(i);
      if (code > STAND_IN) hidden.set(written, run[i] as string);
      bytes[written++] = Math.min(code, STAND_IN);
    }
  }
}
