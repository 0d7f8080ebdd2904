// The values that are derived from one snapshot. It records what each computation reads, nested reads too, and takes
// a fact from another snapshot wherever those reads give the same. A result that comes out equal stops a change there.
import { remember } from '../base/collections.ts';
import { ABSENT, type Facts, NAMELESS, UNTRACKED } from './facts.ts';
import { IntList } from './int-list.ts';
import { type Argument, argumentsOf, type Definition, definitionOf, keyOf } from './query.ts';

const [UNKNOWN, HOLDS, FAILS] = [0, 1, 2];
/** In place of a fact, for a memo that read nothing. */
const CONSTANT = -1;
/** A hook looks at two snapshots, and a merge at three. Older values and proofs are seldom worth a look. */
const MOST_TRIES = 4;

/** One level for the function, and one for each argument. */
interface MemoNode {
  made?: { fact: number; value: unknown };
  next?: Map<unknown, MemoNode>;
}

export class Store {
  /** By query and key: the fact that holds here. */
  private readonly answers = new Map<Definition, Map<string, number>>();
  private readonly memos: MemoNode = {};
  /** By fact: whether it holds in this snapshot. */
  private readonly states = new IntList();
  /** What the running computations have read, the innermost last. */
  private readonly reads: number[] = [];
  /** By fact: the computation that read it last. */
  private readonly readers = new IntList();
  /** 0 while nothing is being computed. */
  private running = 0;
  private computations = 0;

  constructor(
    readonly facts: Facts,
    /** What the queries are given. */
    private readonly source: unknown,
  ) {}

  get isRecording(): boolean {
    return this.running !== 0;
  }

  get(definition: Definition, args: readonly Argument[]): unknown {
    const key = keyOf(args);
    const answers = this.answers.get(definition) ?? remember(this.answers, definition, () => new Map<string, number>());
    let fact = answers.get(key);
    if (fact === undefined) {
      fact = this.factOf(definition, key, args);
      answers.set(key, fact);
    }
    this.noteRead(fact);
    return this.valueOf(definition, args, fact);
  }

  /** Whether a query is answered without being computed. This is no read: it only tells what is worth fetching. */
  knows(definition: Definition, args: readonly Argument[]): boolean {
    return this.provenAmong(this.earlierFacts(definition, keyOf(args))) !== undefined;
  }

  /** Whether any snapshot has given an answer. */
  wasAsked({ name }: Definition, args: readonly Argument[]): boolean {
    return this.facts.find(name, keyOf(args)).length > 0;
  }

  /** For a value that need not outlive this snapshot. Arguments count by their identity. */
  memo<Args extends unknown[], Value>(compute: (source: never, ...args: Args) => Value, args: Args): Value {
    let node = childOf(this.memos, compute);
    for (let i = 0; i < args.length; i++) node = childOf(node, args[i]);
    if (!node.made) {
      const { value, reads } = this.record(compute, args);
      node.made = { value, fact: this.factForAll(reads) };
    }
    if (node.made.fact !== CONSTANT) this.noteRead(node.made.fact);
    return node.made.value as Value;
  }

  /** What is being computed now holds for this snapshot alone. */
  noteUntracked(): void {
    this.noteRead(UNTRACKED);
  }

  /** Runs work whose result nobody is given, such as reading ahead. */
  aside(work: () => void): void {
    this.record(work, []);
  }

  private noteRead(fact: number): void {
    if (this.running === 0 || this.readers.items[fact] === this.running) return;
    this.makeRoom();
    this.readers.items[fact] = this.running;
    this.reads.push(fact);
  }

  private makeRoom(): void {
    const added = this.facts.count - this.states.length;
    if (added === 0) return;
    this.states.grow(added);
    this.readers.grow(added);
  }

  /** If `compute` throws, its reads count for the caller, which may go on. */
  private record<Args extends readonly unknown[]>(
    compute: (source: never, ...args: Args) => unknown,
    args: Readonly<Args> | readonly Argument[],
  ): { value: unknown; reads: number[] } {
    const outer = this.running;
    const start = this.reads.length;
    this.running = ++this.computations;
    try {
      const value = compute(this.source as never, ...(args as Args));
      return { value, reads: this.distinct(this.reads.splice(start)) };
    } finally {
      this.running = outer;
    }
  }

