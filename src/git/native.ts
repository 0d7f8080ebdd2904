// A repository read through the git executable.
import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { pathInTree } from '../base/disk-paths.ts';
import { decode, encodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { foldersAbove, type Matcher } from '../base/paths.ts';
import { Attributes } from './attributes.ts';
import { blobReader, readerOfBlobsAtHand } from './blobs.ts';
import { diskSnapshot, statOf } from './disk.ts';
import { Filters } from './filters.ts';
import { lines, OFFLINE, Promisor, type Wants } from './promisor.ts';
import { parseRawDiff } from './raw-diff.ts';
import type { Commit, Repository } from './repository.ts';
import { type Git, gitFailure } from './run.ts';
import { withSeals } from './sealed.ts';
import { GitSettings } from './settings.ts';
import { type BlobReader, blobSnapshot, type Entry, kindOfMode, type PathChange, type Snapshot } from './snapshot.ts';
import { listWorkTree } from './work-tree.ts';

/** How git says that the request names nothing, as opposed to its failing. */
const NO_SUCH_REVISION =
  /bad (?:default )?revision|bad object|unknown revision|ambiguous|invalid (?:revision|symmetric|object name)|any commits yet|no upstream|no such branch|not point to a branch|only has \d+ entries/i;
/** Files that steer git, litdoc or a site generator. */
const SETTINGS_FILE = /\.(?:json5?|ya?ml|toml|ini|cfg|conf)$|(?:^|\/)(?:\.[^/.]+|tags|CNAME|_redirects|Doxyfile)$/;

/** Flags that make `git log` print the same whatever the user has configured. */
export const PLAIN_LOG = ['log', '-z', '--no-show-signature', '--no-notes', '--no-color', '--encoding=UTF-8'];

export class NativeRepository implements Repository {
  readonly settings: GitSettings;
  readonly promisor: Promisor;
  readonly attributes: Attributes;
  readonly filters: Filters;
  /** Without filters. */
  readonly readStoredBlobs: BlobReader;
  readonly readBlobs: BlobReader;
  private readonly offline: Pick<Snapshot, 'blobsAtHand' | 'lacks'>;
  /** When a partial clone must fetch anything, it also fetches these files. */
  isPage: Matcher = () => false;

  constructor(
    readonly git: Git,
    readonly root: string,
    readonly gitDir: string,
    readonly commonDir: string,
  ) {
    this.settings = new GitSettings(git, gitDir, commonDir);
    this.promisor = new Promisor(git, this.settings);
    this.attributes = new Attributes(this, this.settings, this.promisor);
    this.filters = new Filters(git, commonDir, this.settings, this.attributes);
    this.readStoredBlobs = blobReader(git, this.promisor, true);
    this.offline = {
      blobsAtHand: readerOfBlobsAtHand(git, this.promisor),
      lacks: (oids) => this.promisor.obtain(oids, false),
    };
    this.readBlobs = this.filters.reader(this.readStoredBlobs);
  }

  private wantsOf(entries: ReadonlyMap<string, Entry>): Wants {
    const mayBeRead = ([path, { kind, oid }]: [string, Entry]): boolean =>
      !!oid && (kind === 'symlink' || (kind === 'file' && (SETTINGS_FILE.test(path) || this.isPage(path))));
    return { blobs: [...entries].filter(mayBeRead).map(([, { oid }]) => oid) };
  }

  /** Says that these files may be read, so that one fetch serves the whole run. */
  expectFiles(entries: () => ReadonlyMap<string, Entry>): void {
    this.promisor.expect(() => this.wantsOf(entries()));
  }

  expectCommit(oid: string): void {
    this.promisor.expect(() => {
      const entries = this.listTree(oid);
      return entries ? this.wantsOf(entries) : { trees: this.treesOf([oid]) };
    });
  }

  /** A snapshot of blobs, read through git's filters. */
  snapshotOf(entries: ReadonlyMap<string, Entry>): Snapshot {
    this.expectFiles(() => entries);
    return withSeals({ ...blobSnapshot(entries, this.readBlobs), ...this.offline }, this.filters);
  }

  workTree(): Snapshot {
    const { entries, untracked } = listWorkTree(this.git, this.root);
    this.expectFiles(() => entries);
    const { root, readBlobs, offline } = this;
    return withSeals({ ...diskSnapshot(root, entries, readBlobs), untracked, ...offline }, this.filters);
  }

  private treesOf(commits: readonly string[]): string[] {
    const args = [...PLAIN_LOG, '--no-walk', '--format=%T', '--stdin'];
    return this.git.records(args, { input: lines(commits), env: OFFLINE });
  }

  /** Undefined if a partial clone lacks a tree for it. */
  private fromTrees(args: readonly string[], input?: string): string[] | undefined {
    try {
      return this.git.records(args, { input, env: OFFLINE });
    } catch (error) {
      if (this.promisor.remote() === undefined) throw error;
      return undefined;
    }
  }

  private withTrees<Value>(commits: readonly string[], read: () => Value | undefined): Value {
    const value = read() ?? (this.promisor.fetch({ trees: this.treesOf(commits) }) ? read() : undefined);
    if (value) return value;
    throw new LitdocError(
      `this partial clone lacks the trees of ${commits[0]?.slice(0, 7)}, and they could not be fetched`,
      'Try again when the remote can be reached.',
    );
  }

  private listTree(oid: string): Map<string, Entry> | undefined {
    const records = this.fromTrees(['ls-tree', '-r', '-z', '--full-tree', oid]);
    const entries = new Map<string, Entry>();
    for (const record of records ?? []) {
      const tab = record.indexOf('\t');
      const entry = { kind: kindOfMode(record.slice(0, 6)), oid: record.slice(record.indexOf(' ', 7) + 1, tab) };
      entries.set(record.slice(tab + 1), entry);
    }
    return records && entries;
  }

  commitTree(oid: string): Snapshot {
    return this.snapshotOf(this.withTrees([oid], () => this.listTree(oid)));
  }

  resolve(revision: string): string | undefined {
    // In `:/text`, a suffix would become part of the text.
    const name = revision.startsWith(':/') ? revision : `${revision}^{commit}`;
    const result = this.git.attempt(['rev-parse', '--quiet', '--verify', '--end-of-options', name]);
    const saysNo = result.status !== null && (result.status === 1 || !result.stderr);
    if (result.status !== 0 && !saysNo && !NO_SUCH_REVISION.test(result.stderr)) throw gitFailure(result);
    const oid = result.status === 0 ? result.stdout.toString().trim() : undefined;
    return oid?.startsWith('^') ? undefined : oid;
  }

  mergeBase(a: string, b: string): string | undefined {
    return this.git.ask(['merge-base', a, b]);
  }

  commits(revisions: readonly string[]): Commit[] | undefined {
    return this.log(['--end-of-options', ...revisions]);
  }

  /** `selection` is passed to `git log` as it is. */
  log(selection: readonly string[]): Commit[] | undefined {
    const result = this.git.attempt([...PLAIN_LOG, '--format=%H %P%n%cI%n%an%n%ae%n%B', ...selection, '--']);
    if (result.status !== 0 && NO_SUCH_REVISION.test(result.stderr)) return undefined;
    if (result.status !== 0) throw gitFailure(result);
    const { stdout } = result;
    const commits: Commit[] = [];
    const isValid = isUtf8(stdout);
    for (let start = 0, end = stdout.indexOf(0); end >= 0; start = end + 1, end = stdout.indexOf(0, start)) {
      const text = isValid ? stdout.toString('utf8', start, end) : decode(stdout.subarray(start, end)).text;
      const [ids = '', date = '', author = '', email = ''] = text.split('\n', 4);
      const [oid = '', ...parents] = ids.trim().split(' ');
      const message = text.slice(ids.length + date.length + author.length + email.length + 4);
      commits.push({ oid, parents, date, author, email, message });
    }
    return commits;
  }

  changesOf(commits: readonly Commit[]): PathChange[][] {
    const input = lines(commits.map((commit) => commit.oid));
    const flags = ['--stdin', '--always', '--root', '-r', '-z', '--raw', '--no-abbrev', '--no-renames'];
    const compared = commits.flatMap(({ oid, parents }) => [oid, ...parents]);
    const list = (): string[] | undefined => this.fromTrees(['diff-tree', ...flags, '--ignore-submodules=none'], input);
    return parseRawDiff(this.withTrees(compared, list))
      .slice(1)
      .map((group) => group.changes);
  }

  /** The names under which git may ignore a path. It dies when asked about one beyond a symlink. */
  private namesOf(path: string): string[] {
    const symlink = foldersAbove(path).findLast((folder) => statOf(this.root, folder)?.isSymbolicLink());
    if (symlink === undefined && !path.includes('\\')) return [path];
    return [symlink, pathInTree(this.root, join(this.root, path))].filter((name): name is string => !!name);
  }

  ignored(paths: readonly string[]): Set<string> {
    // The `./` keeps a name that starts with `:` from being read as pathspec magic.
    const names = new Map(paths.map((path) => [path, this.namesOf(path).map((name) => `./${name}`)]));
    const input = encodeUtf8([...names.values()].flatMap((all) => all.map((name) => `${name}\0`)).join(''));
    // With the index, git would die of a path in a submodule.
    const ignored = new Set(this.git.ask(['check-ignore', '-z', '--stdin', '--no-index'], { input })?.split('\0'));
    return new Set(paths.filter((path) => names.get(path)?.some((name) => ignored.has(name))));
  }
}
