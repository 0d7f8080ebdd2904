// Where a command runs: its repository, config and caches.

import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { once, remember } from '../base/collections.ts';
import { pathInTree, realPath } from '../base/disk-paths.ts';
import { LitdocError } from '../base/errors.ts';
import { BUILD } from '../base/package.ts';
import { readNamedConfig, readRootConfig } from '../config/disk.ts';
import { CONFIG_FILE, findConfig } from '../config/load.ts';
import type { Config } from '../config/schema.ts';
import { formatFinder } from '../formats/table.ts';
import { diskSnapshot, FILE, listFolder, readFromDisk } from '../git/disk.ts';
import { NativeRepository } from '../git/native.ts';
import { openRepositoryLazily } from '../git/open.ts';
import { ownUrls } from '../git/remote.ts';
import type { Repository } from '../git/repository.ts';
import { readOne, type Snapshot } from '../git/snapshot.ts';
import type { Settings } from '../pages/files.ts';
import { FactsFile } from '../store/facts-file.ts';
import { KeyValueFile } from '../store/key-value-file.ts';
import type { Graph } from './graph.ts';
import { openGraph } from './inference.ts';

export interface WorkspaceOptions {
  cwd?: string;
  /** A config file to use instead of the tree's own. */
  config?: string;
  cache?: boolean;
  progress?: Settings['progress'];
  /** `cwd` is the root, whatever repository or config is around it. */
  isPlainFolder?: boolean;
  /** An editor's bytes for a file of the tree. They count for the config, unless that is half typed. */
  unsaved?(path: string): Buffer | undefined;
}

export function configuredFolder(start: string): string | undefined {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_FILE))) return folder;
  }
  return undefined;
}

export class Workspace {
  readonly cwd: string;
  readonly repository: Repository | undefined;
  readonly root: string;
  private readonly stores = new Map<string, KeyValueFile>();
  /** Keyed by the settings under which their facts were derived. */
  private readonly factsFiles = new Map<string, FactsFile>();

  constructor(private readonly options: WorkspaceOptions = {}) {
    this.cwd = realPath(options.cwd ?? process.cwd());
    this.repository = options.isPlainFolder ? undefined : openRepositoryLazily(this.cwd);
    this.root = this.repository?.root ?? (options.isPlainFolder ? undefined : configuredFolder(this.cwd)) ?? this.cwd;
    const formats = once(() => formatFinder(this.config()));
    if (this.repository instanceof NativeRepository) this.repository.isPage = (path) => !!formats()(path);
  }

  private readonly namedConfig = once(() =>
    this.options.config === undefined ? undefined : readNamedConfig(this.cwd, this.options.config),
  );

  readonly config: () => Config = once(
    () => this.namedConfig() ?? readRootConfig(this.root, this.options.unsaved) ?? {},
  );

  /** Undefined where caching is off. */
  private cachePath(name: string): string | undefined {
    const folder = this.options.cache === false ? undefined : this.repository?.gitDir;
    return folder && join(folder, 'litdoc', 'cache', name);
  }

  store(name: string): KeyValueFile | undefined {
    const file = this.cachePath(name);
    return file ? remember(this.stores, name, () => new KeyValueFile(file)) : undefined;
  }

  saveCaches(): void {
    for (const cache of [...this.stores.values(), ...this.factsFiles.values()]) cache.save();
    this.factsFiles.clear();
  }

  /** The files as they are now. */
  workTree(): Graph {
    const config = this.config();
    return this.graph(this.repository?.workTree() ?? diskSnapshot(this.root, listFolder(this.root)), config, 'disk');
  }

  /** An index or a commit, under its own config if it has one. */
  stored(snapshot: Snapshot): Graph {
    return this.graph(snapshot, this.configIn(snapshot), 'git');
  }

  configIn(stored: Snapshot): Config {
    return this.namedConfig() ?? findConfig((path) => readOne(stored, path)) ?? this.config();
  }

  /** A file's version on disk says nothing of its blob, so each `source` has facts of its own. */
  private graph(snapshot: Snapshot, config: Config, source: string): Graph {
    const [settings, file] = [this.settings(config), this.cachePath(`facts-${source}`)];
    const maker = JSON.stringify([BUILD, source, config, settings.ownUrls]);
    const saved = file ? remember(this.factsFiles, maker, () => new FactsFile(file, maker)) : undefined;
    return openGraph(snapshot, settings, saved?.facts);
  }

  settings(config: Config): Settings {
    return {
      config,
      ownUrls: ownUrls(this.repository, config),
      progress: this.options.progress,
      readFromDisk: (path) => [readFromDisk(this.root, path, FILE)].find(Buffer.isBuffer),
    };
  }

  /** A command-line path as a path in the tree. */
  treePath(argument: string): string {
    const path = pathInTree(this.root, resolve(this.cwd, argument));
    if (path === undefined) {
      throw new LitdocError(`${argument} is outside ${this.repository ? 'the repository' : 'the folder'} ${this.root}`);
    }
    return path;
  }

  /** A path in the tree as the user would type it here. */
  shownPath(path: string): string {
    if (this.cwd === this.root) return path;
    return relative(this.cwd, join(this.root, path)).split(sep).join('/') || '.';
  }
}