  /** A fact is noted again if a nested computation has read it in between. */
  private distinct(reads: number[]): number[] {
    if (reads.length < 2) return reads;
    const pass = ++this.computations;
    const { items } = this.readers;
    return reads.filter((fact) => {
      const isFirst = items[fact] !== pass;
      items[fact] = pass;
      return isFirst;
    });
  }

  private factForAll(reads: readonly number[]): number {
    if (reads.length < 2) return reads[0] ?? CONSTANT;
    return reads.includes(UNTRACKED) ? UNTRACKED : this.establish(this.facts.add(NAMELESS, '', undefined), reads);
  }

  private establish(fact: number, reads: readonly number[]): number {
    this.makeRoom();
    this.states.items[fact] = HOLDS;
    this.facts.markUsed(fact, reads.includes(UNTRACKED) ? 0 : this.facts.addProof(fact, reads));
    return fact;
  }

  private earlierFacts({ name }: Definition, key: string, known?: number): readonly number[] {
    const all = this.facts.find(name, key, known);
    return all.length > MOST_TRIES ? all.slice(0, MOST_TRIES) : all;
  }

  private provenAmong(earlier: readonly number[]): number | undefined {
    for (let i = 0; i < earlier.length; i++) if (this.isProven(earlier[i] as number)) return earlier[i];
    return undefined;
  }

  /** The fact that holds here: a proven one, else an earlier one whose value comes out again, else a new one. */
  private factOf(definition: Definition, key: string, args?: readonly Argument[], known?: number): number {
    const earlier = this.earlierFacts(definition, key, known);
    const proven = this.provenAmong(earlier);
    if (proven !== undefined) return proven;
    const { value, reads } = this.record(definition.compute, args ?? argumentsOf(key));
    return this.establish(this.factWith(definition, key, earlier, value), reads);
  }

  private factWith(
    { name, textOf, isPlain }: Definition,
    key: string,
    earlier: readonly number[],
    value: unknown,
  ): number {
    const { facts } = this;
    let text: string | undefined;
    for (let i = 0; i < earlier.length; i++) {
      const fact = earlier[i] as number;
      text ??= textOf(value as never);
      if (facts.textOf(fact) !== text) continue;
      if (!isPlain && facts.valueOf(fact) === ABSENT) facts.holdValue(fact, value);
      return fact;
    }
    return facts.add(name, key, value, text);
  }

  private valueOf({ isPlain, compute }: Definition, args: readonly Argument[], fact: number): unknown {
    const held = this.facts.valueOf(fact);
    if (held !== ABSENT) return held;
    const text = isPlain ? this.facts.textOf(fact) : undefined;
    const value = text === undefined ? this.record(compute, args).value : text === '' ? undefined : JSON.parse(text);
    this.facts.holdValue(fact, value);
    return value;
  }

  /** Reads are checked in their order, so nothing is computed for a proof that the query itself would not ask for. */
  private isProven(fact: number): boolean {
    const { facts } = this;
    this.makeRoom();
    if (this.states.items[fact] !== UNKNOWN) return this.states.items[fact] === HOLDS;
    for (let proof = facts.newestProof(fact), tries = 0; proof && tries < MOST_TRIES; tries++) {
      const { items } = facts.proofs;
      const end = proof + 2 + (items[proof + 1] as number);
      let at = proof + 2;
      while (at < end && (this.states.items[items[at] as number] === HOLDS || this.holds(items[at] as number))) at++;
      if (at === end) {
        this.states.items[fact] = HOLDS;
        facts.markUsed(fact, proof);
        return true;
      }
      proof = facts.olderProof(proof);
    }
    return false;
  }

  /** By a proof, or else because its query gives the same value again. */
  private holds(fact: number): boolean {
    if (this.isProven(fact)) return true;
    if (this.states.items[fact] === FAILS) return false;
    const definition = definitionOf(this.facts.nameOf(fact));
    const key = definition && this.facts.keyOf(fact);
    const isSame = key !== undefined && this.factOf(definition as Definition, key, undefined, fact) === fact;
    this.states.items[fact] = isSame ? HOLDS : FAILS;
    return isSame;
  }
}

function childOf(node: MemoNode, step: unknown): MemoNode {
  node.next ??= new Map();
  return node.next.get(step) ?? remember(node.next, step, (): MemoNode => ({}));
}
