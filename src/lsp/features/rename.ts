// `litdoc rename`, from a heading, an anchor, or a link to one.
import type { RenameParams, TextDocumentPositionParams } from 'vscode-languageserver';
import { LitdocError } from '../../base/errors.ts';
import { withMentions } from '../../edit/mentions.ts';
import type { Plan } from '../../edit/plan.ts';
import { proven } from '../../edit/proof/prove.ts';
import { planRename } from '../../edit/rename.ts';
import type { Graph } from '../../graph/graph.ts';
import { failingOnRefusal, showNotes } from '../editing/messages.ts';
import { type Subject, subjectAt } from '../editing/rename-subject.ts';
import { workspaceEditOf } from '../editing/workspace-edit.ts';
import type { Feature, ProjectFile, Server } from '../feature.ts';

function find(server: Server, params: TextDocumentPositionParams): (ProjectFile & Subject) | undefined {
  const file = server.fileAt(params.textDocument.uri);
  if (!file) return undefined;
  const { project, path } = file;
  const offset = project.positionsOf(path).offsetAt(params.position);
  const subject = project.speaksAt(path, offset) ? subjectAt(project.graph(), path, offset) : undefined;
  return subject && { ...file, ...subject };
}

function planFor(graph: Graph, { address, isHeadingsAnchor, isPageTitle }: Subject, newName: string): Plan {
  if (isPageTitle && !newName.trim().startsWith('#')) return planRename(graph, { path: address.path }, newName);
  if (!isHeadingsAnchor) return planRename(graph, address, newName);
  const plan = planRename(graph, address, newName.trim().replace(/^#?/, '#'));
  if (plan.renamedAnchor) return plan;
  throw new LitdocError(`"${newName}" cannot be an anchor's name`, 'Use letters, digits, "-", "_", "." and ":".');
}

export const rename: Feature = {
  name: 'rename',
  capabilities: ({ textDocument }) => ({
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  }),
  register(server) {
    server.connection.onPrepareRename(
      server.guard(null, (params: TextDocumentPositionParams) =>
        failingOnRefusal(() => {
          const found = find(server, params);
          if (!found) return null;
          return { range: found.project.positionsOf(found.path).rangeOf(found.span), placeholder: found.name };
        }),
      ),
    );
    server.connection.onRenameRequest(
      server.guard(null, (params: RenameParams) =>
        failingOnRefusal(() => {
          const found = find(server, params);
          if (!found) return null;
          const { project } = found;
          const graph = project.graph();
          const { writes, notes } = proven(graph, withMentions(graph, planFor(graph, found, params.newName)));
          const edit = workspaceEditOf(server.client, [{ project, writes }]);
          showNotes(server, notes);
          return edit;
        }),
      ),
    );
  },
};
