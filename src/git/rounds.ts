// Serves old blobs to many jobs with few git processes, and holds each blob only while a job uses it.
import type { BlobReader, Contents } from './snapshot.ts';

const BLOBS_NEEDED = Symbol('blobs needed');
/** No new job is started in a round that has asked for this many blobs. */
const FULL_ROUND = 100;

/** A job that needs blobs is stopped, and started again in the next round, once one git process has read them all. */
export class Rounds {
  /** Whether any blob could not be had. */
  lacksBlobs = false;
  /** Blobs, each with the path whose filter it is read through. */
  private readonly needed = new Map<string, string | undefined>();
  private used = new Map<string, unknown>();
  private usedLastRound = new Map<string, unknown>();

  constructor(private readonly readBlobs: BlobReader) {}

  /** Jobs that need the same blobs should stand together. */
  run<Job>(jobs: readonly Job[], work: (job: Job) => void): void {
    let [stopped, next]: [Job[], number] = [[], 0];
    while (stopped.length > 0 || next < jobs.length) {
      stopped = stopped.filter((job) => !completes(() => work(job)));
      while (next < jobs.length && this.needed.size < FULL_ROUND) {
        const job = jobs[next++] as Job;
        if (!completes(() => work(job))) stopped.push(job);
      }
      [this.usedLastRound, this.used] = [this.used, new Map()];
      const [oids, paths] = [[...this.needed.keys()], [...this.needed.values()]];
      this.needed.clear();
      const keep = (i: number, contents: Contents): void => {
        // A copy, or one blob would keep all that git printed with it.
        this.usedLastRound.set(oids[i] as string, Buffer.isBuffer(contents) ? Buffer.from(contents) : contents);
        this.lacksBlobs ||= !Buffer.isBuffer(contents);
      };
      this.readBlobs(oids, keep, paths);
    }
  }

  /** Remembers a value until a round passes in which no job asks for it. */
  hold<Value>(key: string, make: () => Value): Value {
    if (!this.used.has(key)) this.used.set(key, this.usedLastRound.has(key) ? this.usedLastRound.get(key) : make());
    return this.used.get(key) as Value;
  }

  /** Stops the job if the blob has yet to be read. */
  blob(oid: string, path: string | undefined): Contents {
    return this.hold(oid, () => {
      this.needed.set(oid, path);
      throw BLOBS_NEEDED;
    });
  }
}

function completes(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error !== BLOBS_NEEDED) throw error;
    return false;
  }
}

/** Like `map`, but the blobs that all items need are asked for in one round. */
export function together<Item, Value>(items: readonly Item[], work: (item: Item) => Value): Value[] {
  const values: Value[] = [];
  for (const item of items) completes(() => values.push(work(item)));
  if (values.length < items.length) throw BLOBS_NEEDED;
  return values;
}
