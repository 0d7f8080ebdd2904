// Keeps facts between runs, in a disposable file. Whatever goes wrong with it costs only time.
// The file is a row of parts: all that was worth keeping when it was last written, then what each later run added.

import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { checksum } from '../base/checksum.ts';
import { append, remember } from '../base/collections.ts';
import { Facts, NAMELESS, type SavedFacts, UNTRACKED } from './facts.ts';
import { IntList } from './int-list.ts';
import { appendCache, replaceCache } from './key-value-file.ts';
import { type Extent, encodePart, FRAME, type PartIndex } from './part.ts';
import { factsToKeep } from './prune.ts';

/** The file is written anew at so many parts, or when the later ones outweigh the first. */
const MOST_PARTS = 32;
const LONGEST_FRAME = 40;

interface Block {
  name: string;
  first: number;
  count: number;
  isInFirstPart: boolean;
  /** Where its keys start. Its texts follow them. */
  start: number;
  extents: [keys: Extent, texts: Extent];
  /** Once they are read; empty if they cannot be. */
  keys?: string[];
  texts?: string[];
}

/** What one query has in the file. */
interface Shelf {
  /** Its facts in the first part, whose keys are in order. */
  first: number;
  end: number;
  /** After the last one found, since keys are mostly asked for in order. */
  next: number;
  later: Map<string, number[]>;
}

function readAt(descriptor: number, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
}

