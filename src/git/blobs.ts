// Reads blobs as git stores them.
import { LIMITS } from '../base/limits.ts';
import { lines, OFFLINE, type Promisor } from './promisor.ts';
import type { Git } from './run.ts';
import { type BlobReader, type Snapshot, tooLarge, Withheld } from './snapshot.ts';

const BLOBS_PER_BATCH = 1500;
const FEW_BLOBS = 20;
const SIZES = ['cat-file', '--batch-check=%(objectsize)', '--buffer'];

function readPresent(git: Git, oids: readonly string[], visit: Parameters<BlobReader>[1]): void {
  for (let first = 0; first < oids.length; first += BLOBS_PER_BATCH) {
    const batch = oids.slice(first, first + BLOBS_PER_BATCH);
    const output = git.bytes(['cat-file', '--batch', '--buffer'], { input: lines(batch), env: OFFLINE });
    let at = 0;
    for (let index = first; index < first + batch.length; index++) {
      const start = output.indexOf(10, at) + 1 || output.length;
      const size = Number(output.toString('latin1', at, start).split(' ')[2]);
      at = Number.isNaN(size) ? start : start + size + 1;
      if (Number.isNaN(size) || at > output.length) visit(index, new Error('its blob is not in this clone'));
      else visit(index, size > LIMITS.pageBytes ? tooLarge() : output.subarray(start, start + size));
    }
  }
}

export function blobReader(git: Git, promisor: Promisor, mayFetch: boolean): BlobReader {
  return (oids, visit) => {
    const missing = promisor.obtain(oids, mayFetch);
    const present: number[] = [];
    oids.forEach((oid, index) => {
      if (missing.has(oid)) visit(index, new Withheld('it is not in this partial clone'));
      else present.push(index);
    });
    const wanted = present.map((index) => oids[index] as string);
    readPresent(git, wanted, (i, contents) => visit(present[i] as number, contents));
  };
}

export function readerOfBlobsAtHand(git: Git, promisor: Promisor): NonNullable<Snapshot['blobsAtHand']> {
  return (oids, mostBytes, visit) => {
    const missing = promisor.obtain(oids, false);
    const present = [...oids.keys()].filter((index) => !missing.has(oids[index] as string));
    const named = (indexes: number[]): string[] => indexes.map((index) => oids[index] as string);
    // Asking for sizes costs a process, which pays only if it may save reading many large blobs.
    const request = { input: lines(named(present)), env: OFFLINE };
    const sizes = present.length > FEW_BLOBS ? git.text(SIZES, request).split('\n') : undefined;
    const wanted = present.filter((_, i) => !sizes || Number(sizes[i]) <= mostBytes);
    readPresent(git, named(wanted), (i, bytes) => {
      if (Buffer.isBuffer(bytes) && bytes.length <= mostBytes) visit(wanted[i] as number, bytes);
    });
  };
}
