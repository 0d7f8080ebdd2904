// One part of the file of facts, as bytes: a line that frames it, an index, the proofs, and blocks of keys and texts.
import { checksum } from '../base/checksum.ts';
import { compareText, groupBy } from '../base/collections.ts';
import { type Facts, NAMELESS } from './facts.ts';
import { IntList } from './int-list.ts';

/** Its length in bytes, and its checksum. */
export type Extent = [length: number, sum: string];

export interface PartIndex {
  /** The first part names what its facts were made by; each later one, the checksum of the part before. */
  follows: string;
  proofs: Extent;
  /** Each holds facts of one query, in the order of their keys. */
  blocks: [name: string, count: number, keys: Extent, texts: Extent][];
}

/** A hook reads only the blocks that it needs. */
const BLOCK_CHARACTERS = 100_000;

/** The length and the checksum of the index. */
export const FRAME = /^(\d+) (\w+)\n/;

/**
 * `chosen` are numbered anew, from `first`; a fact below that keeps its number. The proofs list no other facts.
 * Undefined if one of them cannot be read.
 */
export function encodePart(
  facts: Facts,
  chosen: number[],
  proofs: number[],
  first: number,
  follows: string,
): Buffer | undefined {
  const blocks: PartIndex['blocks'] = [];
  const bodies: Buffer[] = [];
  const extentOf = (text: string): Extent => {
    const bytes = Buffer.from(text);
    bodies.push(bytes);
    return [bytes.length, checksum(bytes)];
  };
  const numbers = new Int32Array(facts.count);
  let next = first;
  for (const [name, own] of groupBy(chosen, (fact) => facts.nameOf(fact))) {
    const rows = own.map((fact) => ({ fact, key: facts.keyOf(fact) as string }));
    if (rows.some(({ key }) => key === undefined)) return undefined;
    let [keys, texts, size]: [string[], string[], number] = [[], [], 0];
    // Of equal keys, the newer stays the later.
    for (const [i, { fact, key }] of rows.sort((a, b) => compareText(a.key, b.key)).entries()) {
      numbers[fact] = next++;
      const text = name === NAMELESS ? '' : facts.textOf(fact);
      if (text === undefined) return undefined;
      keys.push(key);
      texts.push(text);
      size += key.length + text.length;
      if (size < BLOCK_CHARACTERS && i + 1 < rows.length) continue;
      blocks.push([name, keys.length, extentOf(JSON.stringify(keys)), extentOf(texts.join('\n'))]);
      [keys, texts, size] = [[], [], 0];
    }
  }
  const ints = new IntList();
  const { items } = facts.proofs;
  const numberAt = (at: number): number => numbers[items[at] as number] || (items[at] as number);
  for (const proof of proofs) {
    const length = items[proof + 1] as number;
    ints.push(numberAt(proof));
    ints.push(length);
    for (let i = 0; i < length; i++) ints.push(numberAt(proof + 2 + i));
  }
  const proofBytes = Buffer.from(ints.items.buffer, 0, ints.length * Int32Array.BYTES_PER_ELEMENT);
  const index: PartIndex = { follows, proofs: [proofBytes.length, checksum(proofBytes)], blocks };
  const head = Buffer.from(JSON.stringify(index));
  return Buffer.concat([Buffer.from(`${head.length} ${checksum(head)}\n`), head, proofBytes, ...bodies]);
}