function withFile<Value>(file: string, use: (descriptor: number) => Value): Value | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return use(descriptor);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export class FactsFile implements SavedFacts {
  count = UNTRACKED + 1;
  readonly runs: SavedFacts['runs'] = [];
  readonly proofs = new IntList(1);
  readonly facts: Facts;
  private readonly blocks: Block[] = [];
  /** By fact. */
  private readonly blockIndexes = new IntList();
  private readonly shelves = new Map<string, Shelf>();
  /** Where each part ends. */
  private readonly ends: number[] = [];
  /** What the next part would have to follow; undefined if none can be added. */
  private follows: string | undefined;
  private isDamaged = false;

  /** A file that another `maker` wrote is empty. That names all which queries depend on without asking. */
  constructor(
    private readonly file: string,
    private readonly maker: string,
  ) {
    this.blockIndexes.grow(this.count);
    this.follows = withFile(file, (descriptor) => this.readParts(descriptor));
    this.facts = new Facts(this);
  }

  private readParts(descriptor: number): string | undefined {
    const { size } = fstatSync(descriptor);
    let follows = this.maker;
    for (let at = 0; at < size; this.ends.push(at)) {
      const [frame, length, sum] = FRAME.exec(readAt(descriptor, at, LONGEST_FRAME).toString()) ?? [];
      const head = frame && Number(length) < size && readAt(descriptor, at + frame.length, Number(length));
      const index: PartIndex | undefined = head && checksum(head) === sum ? JSON.parse(head.toString()) : undefined;
      // Of two runs that added a part at once, the second numbered its facts wrongly.
      if (!frame || index?.follows !== follows) return undefined;
      at += frame.length + Number(length);
      if (!this.addProofs(descriptor, at, index.proofs)) return undefined;
      at = this.addBlocks(index, at + index.proofs[0]);
      follows = sum as string;
      if (at > size) return undefined;
    }
    return follows;
  }

  private addProofs(descriptor: number, start: number, [length, sum]: Extent): boolean {
    const before = this.proofs.length;
    const bytes = this.proofs.addBytes(length);
    readSync(descriptor, bytes, 0, bytes.length, start);
    if (checksum(bytes) === sum) return true;
    bytes.fill(0);
    this.proofs.length = before;
    return false;
  }

  /** Gives the end of the last. */
  private addBlocks({ blocks }: PartIndex, start: number): number {
    let at = start;
    for (const [name, count, keys, texts] of blocks) {
      this.blockIndexes.grow(count, this.blocks.length);
      const isInFirstPart = this.ends.length === 0;
      this.blocks.push({ name, count, first: this.count, isInFirstPart, start: at, extents: [keys, texts] });
      this.runs.push([name, count]);
      this.count += count;
      at += keys[0] + texts[0];
    }
    return at;
  }

  /** The file is opened anew, and may have been replaced meanwhile: the checksum tells that too. */
  private read(start: number, [length, sum]: Extent): string | undefined {
    const bytes = withFile(this.file, (descriptor) => readAt(descriptor, start, length));
    if (bytes && checksum(bytes) === sum) return bytes.toString();
    this.isDamaged = true;
    return undefined;
  }

  private blockOf(fact: number): Block {
    return this.blocks[this.blockIndexes.items[fact] as number] as Block;
  }

  private keysOf(block: Block): string[] {
    block.keys ??= JSON.parse(this.read(block.start, block.extents[0]) ?? '[]') as string[];
    return block.keys;
  }

  keyOf(fact: number): string | undefined {
    const block = this.blockOf(fact);
    return this.keysOf(block)[fact - block.first];
  }

  textOf(fact: number): string | undefined {
    const block = this.blockOf(fact);
    block.texts ??= this.read(block.start + block.extents[0][0], block.extents[1])?.split('\n') ?? [];
    return block.texts[fact - block.first];
  }

  private shelfOf(name: string): Shelf {
    const shelf: Shelf = { first: 0, end: 0, next: 0, later: new Map() };
    for (const block of this.blocks.filter((one) => one.name === name)) {
      const { first, count, isInFirstPart } = block;
      if (isInFirstPart) Object.assign(shelf, { first: shelf.first || first, end: first + count });
      else for (const [i, key] of this.keysOf(block).entries()) append(shelf.later, key, first + i);
    }
    return shelf;
  }

  /** Any fact of the first part that has the key, or else one next to where it would be. */
  private near(shelf: Shelf, key: string, known: number): number {
    if (known >= shelf.first && known < shelf.end) return known;
    if (shelf.next >= shelf.first && shelf.next < shelf.end && this.keyOf(shelf.next) === key) return shelf.next;
    let low = shelf.first;
    for (let high = shelf.end; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.keyOf(middle) ?? '') < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  find(name: string, key: string, known = UNTRACKED): number[] {
    const shelf = this.shelves.get(name) ?? remember(this.shelves, name, () => this.shelfOf(name));
    const found = shelf.later.get(key)?.toReversed() ?? [];
    let end = this.near(shelf, key, known);
    while (end < shelf.end && this.keyOf(end) === key) end++;
    for (let fact = end - 1; fact >= shelf.first && this.keyOf(fact) === key; fact--) found.push(fact);
    shelf.next = end;
    return found;
  }

  /** The new facts and proofs of queries, and the nameless facts that those list. */
  private additions(): { added: number[]; proofs: number[] } {
    const { facts } = this;
    const [added, proofs] = [new Set<number>(), [] as number[]];
    const addProof = (proof: number): void => {
      proofs.push(proof);
      for (const read of facts.readsOf(proof)) {
        if (read < facts.firstNew || facts.nameOf(read) !== NAMELESS || added.has(read)) continue;
        added.add(read);
        addProof(facts.newestProof(read));
      }
    };
    for (let fact = facts.firstNew; fact < facts.count; fact++) if (facts.nameOf(fact) !== NAMELESS) added.add(fact);
    const { items, length } = facts.proofs;
    for (let at = facts.firstNewProof; at < length; at += 2 + (items[at + 1] as number))
      if (facts.nameOf(items[at] as number) !== NAMELESS) addProof(at);
    return { added: [...added], proofs };
  }

  /** Whether that was all there is to do. */
  private addPart(follows: string): boolean {
    const { added, proofs } = this.additions();
    if (added.length + proofs.length === 0) return true;
    const [whole = 0, end = 0] = [this.ends[0], this.ends.at(-1)];
    if (this.ends.length >= MOST_PARTS || end > 2 * whole || added.length > this.count) return false;
    appendCache(this.file, encodePart(this.facts, added, proofs, this.count, follows) as Buffer);
    return true;
  }

  save(): void {
    const { facts, follows } = this;
    this.follows = undefined;
    try {
      if (follows !== undefined && !this.isDamaged && this.addPart(follows)) return;
      const kept = factsToKeep(facts);
      const proofs = kept.map((fact) => facts.bestProof(fact)).filter(Boolean);
      const whole = encodePart(facts, kept, proofs, UNTRACKED + 1, this.maker);
      // Where a fact that others rest on is lost, the next run starts afresh.
      replaceCache(this.file, whole ?? Buffer.alloc(0));
    } catch {
      // A read-only or full disk costs only speed.
    }
  }
}
