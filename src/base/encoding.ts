// The one place where bytes become text, and text becomes bytes again.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import { library } from './libraries.ts';
import { Outline, outlineOfUtf8 } from './outline.ts';

export interface Encoding {
  readonly name: string;
  /** The file's byte-order mark is included. */
  encode(text: string): Buffer;
  canWrite(text: string): boolean;
}

export interface Decoded {
  /** Without a byte-order mark; line ends are as they were. */
  readonly text: string;
  readonly encoding: Encoding;
}

export interface Outlined {
  readonly text: Outline;
  readonly encoding: Encoding;
}

const DEFAULT_LEGACY_ENCODING = 'windows-1252';

// A byte that means nothing in its encoding travels as a lone surrogate, so that it is written back unchanged.
const STRAY_BASE = 0xdc00;
const STRAY = /([\udc80-\udcff])/u;
const UTF8_SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const stray = (byte: string): string => String.fromCharCode(STRAY_BASE + byte.charCodeAt(0));

function encodeWithStrays(text: string, encode: (text: string) => Buffer): Buffer {
  if (text.isWellFormed()) return encode(text);
  const parts = text.split(STRAY);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : encode(part))));
}

/** From this size on, the way through UTF-16 is quicker than V8's own decoder: twice as quick on a long page. */
const TRANSCODED_BYTES = 2048;

function decodeValidUtf8(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (!isUtf8(bytes)) return undefined;
  return bytes.length < TRANSCODED_BYTES ? bytes.toString() : transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}

/** UTF-8 that loses nothing, for file names and for files with a few bad bytes. */
export function decodeUtf8(bytes: Buffer): string {
  const valid = decodeValidUtf8(bytes);
  if (valid !== undefined) return valid;
  return bytes.toString('latin1').replace(UTF8_SEQUENCE_OR_STRAY, (run) => {
    const sequence = Buffer.from(run, 'latin1');
    return isUtf8(sequence) ? sequence.toString('utf8') : [...run].map(stray).join('');
  });
}

export function encodeUtf8(text: string): Buffer {
  return encodeWithStrays(text, (part) => Buffer.from(part));
}

const unicode = (name: string, encode: (text: string) => Buffer): Encoding => ({ name, encode, canWrite: () => true });
export const UTF8: Encoding = unicode('UTF-8', encodeUtf8);
const UTF8_WITH_MARK = unicode('UTF-8', (text) => encodeUtf8(`\uFEFF${text}`));

function decodeUtf16(bytes: Buffer, bigEndian: boolean): Decoded {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const oddByte = bytes.subarray(even.length);
  const whole = (bigEndian ? even.swap16() : even).toString('utf16le');
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const encode = (text: string): Buffer => {
    const units = Buffer.from(mark + text, 'utf16le');
    return Buffer.concat([bigEndian ? units.swap16() : units, oddByte]);
  };
  return { text: whole.slice(mark.length), encoding: unicode('UTF-16', encode) };
}

/** UTF-16 without a mark shows as a zero in every other byte. */
export function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  if (bytes[0] !== 0 && bytes[1] !== 0) return undefined;
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'little' : 'big';
}

export function isKnownEncoding(name: string): boolean {
  return library('iconv-lite').encodingExists(name);
}

export function decodeAs(bytes: Buffer, name: string): Decoded {
  const iconv = library('iconv-lite');
  const plain = iconv.decode(bytes, name);
  const oneBytePerCharacter = plain.length === bytes.length;
  const text = oneBytePerCharacter
    ? plain.replace(/\uFFFD/g, (_, at: number) => stray(String.fromCharCode(bytes[at] as number)))
    : plain;
  const encoding: Encoding = {
    name,
    encode: (edited) => encodeWithStrays(edited, (part) => iconv.encode(part, name)),
    canWrite: (added) => decodeAs(encoding.encode(added), name).text === added,
  };
  return { text, encoding };
}

/** `legacy` names the code page of files that are not Unicode. */
export function decode(bytes: Buffer, legacy: string = DEFAULT_LEGACY_ENCODING): Decoded {
  const order = utf16Order(bytes);
  if (order) return decodeUtf16(bytes, order === 'big');
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { text: decodeUtf8(bytes.subarray(3)), encoding: UTF8_WITH_MARK };
  }
  const valid = decodeValidUtf8(bytes);
  if (valid !== undefined) return { text: valid, encoding: UTF8 };
  const text = decodeUtf8(bytes);
  const strays = text.split(STRAY).length >> 1;
  const sequences = text.replace(/[\0-\x7f\udc80-\udcff]+/gu, '').length;
  return sequences >= strays ? { text, encoding: UTF8 } : decodeAs(bytes, legacy);
}

/** The same text as `decode` gives, for a reader who needs little of it. */
export function decodeOutline(bytes: Buffer, legacy?: string): Outlined {
  const outline = !utf16Order(bytes) && !isAscii(bytes) && isUtf8(bytes) && outlineOfUtf8(bytes);
  if (outline) return { text: outline, encoding: UTF8 };
  const { text, encoding } = decode(bytes, legacy);
  return { text: new Outline(text), encoding };
}

export function percents(text: string): string {
  return [...encodeUtf8(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}
