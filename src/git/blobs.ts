// Reads blobs as git stores them.
import { LIMITS } from '../base/limits.ts';
import { lines, OFFLINE, type Promisor } from './promisor.ts';
import type { Git } from './run.ts';
import { type BlobReader, tooLarge, Withheld } from './snapshot.ts';

const BLOBS_PER_BATCH = 1500;

export function blobReader(git: Git, promisor: Promisor, mayFetch: boolean): BlobReader {
  return (oids, visit) => {
    const missing = promisor.obtain(oids, mayFetch);
    const present: number[] = [];
    oids.forEach((oid, index) => {
      if (missing.has(oid)) visit(index, new Withheld('it is not in this partial clone'));
      else present.push(index);
    });
    for (let first = 0; first < present.length; first += BLOBS_PER_BATCH) {
      const batch = present.slice(first, first + BLOBS_PER_BATCH);
      const input = lines(batch.map((index) => oids[index] as string));
      const output = git.bytes(['cat-file', '--batch', '--buffer'], { input, env: OFFLINE });
      let at = 0;
      for (const index of batch) {
        const start = output.indexOf(10, at) + 1 || output.length;
        const size = Number(output.toString('latin1', at, start).split(' ')[2]);
        at = Number.isNaN(size) ? start : start + size + 1;
        if (Number.isNaN(size) || at > output.length) visit(index, new Error('its blob is not in this clone'));
        else visit(index, size > LIMITS.pageBytes ? tooLarge() : output.subarray(start, start + size));
      }
    }
  };
}
