// What a feature is, and all that it may ask of the server.
import type { CancellationToken, ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { Positions } from './positions.ts';

export interface Feature {
  /** `{ "features": { NAME: false } }` switches it off. */
  readonly name: string;
  /** Merged with those of the other features: objects by key, lists joined. */
  capabilities(client: ClientCapabilities): ServerCapabilities;
  /** Called once, during `initialize`, even if the feature is off. */
  register(server: Server): void;
}

/** A repository, or a folder outside any. Paths are paths in its tree. */
export interface Project {
  readonly workspace: Workspace;
  /** The work tree with the open buffers laid over it. The same object until something changes: do not keep it. */
  graph(): Graph;
  /** What `lint` would say of that graph, without fixes. Shared: copy a problem before changing it. */
  lint(): LintRun;
  /** In the client's own spelling, where it has given one. */
  uriOf(path: string): string;
  /** Undefined outside the tree. The file need not exist. */
  pathOf(uri: string): string | undefined;
  /** For offsets into the graph's text of a file, open or not. */
  positionsOf(path: string): Positions;
  /** The client's number for an open buffer, and null for any other file. */
  versionOf(path: string): number | null;
  /** In a page, everywhere; in source code, only within doc blocks. */
  speaksAt(path: string, offset: number): boolean;
}

export interface ProjectFile {
  project: Project;
  path: string;
}

export interface Server {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  /**
   * The file or folder need not exist. Undefined for a URI that is not on disk, such as `untitled:`. An open symlink
   * gives the file behind it, which saving would write; `pathOf` gives the symlink itself.
   */
  fileAt(uri: string): ProjectFile | undefined;
  /** Those of the workspace folders and of the open files. */
  projects(): Project[];
  /** The URIs of the open buffers. */
  openUris(): string[];
  /** Whether this feature is switched on now. */
  isOn(): boolean;
  /** Soon after any change to a buffer, the disk, the folders or the settings: once for a burst of them. */
  onChange(listener: () => void): void;
  /** Shows an error to the user, once for as long as it lasts. */
  report(error: unknown): void;
  /**
   * Makes a request's handler. It answers `nothing` while the feature is off, and honours cancellation. A thrown
   * `ResponseError` fails the request; any other error is reported, and answered with `nothing`.
   */
  guard<Params, Result, Nothing>(
    nothing: Nothing,
    handle: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | Nothing>;
}
