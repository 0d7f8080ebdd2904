// A disposable cache file in the git folder. Whatever goes wrong with it, it is only empty.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { checksum } from '../base/checksum.ts';
import { LIMITS } from '../base/limits.ts';
import { BUILD } from '../base/package.ts';

/** Entries that this run did not use are kept up to this share of the used ones, for other branches. */
const SPARE_SHARE = 0.5;
const LEAST_SPARE_CHARACTERS = 1_000_000;

/** Keys and values hold no NUL. */
export class Store {
  private saved: Map<string, number> | undefined;
  private fields: string[] = [];
  private used = new Uint8Array();
  private readonly added = new Map<string, string>();

  constructor(
    private readonly file: string,
    private readonly limit: number = LIMITS.cacheFileBytes,
  ) {}

  private load(): Map<string, number> {
    this.saved = new Map();
    try {
      const bytes = readFileSync(this.file);
      const body = bytes.subarray(bytes.indexOf(10) + 1);
      const header = bytes.toString('latin1', 0, bytes.length - body.length);
      if (header === `${BUILD} ${checksum(body)}\n`) this.fields = body.toString().split('\0');
    } catch {
      // No cache yet, or not ours to read.
    }
    this.used = new Uint8Array(this.fields.length);
    for (let i = 0; i + 1 < this.fields.length; i += 2) this.saved.set(this.fields[i] as string, i);
    return this.saved;
  }

  get(key: string): string | undefined {
    const index = (this.saved ?? this.load()).get(key);
    const fresh = this.added.size > 0 ? this.added.get(key) : undefined;
    if (fresh !== undefined || index === undefined) return fresh;
    this.used[index] = 1;
    return this.fields[index + 1];
  }

  set(key: string, value: string): void {
    this.added.set(key, value);
  }

  save(): void {
    if (this.added.size === 0) return;
    const saved = this.saved ?? this.load();
    const kept: string[] = [];
    let size = 0;
    // A character takes up to three bytes.
    let room = this.limit / 3;
    const keep = (key: string, value: string): void => {
      if (size + key.length + value.length + 2 > room) return;
      size += key.length + value.length + 2;
      kept.push(key, value);
    };
    const keepSaved = (used: number): void => {
      for (const [key, index] of saved) {
        if (this.used[index] === used && !this.added.has(key)) keep(key, this.fields[index + 1] as string);
      }
    };
    for (const [key, value] of this.added) keep(key, value);
    keepSaved(1);
    room = Math.min(room, size + Math.max(size * SPARE_SHARE, LEAST_SPARE_CHARACTERS));
    keepSaved(0);
    this.write(Buffer.from(kept.join('\0')));
  }

  private write(body: Buffer): void {
    const temporary = `${this.file}.${process.pid}`;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      try {
        writeFileSync(temporary, Buffer.concat([Buffer.from(`${BUILD} ${checksum(body)}\n`), body]));
        renameSync(temporary, this.file);
      } finally {
        rmSync(temporary, { force: true });
      }
    } catch {
      // A read-only or full disk costs only speed.
    }
  }
}
