// `litdoc rm`, for the files and folders that the editor is about to delete.
import { type DeleteFilesParams, MessageType } from 'vscode-languageserver';
import { append } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { withMentions } from '../../edit/mentions.ts';
import { proven } from '../../edit/proof/prove.ts';
import { planRemoval } from '../../edit/remove.ts';
import { explain, show, showNotes } from '../editing/messages.ts';
import { workspaceEditOf } from '../editing/workspace-edit.ts';
import type { Feature, Project, Server } from '../feature.ts';

function pathsByProject(server: Server, { files }: DeleteFilesParams): Map<Project, string[]> {
  const paths = new Map<Project, string[]>();
  for (const { uri } of files) {
    const project = server.fileAt(uri)?.project;
    const named = project?.pathOf(uri);
    if (!project || !named) continue;
    const { tree, snapshot } = project.graph();
    const path = tree.spelling(named);
    if (snapshot.entries.has(path) || tree.folders.has(path)) append(paths, project, path);
  }
  return paths;
}

export const fileDelete: Feature = {
  name: 'fileDelete',
  capabilities: () => ({
    workspace: { fileOperations: { willDelete: { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] } } },
  }),
  register(server) {
    server.connection.workspace.onWillDeleteFiles(
      server.guard(null, (params: DeleteFilesParams) => {
        try {
          const changes = [...pathsByProject(server, params)].map(([project, paths]) => {
            const graph = project.graph();
            const { writes, notes } = proven(graph, withMentions(graph, planRemoval(graph, paths, { isForced: true })));
            return { project, writes, notes };
          });
          const edit = changes.some(({ writes }) => writes.length > 0) ? workspaceEditOf(server.client, changes) : null;
          showNotes(
            server,
            changes.flatMap(({ notes }) => notes),
          );
          return edit;
        } catch (error) {
          if (!(error instanceof LitdocError)) throw error;
          show(server, MessageType.Error, [`The navigation was left as it is: ${explain(error)}`]);
          return null;
        }
      }),
    );
  },
};
