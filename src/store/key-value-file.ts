// A disposable cache file in the git folder. Whatever goes wrong with it, it is only empty.
// It is a row of checksummed parts: a sorted table, then what later runs have added. So a hook builds no index to read
// it, and writes only its own few entries.
import {
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { checksum } from '../base/checksum.ts';
import type { KeyValueCache } from '../base/collections.ts';
import { decodeUtf8, encodeUtf8 } from '../base/encoding.ts';
import { LIMITS } from '../base/limits.ts';
import { BUILD } from '../base/package.ts';

/** Entries that this run did not use are kept up to this share of the used ones, for other branches. */
const SPARE_SHARE = 0.5;
const LEAST_SPARE_CHARACTERS = 1_000_000;
/** Once the additions pass this share of the table, all is sorted anew. */
const ADDED_SHARE = 0.1;

const [SPARE, USED, REPLACED] = [0, 1, 2];

/** `fields` are keys and values in turn. */
function encodePart(fields: readonly string[]): Buffer {
  const body = encodeUtf8(fields.join('\0'));
  return Buffer.concat([Buffer.from(`${BUILD} ${body.length} ${checksum(body)}\n`), body]);
}

function decodePart(bytes: Buffer, start: number): { fields: string[]; end: number } | undefined {
  const bodyStart = bytes.indexOf(10, start) + 1;
  const [build, length, sum] = bytes.toString('latin1', start, bodyStart - 1).split(' ');
  if (build !== BUILD) return undefined;
  const body = bytes.subarray(bodyStart, bodyStart + Number(length));
  return sum === checksum(body) ? { fields: decodeUtf8(body).split('\0'), end: bodyStart + body.length } : undefined;
}

/** Keys and values hold no NUL. Keys are found soonest when they are asked for in order. */
export class KeyValueFile implements KeyValueCache {
  private table: string[] | undefined;
  /** For each entry of the table. */
  private states = new Uint8Array();
  /** The entry after the last one found. */
  private cursor = 0;
  private readonly later = new Map<string, { value: string; state: number }>();
  private readonly unsaved = new Map<string, string>();
  /** How many bytes may be appended to the file. */
  private slack = 0;

  constructor(
    private readonly file: string,
    private readonly limit: number = LIMITS.cacheFileBytes,
  ) {}

  private load(): string[] {
    let bytes = Buffer.alloc(0);
    try {
      bytes = readFileSync(this.file);
    } catch {
      // No cache yet, or not ours to read.
    }
    const first = decodePart(bytes, 0);
    this.table = first?.fields ?? [];
    this.states = new Uint8Array(this.table.length >> 1);
    if (!first) return this.table;
    let end = first.end;
    for (let part = decodePart(bytes, end); part; part = decodePart(bytes, end)) {
      for (let i = 0; i + 1 < part.fields.length; i += 2)
        this.put(part.fields[i] as string, part.fields[i + 1] as string, SPARE);
      end = part.end;
    }
    // Nothing can be read after a damaged part.
    if (end === bytes.length) this.slack = Math.min(this.limit, first.end * (1 + ADDED_SHARE)) - end;
    return this.table;
  }

  /** The entry's number in the table, or -1. */
  private find(key: string): number {
    const table = this.table ?? this.load();
    if (table[this.cursor * 2] === key) return this.cursor;
    let [low, high] = [0, table.length >> 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((table[middle * 2] as string) < key) low = middle + 1;
      else high = middle;
    }
    return table[low * 2] === key ? low : -1;
  }

  private put(key: string, value: string, state: number): void {
    const entry = this.find(key);
    if (entry >= 0) this.states[entry] = REPLACED;
    this.later.set(key, { value, state });
  }

  get(key: string): string | undefined {
    const entry = this.find(key);
    if (entry >= 0 && this.states[entry] !== REPLACED) {
      this.cursor = entry + 1;
      this.states[entry] = USED;
      return this.table?.[entry * 2 + 1];
    }
    const added = this.later.get(key);
    if (added) added.state = USED;
    return added?.value;
  }

  set(key: string, value: string): void {
    this.put(key, value, USED);
    this.unsaved.set(key, value);
  }

  save(): void {
    if (this.unsaved.size === 0) return;
    try {
      const addition = this.slack > 0 ? encodePart([...this.unsaved].flat()) : undefined;
      if (addition && addition.length <= this.slack) appendCache(this.file, addition);
      else replaceCache(this.file, encodePart(this.keptFields()));
    } catch {
      // A read-only or full disk costs only speed.
    }
    this.unsaved.clear();
    this.slack = 0;
  }

  private keptFields(): string[] {
    const table = this.table as string[];
    const kept = new Map<string, string>();
    let size = 0;
    // A character takes up to three bytes.
    let room = this.limit / 3;
    const keep = (key: string, value: string): void => {
      if (size + key.length + value.length + 2 > room) return;
      size += key.length + value.length + 2;
      kept.set(key, value);
    };
    const keepAll = (state: number): void => {
      for (const [key, entry] of this.later) if (entry.state === state) keep(key, entry.value);
      this.states.forEach((own, entry) => {
        if (own === state) keep(table[entry * 2] as string, table[entry * 2 + 1] as string);
      });
    };
    keepAll(USED);
    room = Math.min(room, size + Math.max(size * SPARE_SHARE, LEAST_SPARE_CHARACTERS));
    keepAll(SPARE);
    return [...kept.keys()].sort().flatMap((key) => [key, kept.get(key) as string]);
  }
}

/** In one write, so that the parts of several runs do not mix. */
export function appendCache(file: string, part: Buffer): void {
  const descriptor = openSync(file, constants.O_WRONLY | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0));
  try {
    writeSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}

export function replaceCache(file: string, part: Buffer): void {
  const temporary = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    // It quotes pages, which may be private.
    writeFileSync(temporary, part, { mode: 0o600 });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
