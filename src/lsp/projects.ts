// Which project each file belongs to.
import { dirname } from 'node:path';
import { remember } from '../base/collections.ts';
import { pathInTree } from '../base/disk-paths.ts';
import { Workspace } from '../graph/workspace.ts';
import { LiveTree } from '../live/live-tree.ts';
import type { PositionEncoding } from './positions.ts';
import { OpenProject } from './project.ts';
import { fileOfUri } from './uris.ts';

export class Projects {
  private readonly byRoot = new Map<string, OpenProject>();

  constructor(private readonly encoding: PositionEncoding) {}

  all(): OpenProject[] {
    return [...this.byRoot.values()];
  }

  around(folder: string): OpenProject {
    const { root } = new Workspace({ cwd: folder });
    return remember(this.byRoot, root, () => new OpenProject(new LiveTree({ cwd: root }), root, this.encoding));
  }

  fileAt(uri: string): { project: OpenProject; path: string } | undefined {
    const file = fileOfUri(uri);
    if (file === undefined) return undefined;
    const project =
      this.all().find(({ tree }) => pathInTree(tree.root, file) !== undefined) ?? this.around(dirname(file));
    return { project, path: pathInTree(project.tree.root, file) as string };
  }
}
