// Keeps facts between runs, in a disposable file. Whatever goes wrong with it costs only time.
// The file is a row of parts: all that was worth keeping when it was last written, then what each later run added.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { checksum } from '../base/checksum.ts';
import { append, lastAtOrBefore, once, remember } from '../base/collections.ts';
import { appendCache, replaceCache } from '../git/store.ts';
import { Facts, NAMELESS, type SavedFacts, UNTRACKED } from './facts.ts';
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
  keys(): string[] | undefined;
  texts(): string[] | undefined;
}

/** What one query has in the file. */
interface Shelf {
  /** Its facts in the first part, whose keys are in order. */
  first: number;
  end: number;
  later: Map<string, number[]>;
}

function readAt(descriptor: number, start: number, length: number): Buffer {
  // A buffer of its own, so that integers at its start are aligned.
  const bytes = Buffer.allocUnsafeSlow(length);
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
  readonly proofs: Int32Array[] = [];
  readonly facts: Facts;
  private readonly blocks: Block[] = [];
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
    this.follows = withFile(file, (descriptor) => this.readParts(descriptor));
    this.facts = new Facts(this);
  }

  private readParts(descriptor: number): string | undefined {
    const { size } = fstatSync(descriptor);
    let follows = this.maker;
    for (let at = 0; at < size; this.ends.push(at)) {
      const [frame, length, proofBytes, sum] = FRAME.exec(readAt(descriptor, at, LONGEST_FRAME).toString()) ?? [];
      if (!frame || Number(length) > size) return undefined;
      const head = readAt(descriptor, at + frame.length, Number(length));
      const index: PartIndex | false = checksum(head) === sum && JSON.parse(head.toString('utf8', Number(proofBytes)));
      // Of two runs that added a part at once, the second numbered its facts wrongly.
      if (!index || index.follows !== follows) return undefined;
      this.proofs.push(new Int32Array(head.buffer, 0, Number(proofBytes) / Int32Array.BYTES_PER_ELEMENT));
      at = this.addBlocks(index, at + frame.length + head.length);
      follows = sum as string;
      if (at > size) return undefined;
    }
    return follows;
  }

  /** Gives the end of the last. */
  private addBlocks({ blocks }: PartIndex, start: number): number {
    let at = start;
    for (const [name, count, keys, texts] of blocks) {
      const [keysAt, textsAt] = [at, at + keys[0]];
      this.blocks.push({
        ...{ name, count, first: this.count, isInFirstPart: this.ends.length === 0 },
        keys: once(() => JSON.parse(this.read(keysAt, keys) ?? 'null') ?? undefined),
        texts: once(() => this.read(textsAt, texts)?.split('\n')),
      });
      this.runs.push([name, count]);
      this.count += count;
      at = textsAt + texts[0];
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

  private lastBlock: Block | undefined;

  private blockOf(fact: number): Block {
    const last = this.lastBlock;
    if (last && fact >= last.first && fact < last.first + last.count) return last;
    this.lastBlock = this.blocks[lastAtOrBefore(this.blocks, fact, ({ first }) => first)] as Block;
    return this.lastBlock;
  }

  keyOf(fact: number): string | undefined {
    const block = this.blockOf(fact);
    return block.keys()?.[fact - block.first];
  }

  textOf(fact: number): string | undefined {
    const block = this.blockOf(fact);
    return block.texts()?.[fact - block.first];
  }

  private shelfOf(name: string): Shelf {
    const shelf: Shelf = { first: 0, end: 0, later: new Map() };
    for (const block of this.blocks.filter((one) => one.name === name)) {
      const { first, count, isInFirstPart } = block;
      if (isInFirstPart) Object.assign(shelf, { first: shelf.first || first, end: first + count });
      else for (const [i, key] of block.keys()?.entries() ?? []) append(shelf.later, key, first + i);
    }
    return shelf;
  }

  find(name: string, key: string): number[] {
    const { first, end, later } = this.shelves.get(name) ?? remember(this.shelves, name, () => this.shelfOf(name));
    let [low, high] = [first, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.keyOf(middle) ?? '') <= key) low = middle + 1;
      else high = middle;
    }
    const found = later.get(key)?.toReversed() ?? [];
    for (let fact = low - 1; fact >= first && this.keyOf(fact) === key; fact--) found.push(fact);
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
