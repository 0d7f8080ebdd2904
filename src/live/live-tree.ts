// A work tree for a program that keeps running, with unsaved buffers laid over it. It reads again only what has changed.
import { resolve } from 'node:path';
import { once } from '../base/collections.ts';
import { pathInTree } from '../base/disk-paths.ts';
import { errorMessage } from '../base/errors.ts';
import { foldersAbove, nameOf } from '../base/paths.ts';
import { CONFIG_FILE } from '../config/load.ts';
import { diskSnapshot, listFolder, statOf } from '../git/disk.ts';
import type { Snapshot } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { openGraph } from '../graph/inference.ts';
import { Workspace, type WorkspaceOptions } from '../graph/workspace.ts';
import { type LintRun, lintScope } from '../lint/lint.ts';
import type { Settings } from '../pages/files.ts';
import { foldersOf } from '../pages/tree.ts';
import { Facts } from '../store/facts.ts';
import { pruned } from '../store/prune.ts';
import { LiveFiles } from './files.ts';
import { foldersNear, listOnly, withEmptyFolders } from './folders.ts';

export interface LiveOptions extends Pick<WorkspaceOptions, 'cwd' | 'config' | 'cache' | 'isPlainFolder'> {
  /** For a folder too large to read whole: only the folders near the buffers are listed. */
  isPartial?: boolean;
  /** Wraps each snapshot before a graph reads it, as the server does to stay within the tree. */
  guard?(snapshot: Snapshot, root: string): Snapshot;
}

const STEERS_GIT = new Set(['.git', '.gitignore', '.gitattributes']);
const GRAPHS_PER_SWEEP = 32;

const keyOf = ({ config, ownUrls }: Settings): string => JSON.stringify([config, ownUrls]);

/** A failure is kept like a value, so that it is not worked out anew for each question. */
function settled<Value>(make: () => Value): () => Value {
  const outcome = once((): { value: Value } | { error: unknown } => {
    try {
      return { value: make() };
    } catch (error) {
      return { error };
    }
  });
  return () => {
    const result = outcome();
    if ('error' in result) throw result.error;
    return result.value;
  };
}

export class LiveTree {
  readonly root: string;
  readonly isPartial: boolean;
  /** A new one after each listing, since a workspace remembers git's settings and the config. */
  workspace: Workspace;
  /** Grows whenever a change on disk may have changed the graph or its problems. */
  revision = 0;
  /** How often the files have been listed. */
  listings = 0;
  /** Called when there is something new for a follower to look at. */
  onStir: (() => void) | undefined;
  private readonly files: LiveFiles;
  private readonly configFiles: (string | undefined)[];
  /** Never saved, so that nothing which was made from an unsaved buffer reaches the disk. */
  private facts = new Facts();
  private noticed: Set<string> | 'everything' = 'everything';
  /** Files that the last listing left out though they were just written, as a build's log is all the time. */
  private ignoredFiles = new Set<string>();
  private nearFolders = new Set<string>();
  private disk!: () => Snapshot;
  private listed!: () => Pick<Snapshot, 'entries' | 'untracked'>;
  private settings!: () => Settings;
  /** What the last refresh found, to tell whether the next finds anything new. */
  private found: unknown[] = [];
  private current: { graph: () => Graph; lint: () => LintRun } | undefined;
  private lastGraph: Graph | undefined;
  private graphs = 0;

  constructor(private readonly options: LiveOptions = {}) {
    this.workspace = new Workspace(options);
    this.root = this.workspace.root;
    this.isPartial = options.isPartial === true;
    this.files = new LiveFiles(this.root);
    const named = options.config && pathInTree(this.root, resolve(this.workspace.cwd, options.config));
    this.configFiles = options.config ? [named] : [CONFIG_FILE, 'package.json'];
  }

  /** The same object until something changes. Throws if the config is bad, or git fails. */
  graph(): Graph {
    return this.present().graph();
  }

  /** What `lint` would say once the buffers were saved, without fixes. */
  lint(): LintRun {
    return this.present().lint();
  }

  /** Without a text, the file on disk counts again. */
  setBuffer(path: string, text: string | undefined): void {
    const hadBuffer = this.files.bufferOf(path) !== undefined;
    if (!this.files.setBuffer(path, text === undefined ? undefined : Buffer.from(text))) return;
    this.current = undefined;
    if (this.noticed === 'everything') return;
    const comesOrGoes = !hadBuffer || text === undefined;
    if (this.configFiles.includes(path) || (comesOrGoes && this.isPartial)) this.notice();
    else if (comesOrGoes) this.listed = settled(() => this.listWithBuffers());
  }

  /** Says that a file or folder may have changed on disk; without a path, that anything may have. */
  notice(path?: string): void {
    if (path === undefined) this.noticed = 'everything';
    else if (this.noticed !== 'everything') this.noticed.add(path);
    this.onStir?.();
  }

