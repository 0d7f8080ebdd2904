// A work tree for a program that runs for hours, with unsaved buffers laid over it.
import { overlay } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { openGraph } from '../graph/inference.ts';
import { Workspace, type WorkspaceOptions } from '../graph/workspace.ts';
import { type LintRun, lintScope } from '../lint/lint.ts';

export class LiveTree {
  readonly workspace: Workspace;
  readonly root: string;
  private readonly buffers = new Map<string, Buffer>();
  private current: { graph: Graph; run?: LintRun } | undefined;

  constructor(options: WorkspaceOptions) {
    this.workspace = new Workspace({ ...options, cache: false });
    this.root = this.workspace.root;
  }

  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, Buffer.from(text));
    this.current = undefined;
  }

  graph(): Graph {
    if (!this.current) {
      const { snapshot, settings } = this.workspace.workTree();
      this.current = { graph: openGraph(overlay(snapshot, new Map(this.buffers)), settings) };
    }
    return this.current.graph;
  }

  lint(): LintRun {
    const graph = this.graph();
    const run =
      this.current?.run ?? lintScope(this.workspace, { graph, baselines: [], source: 'work tree', tip: 'HEAD' });
    this.current = { graph, run };
    return run;
  }
}
