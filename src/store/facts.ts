// What queries have answered, in any snapshot. A fact says that a query with some key has some value. A proof of it
// lists the facts that the computation read: wherever they hold, it holds too. Neither is ever changed, only added.
import { append, remember } from '../base/collections.ts';
import { IntList } from './int-list.ts';
import { definitionOf } from './query.ts';

/** Stands for a look at the snapshot itself. It holds nowhere, so whatever read it is computed again. */
export const UNTRACKED = 0;
/** In place of a value that is not in memory. */
export const ABSENT = Symbol('absent');
/** The query of a fact that only stands for all the facts in its proof. */
export const NAMELESS = '';

/** The facts of earlier runs, which are read when they are asked for. Undefined is what cannot be read. */
export interface SavedFacts {
  /** The next fact's number. */
  count: number;
  /** How many facts in a row belong to each query. */
  runs: [name: string, count: number][];
  /** As `Facts.proofs` has them, which takes this list over. */
  proofs: IntList;
  keyOf(fact: number): string | undefined;
  textOf(fact: number): string | undefined;
  /** Newest first. `known` is one of them, if any is known. */
  find(name: string, key: string, known?: number): number[];
}

const NONE: readonly number[] = [];

export class Facts {
  /** The first fact, and the offset of the first proof, that are not saved yet. */
  readonly firstNew: number;
  readonly firstNewProof: number;
  /** Each proof as its fact, its length, the facts that it lists. Offset 0 means none. */
  readonly proofs: IntList;
  private readonly names: string[] = [NAMELESS];
  private readonly nameIndexes = new IntList();
  private readonly newestProofs = new IntList();
  /** By a proof's offset, that of the one before it. */
  private readonly olderProofs = new IntList();
  /** For each fact that has held in some snapshot of this run: the proof that showed it, or -1. */
  private readonly uses = new IntList();
  private readonly keys: string[] = [];
  private readonly texts: (string | undefined)[] = [];
  /** By fact. A hole is a value that is not in memory. */
  private readonly values: unknown[];
  private readonly byKey = new Map<string, Map<string, number[]>>();

  constructor(private readonly saved?: SavedFacts) {
    this.firstNew = saved?.count ?? UNTRACKED + 1;
    this.values = new Array(this.firstNew);
    this.nameIndexes.grow(1);
    for (const [name, count] of saved?.runs ?? []) this.nameIndexes.grow(count, this.indexOfName(name));
    this.newestProofs.grow(this.firstNew);
    this.uses.grow(this.firstNew);
    this.proofs = saved?.proofs ?? new IntList(1);
    this.link(1);
    this.firstNewProof = this.proofs.length;
  }

  get count(): number {
    return this.nameIndexes.length;
  }

  private indexOfName(name: string): number {
    const index = this.names.indexOf(name);
    return index >= 0 ? index : this.names.push(name) - 1;
  }

  /** Makes each proof from that offset on the newest of its fact. */
  private link(from: number): void {
    const { items, length } = this.proofs;
    this.olderProofs.grow(length - this.olderProofs.length);
    const newest = this.newestProofs.items;
    const older = this.olderProofs.items;
    for (let at = from; at < length; at += 2 + (items[at + 1] as number)) {
      const fact = items[at] as number;
      if (newest[fact] !== 0) older[at] = newest[fact] as number;
      newest[fact] = at;
    }
  }

  add(name: string, key: string, value: unknown, text?: string): number {
    const fact = this.count;
    this.nameIndexes.push(this.indexOfName(name));
    this.newestProofs.push(0);
    this.uses.push(0);
    this.keys.push(key);
    this.values.push(value);
    this.texts.push(text);
    if (name !== NAMELESS)
      append(
        remember(this.byKey, name, () => new Map<string, number[]>()),
        key,
        fact,
      );
    return fact;
  }

  addProof(fact: number, reads: ArrayLike<number>): number {
    const proof = this.proofs.length;
    this.proofs.push(fact);
    this.proofs.push(reads.length);
    this.proofs.pushAll(reads);
    this.link(proof);
    return proof;
  }

  newestProof(fact: number): number {
    return this.newestProofs.items[fact] as number;
  }

  olderProof(proof: number): number {
    return this.olderProofs.items[proof] as number;
  }

  readsOf(proof: number): Int32Array {
    const { items } = this.proofs;
    return items.subarray(proof + 2, proof + 2 + (items[proof + 1] as number));
  }

  markUsed(fact: number, proof: number): void {
    this.uses.items[fact] ||= proof || -1;
  }

  isUsed(fact: number): boolean {
    return this.uses.items[fact] !== 0;
  }

  /** The one to keep, where only one is kept: the first that held in this run, or else the newest. */
  bestProof(fact: number): number {
    const used = this.uses.items[fact] as number;
    return used > 0 ? used : this.newestProof(fact);
  }

  /** Newest first. `known` is one of them, if any is known. */
  find(name: string, key: string, known?: number): readonly number[] {
    const added = this.byKey.get(name)?.get(key);
    const saved = this.saved?.find(name, key, known);
    return added ? added.toReversed().concat(saved ?? NONE) : (saved ?? NONE);
  }

  nameOf(fact: number): string {
    return this.names[this.nameIndexes.items[fact] as number] as string;
  }

  keyOf(fact: number): string | undefined {
    return fact < this.firstNew ? this.saved?.keyOf(fact) : this.keys[fact - this.firstNew];
  }

  /** Made when it is asked for, since most values of a run without a cache are never compared or saved. */
  textOf(fact: number): string | undefined {
    if (fact < this.firstNew) return this.saved?.textOf(fact);
    const index = fact - this.firstNew;
    return this.texts[index] ?? definitionOf(this.nameOf(fact))?.textOf(this.values[fact] as never) ?? '';
  }

  /** ABSENT unless it is in memory. */
  valueOf(fact: number): unknown {
    const value = this.values[fact];
    return value !== undefined || fact in this.values ? value : ABSENT;
  }

  holdValue(fact: number, value: unknown): void {
    this.values[fact] = value;
  }
}
