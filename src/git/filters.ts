// Has git apply its filters, such as git-crypt and LFS, to bytes that leave the index or enter it.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { once } from '../base/collections.ts';
import { encodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { LIMITS } from '../base/limits.ts';
import { ALL_ATTRIBUTES, type Attributes } from './attributes.ts';
import { OFFLINE } from './promisor.ts';
import { type Git, gitFailure } from './run.ts';
import { type FilterFacts, lfsPointer, looksEncoded, sealOf } from './sealed.ts';
import type { GitSettings } from './settings.ts';
import { type BlobReader, tooLarge, Withheld } from './snapshot.ts';

interface Stored {
  index: number;
  oid: string;
  path: string;
  bytes: Buffer;
}

const FILES_PER_BATCH = 200;

export class Filters implements FilterFacts {
  constructor(
    private readonly git: Git,
    private readonly commonDir: string,
    private readonly settings: GitSettings,
    private readonly attributes: Attributes,
  ) {}

  secretsOf(paths: readonly string[]): Map<string, string> {
    return this.attributes.secretsOf(paths);
  }

  hasDriver(filter: string, direction: 'clean' | 'smudge'): boolean {
    return [direction, 'process'].some((key) => this.settings.get(`filter.${filter}.${key}`));
  }

  lacksDriver(path: string): boolean {
    const filter = this.secretsOf([path]).get(path);
    return filter !== undefined && !this.hasDriver(filter, 'clean') && !this.hasDriver(filter, 'smudge');
  }

  /** Reads each blob that has a path as a checkout would write it. `isConverted` names more than the filtered ones. */
  reader(readStored: BlobReader, isConverted?: (path: string) => boolean): BlobReader {
    return (oids, visit, paths = []) => {
      const secrets = once(() => this.secretsOf(paths.filter((path) => path !== undefined)));
      const waiting: Stored[] = [];
      readStored(oids, (index, bytes) => {
        const path = paths[index];
        if (path && Buffer.isBuffer(bytes) && (secrets().has(path) || isConverted?.(path) || sealOf(bytes)))
          waiting.push({ index, oid: oids[index] as string, path, bytes });
        else visit(index, bytes);
      });
      const ready = waiting.filter(({ index, bytes }) => {
        const obstacle = this.lfsObstacle(bytes);
        if (obstacle) visit(index, obstacle);
        return !obstacle;
      });
      for (let first = 0; first < ready.length; first += FILES_PER_BATCH)
        this.smudge(ready.slice(first, first + FILES_PER_BATCH), visit);
    };
  }

  /** LFS would download an object that is not here. */
  private lfsObstacle(bytes: Buffer): Error | undefined {
    const pointer = lfsPointer(bytes);
    if (!pointer) return undefined;
    const { oid, size } = pointer;
    const folder = resolve(this.commonDir, this.settings.get('lfs.storage') ?? 'lfs', 'objects');
    if (!existsSync(resolve(folder, oid.slice(0, 2), oid.slice(2, 4), oid))) return sealOf(bytes);
    return size > LIMITS.pageBytes ? tooLarge() : undefined;
  }

  private smudge(files: readonly Stored[], visit: Parameters<BlobReader>[1]): void {
    // A filter may fail on a blob that is older than its attribute. Git then gives that blob as it is.
    const required = [...this.settings.all().keys()].filter((name) => /^filter\..*\.required$/.test(name));
    const lenient = required.flatMap((name) => ['-c', `${name}=false`]);
    // The size that git prints is that of the stored blob, so a mark must part the files.
    const mark = `litdoc-${crypto.randomUUID()}`;
    const end = files.some(({ path }) => /[\r\n]/.test(path)) ? '\0' : '\n';
    const args = [
      ...lenient,
      ...ALL_ATTRIBUTES,
      'cat-file',
      `--batch=${mark}%(rest)`,
      '--filters',
      ...(end === '\0' ? ['-z'] : []),
    ];
    // Only a look into the index makes git load it, and so see the attribute files outside a sparse checkout.
    const requests = [':.git', ...files.map(({ oid, path }) => `${oid} ${path}`)];
    const input = encodeUtf8(requests.join(end) + end);
    const result = this.git.attempt(args, { input, env: { ...OFFLINE, GIT_LFS_SKIP_SMUDGE: '0' } });
    if (result.status !== 0) throw gitFailure(result);
    const { stdout, stderr } = result;
    const failure = /^error: (.*filter.*)/m.exec(stderr)?.[1];
    if (failure) this.git.notices.add(`some files were read as they are stored: ${failure}`);
    let at = stdout.indexOf(mark);
    for (const { index, path, bytes: stored } of files) {
      const start = at + encodeUtf8(`${mark}${path}\n`).length;
      at = stdout.indexOf(mark, start);
      const bytes = stdout.subarray(start, (at < 0 ? stdout.length : at) - 1);
      const hasFailed = failure && bytes.equals(stored) && (sealOf(bytes) || looksEncoded(bytes));
      if (hasFailed) visit(index, new Withheld(failure, stored));
      else visit(index, sealOf(bytes) ?? (bytes.length > LIMITS.pageBytes ? tooLarge() : bytes));
    }
  }

  /** Stores bytes as `git add` would at that path, and returns the blob's name. */
  store(path: string, bytes: Buffer, filter: string | undefined): string {
    // Where a filter that is not required fails, git stores the plain text.
    const strict = filter && this.hasDriver(filter, 'clean') ? ['-c', `filter.${filter}.required=true`] : [];
    const args = [...strict, '-c', 'core.safecrlf=false', 'hash-object', '-w', '--stdin', `--path=${path}`];
    const result = this.git.attempt(args, { input: bytes });
    if (result.status === 0) return result.stdout.toString().trim();
    throw new LitdocError(`cannot stage ${path}: ${gitFailure(result).message}`, 'Nothing was changed.');
  }
}