  /** Looks at what was noticed. Asking for the graph does so too. */
  refresh(): void {
    const { noticed } = this;
    if (noticed !== 'everything' && noticed.size === 0) return;
    this.noticed = new Set();
    const paths = noticed === 'everything' ? undefined : [...noticed];
    if (paths?.every((path) => this.keepsListing(path))) {
      if (this.files.recheck(paths)) this.outdate();
      return;
    }
    const isRewritten = this.files.recheck();
    const isListedAnew = this.list();
    const unlisted = (paths ?? []).filter((path) => !this.entriesOnDisk()?.has(path));
    this.ignoredFiles = new Set(unlisted.filter((path) => statOf(this.root, path)?.isFile()));
    // An ignored file that comes or goes changes the verdict on links to it.
    if (isRewritten || isListedAnew || unlisted.length > 0) this.outdate();
  }

  /** Where a change could matter: never an ignored folder. Stops a little past `most`. */
  foldersToWatch(most: number): Set<string> {
    const disk = this.disk();
    const folders = foldersOf(disk.entries.keys());
    if (this.isPartial) return new Set([...folders, ...this.nearFolders]);
    const ignored = (paths: string[]): Set<string> => this.workspace.repository?.ignored(paths) ?? new Set();
    return withEmptyFolders(this.root, { folders, entries: disk.entries }, ignored, most);
  }

  private outdate(): void {
    this.current = undefined;
    this.revision++;
  }

  private entriesOnDisk(): Snapshot['entries'] | undefined {
    try {
      return this.disk().entries;
    } catch {
      return undefined;
    }
  }

  /** Whether only the file's content can have changed, and that steers neither git nor litdoc. */
  private keepsListing(path: string): boolean {
    if (STEERS_GIT.has(nameOf(path)) || this.configFiles.includes(path)) return false;
    const entry = this.entriesOnDisk()?.get(path);
    const wasFile = entry ? entry.kind === 'file' && !entry.oid : this.ignoredFiles.has(path);
    return wasFile && statOf(this.root, path)?.isFile() === true;
  }

  /** Returns whether the paths or the settings differ from before. */
  private list(): boolean {
    this.listings++;
    this.workspace.repository?.release?.();
    const open = settled(() => {
      this.workspace = new Workspace({ ...this.options, unsaved: (path) => this.files.bufferOf(path) });
      return this.workspace;
    });
    this.disk = settled(() => {
      const { repository } = open();
      if (!this.isPartial) return repository?.workTree() ?? diskSnapshot(this.root, listFolder(this.root));
      for (const folder of foldersNear(this.files.bufferPaths())) this.nearFolders.add(folder);
      return diskSnapshot(this.root, listOnly(this.root, this.nearFolders));
    });
    this.listed = settled(() => this.listWithBuffers());
    this.settings = settled(() => this.settingsOf(open()));
    const before = this.found;
    try {
      this.found = [keyOf(this.settings()), this.listed().entries];
    } catch (error) {
      this.found = [errorMessage(error)];
    }
    this.onStir?.();
    return this.found.some((part, i) => part !== before[i]);
  }

  private listWithBuffers(): Pick<Snapshot, 'entries' | 'untracked'> {
    const disk = this.disk();
    const { repository } = this.workspace;
    const isFree = (path: string): boolean =>
      [path, ...foldersAbove(path)].every((one) => !disk.entries.has(one)) && !statOf(this.root, path)?.isDirectory();
    // Outside a repository, a file that is there and not listed is an ignored one.
    const fresh = this.files.bufferPaths().filter((path) => isFree(path) && (repository || !statOf(this.root, path)));
    const ignored = fresh.length > 0 ? repository?.ignored(fresh) : undefined;
    return this.files.list(
      disk,
      fresh.filter((path) => !ignored?.has(path)),
    );
  }

  private settingsOf(workspace: Workspace): Settings {
    const own = workspace.settings(workspace.config());
    const last = this.lastGraph?.settings;
    if (last && keyOf(last) === keyOf(own)) return last;
    const readFromDisk = (path: string): Buffer | undefined => {
      this.files.stamp(path);
      return this.files.bufferOf(path) ?? own.readFromDisk?.(path);
    };
    return { ...own, readFromDisk };
  }

  private present(): NonNullable<LiveTree['current']> {
    this.refresh();
    if (!this.current) {
      const graph = settled(() => this.nextGraph());
      this.current = { graph, lint: settled(() => this.judge(graph())) };
    }
    return this.current;
  }

  private judge(graph: Graph): LintRun {
    const run = lintScope(this.workspace, { graph, baselines: [], source: 'work tree', tip: 'HEAD' });
    // A build may make these in a folder that is not watched.
    for (const { rule, about } of run.problems)
      if (about && (rule === 'missing-file' || rule === 'ignored-target')) this.files.stamp(about);
    return run;
  }

  private nextGraph(): Graph {
    const settings = this.settings();
    if (settings !== this.lastGraph?.settings) this.facts = new Facts();
    else if (++this.graphs % GRAPHS_PER_SWEEP === 0) this.facts = pruned(this.facts);
    const snapshot = this.files.snapshot(this.disk(), this.listed());
    const graph = openGraph(this.options.guard?.(snapshot, this.root) ?? snapshot, settings, this.facts);
    this.lastGraph = graph;
    const near = this.isPartial ? [...foldersNear(this.files.bufferPaths(), graph)] : [];
    const unlisted = near.filter((one) => !this.nearFolders.has(one) && statOf(this.root, one)?.isDirectory());
    if (unlisted.length === 0) return graph;
    for (const folder of unlisted) this.nearFolders.add(folder);
    this.list();
    return this.nextGraph();
  }
}
