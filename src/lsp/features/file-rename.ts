// `litdoc mv`, for the files and folders that the editor is about to move.
import { type FileRename, MessageType, type RenameFilesParams } from 'vscode-languageserver';
import { append } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { isInside } from '../../edit/companions.ts';
import { withMentions } from '../../edit/mentions.ts';
import { planMove } from '../../edit/move.ts';
import type { Move, Plan } from '../../edit/plan.ts';
import { proven } from '../../edit/proof/prove.ts';
import { passagesOf, refuseToReveal } from '../../edit/secrecy.ts';
import { checkPlan } from '../../edit/transaction.ts';
import { NativeRepository } from '../../git/native.ts';
import { explain, show, showNotes } from '../editing/messages.ts';
import { type Change, canOperate, obstacleTo, workspaceEditOf } from '../editing/workspace-edit.ts';
import type { Feature, Project, Server } from '../feature.ts';

const keyOf = (project: Project, { from, to }: Move): string => [project.workspace.root, from, to].join('\0');

/** What git ignores, or what leaves its project, has no links that could be kept. */
function movesByProject(server: Server, files: readonly FileRename[]): Map<Project, Move[]> {
  const moves = new Map<Project, Move[]>();
  for (const { oldUri, newUri } of files) {
    const file = server.fileAt(oldUri);
    // An open symlink stands for the file behind it, but it is the symlink that moves.
    const [old, named] = [oldUri, newUri].map((uri) => file?.project.pathOf(uri));
    if (!file || !old || !named) continue;
    const { tree, snapshot } = file.project.graph();
    const [from, to] = [tree.spelling(old), tree.spelling(named)];
    if (from !== to && (snapshot.entries.has(from) || tree.folders.has(from)))
      append(moves, file.project, { from, to });
  }
  return moves;
}

/** The editor moves the file whatever the answer is, so what `mv` would refuse for can only be told. */
function warningsOf(project: Project, plan: Plan): string[] {
  const { repository } = project.workspace;
  if (!(repository instanceof NativeRepository)) return [];
  const graph = project.graph();
  try {
    refuseToReveal(repository, plan, passagesOf(repository, graph.snapshot, plan));
    return [];
  } catch (error) {
    if (error instanceof LitdocError) return [explain(error)];
    throw error;
  }
}

function changeFor(server: Server, project: Project, asked: Move[], notes: string[]): Change {
  const graph = project.graph();
  const plan = proven(graph, withMentions(graph, planMove(graph, asked)));
  const companions = plan.moves.slice(asked.length);
  checkPlan(project.workspace.root, { writes: [], moves: companions });
  // The editor moves a folder whole, and only after this answer.
  const canMove = canOperate(server.client, 'rename') && !companions.some((move) => isInside(asked, move));
  // One file that cannot be edited is no reason to let the links of all others break.
  const writes = plan.writes.filter((write) => {
    const obstacle = obstacleTo(project, write);
    if (obstacle) notes.push(`${obstacle.message}; it was left as it is, and needs mending`);
    return !obstacle;
  });
  for (const { from, to } of canMove ? [] : companions)
    notes.push(`this editor cannot move ${from}: move it to ${to} yourself, since the links now lead there`);
  notes.push(...warningsOf(project, plan), ...plan.notes);
  return { project, writes, moves: canMove ? companions : [] };
}

export const fileRename: Feature = {
  name: 'fileRename',
  capabilities: () => ({
    workspace: { fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] } } },
  }),
  register(server) {
    /** The companions of the last answer. A client asks about those moves too, and their links are rewritten already. */
    let handedOut = new Set<string>();
    server.connection.workspace.onWillRenameFiles(
      server.guard(null, ({ files }: RenameFilesParams) => {
        const notes: string[] = [];
        try {
          const changes = [...movesByProject(server, files)].flatMap(([project, moves]) => {
            const asked = moves.filter((move) => !handedOut.delete(keyOf(project, move)));
            return asked.length > 0 ? changeFor(server, project, asked, notes) : [];
          });
          if (changes.length === 0) return null;
          const edit = workspaceEditOf(server.client, changes);
          handedOut = new Set(changes.flatMap(({ project, moves = [] }) => moves.map((move) => keyOf(project, move))));
          showNotes(server, notes);
          return changes.some(({ writes, moves }) => writes.length > 0 || moves?.length) ? edit : null;
        } catch (error) {
          if (!(error instanceof LitdocError)) throw error;
          show(server, MessageType.Error, [`No link was rewritten: ${explain(error)}`]);
          return null;
        }
      }),
    );
  },
};
