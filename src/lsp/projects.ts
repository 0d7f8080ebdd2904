// Which project each file belongs to. A project lives while a workspace folder or an open file needs it.
import { basename, dirname, join, sep } from 'node:path';
import { pathInTree, realSoFar } from '../base/disk-paths.ts';
import { isVast } from '../live/folders.ts';
import { follow } from '../live/follow.ts';
import { type LiveOptions, LiveTree } from '../live/live-tree.ts';
import { type Root, rootAround } from '../live/roots.ts';
import type { OpenDocument } from './documents.ts';
import type { PositionEncoding } from './positions.ts';
import { OpenProject } from './project.ts';
import { fileOfUri } from './uris.ts';

export interface ProjectsOptions extends Pick<LiveOptions, 'config' | 'cache'> {
  encoding: PositionEncoding;
  onDiskChange(): void;
  onPartial(root: string): void;
  report(error: unknown): void;
}

interface Placed {
  project: OpenProject;
  path: string;
}

const keyOf = ({ path, isRepository }: Root): string => `${isRepository} ${path}`;

/** The client's name for a root, from its name for a place in it. */
function shownRoot(root: string, shown: string): string {
  for (let folder = shown; folder !== dirname(folder); folder = dirname(folder))
    if (realSoFar(folder) === root) return folder;
  return root;
}

export class Projects {
  private readonly byRoot = new Map<string, { project: OpenProject; stop(): void }>();
  /** As the client names them. */
  private folders: string[] = [];
  private placed = new Map<string, Placed>();

  constructor(
    private readonly documents: ReadonlyMap<string, OpenDocument>,
    private readonly options: ProjectsOptions,
  ) {}

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    const [fresh, gone] = [added, removed].map((uris) => uris.flatMap((uri) => fileOfUri(uri) ?? []));
    this.folders = [...this.folders.filter((folder) => !gone?.includes(folder)), ...(fresh ?? [])];
    this.arrange();
  }

  all(): OpenProject[] {
    const ofFolders = this.folders.flatMap((folder) => this.around(realSoFar(folder), folder) ?? []);
    return [...new Set([...ofFolders, ...[...this.placed.values()].map(({ project }) => project)])];
  }

  fileAt(uri: string): Placed | undefined {
    return this.placed.get(uri) ?? this.locate(uri, false);
  }

  /** After an edit to an open buffer. */
  update(document: OpenDocument): void {
    const file = this.placed.get(document.uri);
    file?.project.show(file.path, document);
  }

  /** The client says that a file has changed on disk. */
  notice(uri: string): void {
    for (const { project } of this.byRoot.values()) {
      const path = project.pathOf(uri);
      if (path !== undefined) project.tree.notice(path);
    }
  }

  /** Puts each buffer in its project, after buffers, folders or repositories have come or gone. */
  arrange(): void {
    const before = this.placed;
    this.placed = new Map();
    for (const uri of this.documents.keys()) {
      try {
        const file = this.locate(uri, true);
        if (file) this.placed.set(uri, file);
      } catch (error) {
        this.options.report(error);
      }
    }
    for (const [uri, { project, path }] of before) {
      const now = this.placed.get(uri);
      if (now?.project !== project || now.path !== path) project.show(path, undefined);
    }
    for (const [uri, { project, path }] of this.placed) project.show(path, this.documents.get(uri));
    const ofFolders = this.folders.flatMap((folder) => this.rootOf(realSoFar(folder)) ?? []).map(keyOf);
    const inUse = new Set([...this.placed.values()].map(({ project }) => project));
    this.closeWhere((key, project) => !ofFolders.includes(key) && !inUse.has(project));
  }

  close(): void {
    this.closeWhere(() => true);
  }

  private closeWhere(isIdle: (key: string, project: OpenProject) => boolean): void {
    for (const [key, { project, stop }] of this.byRoot) {
      if (!isIdle(key, project)) continue;
      stop();
      this.byRoot.delete(key);
    }
  }

  /** Saving a buffer writes through a symlink, so a buffer stands for the file behind one. */
  private locate(uri: string, isBuffer: boolean): Placed | undefined {
    const shown = fileOfUri(uri);
    if (shown === undefined) return undefined;
    const isFollowed = isBuffer || this.folders.includes(shown);
    const real = isFollowed ? realSoFar(shown) : join(realSoFar(dirname(shown)), basename(shown));
    if (real.split(sep).includes('.git')) return undefined;
    const project = this.around(this.folders.includes(shown) ? real : dirname(real), shown);
    const path = project && pathInTree(project.tree.root, real);
    return project && path !== undefined ? { project, path } : undefined;
  }

  private rootOf(folder: string): Root | undefined {
    return rootAround(
      folder,
      this.folders.map((one) => realSoFar(one)),
    );
  }

  private around(folder: string, shown: string): OpenProject | undefined {
    const root = this.rootOf(folder);
    const known = root && this.byRoot.get(keyOf(root));
    if (!root || known) return known?.project;
    const { config, cache, encoding, onDiskChange, onPartial } = this.options;
    const isPartial = !root.isRepository && isVast(root.path);
    const tree = new LiveTree({ cwd: root.path, config, cache, isPlainFolder: !root.isRepository, isPartial });
    const project = new OpenProject(tree, shownRoot(tree.root, shown), encoding);
    this.byRoot.set(keyOf(root), { project, stop: follow(tree, onDiskChange) });
    if (isPartial) onPartial(tree.root);
    return project;
  }
}
