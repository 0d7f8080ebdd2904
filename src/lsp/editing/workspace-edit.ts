// A plan as edits that the client makes. The server writes no file.
import { isUtf8 } from 'node:buffer';
import type { ClientCapabilities, Range, ResourceOperationKind, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { decode } from '../../base/encoding.ts';
import { LitdocError } from '../../base/errors.ts';
import type { Move, Removal, Write } from '../../edit/plan.ts';
import { checkPlan } from '../../edit/transaction.ts';
import { FILE, readFromDisk } from '../../git/disk.ts';
import type { Project } from '../feature.ts';
import { editsBetween } from './text-edits.ts';

export function canOperate({ workspace }: ClientCapabilities, kind: ResourceOperationKind): boolean {
  return !!workspace?.workspaceEdit?.resourceOperations?.includes(kind);
}

/** Neovim declares only `resourceOperations`, but those imply `documentChanges`, the one form that can carry them. */
function takesDocumentChanges({ workspace }: ClientCapabilities): boolean {
  return !!(workspace?.workspaceEdit?.documentChanges || workspace?.workspaceEdit?.resourceOperations?.length);
}

/** Every editor reads these as litdoc does. At any other encoding it must guess. */
function isUnmistakable(bytes: Buffer): boolean {
  return /^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2)) || (isUtf8(bytes) && !bytes.includes(0));
}

/** Why the client cannot be trusted with a write, if it cannot. */
export function obstacleTo(project: Project, write: Write): LitdocError | undefined {
  const { path, before, symlink } = write;
  const { root } = project.workspace;
  if (symlink) return new LitdocError(`${path} is a symlink, which an editor cannot point elsewhere`);
  if (project.versionOf(path) !== null) {
    // Saving would put these marks in place of the bytes that the editor could not read.
    const saved = project.positionsOf(path).text.includes('\uFFFD') && readFromDisk(root, path, FILE);
    return Buffer.isBuffer(saved) && !isUnmistakable(saved)
      ? new LitdocError(`${path} is open in the wrong encoding, and saving it would lose characters`)
      : undefined;
  }
  if (before && !isUnmistakable(before))
    return new LitdocError(`${path} is not in UTF-8, so it is edited only while it is open in its own encoding`);
  try {
    // The client reads a closed file from the disk, so that must be the text that the plan was made on.
    checkPlan(root, { writes: [write], moves: [] });
    return undefined;
  } catch (error) {
    if (error instanceof LitdocError) return error;
    throw error;
  }
}

/** In Neovim an empty file has one whole line, which would stay as an empty one after the new text. */
function wholeOfNewFile({ workspace }: ClientCapabilities): Range {
  const lines = workspace?.workspaceEdit?.documentChanges ? 0 : 1;
  return { start: { line: 0, character: 0 }, end: { line: lines, character: 0 } };
}

function textEditsOf(client: ClientCapabilities, project: Project, { path, before, after }: Write): TextEdit[] {
  const graph = project.graph();
  const source = before && graph.source(path);
  const { text } = decode(after, graph.config.encoding);
  if (!source) return [{ range: wholeOfNewFile(client), newText: text }];
  const positions = project.positionsOf(path);
  if (positions.text !== source.text || !source.encoding.encode(text).equals(after))
    throw new LitdocError(`the editor and litdoc read ${path} differently`, 'Save it, and try again.');
  return editsBetween(source.text, text).map((edit) => ({ range: positions.rangeOf(edit), newText: edit.text }));
}

/** What the client is to change in one project. It makes the `moves` and `removals` after the writes. */
export interface Change {
  project: Project;
  writes: readonly Write[];
  moves?: readonly Move[];
  removals?: readonly Removal[];
}

/** Refuses if any write has an obstacle. New files, moves and removals need a client that `canOperate`. */
export function workspaceEditOf(client: ClientCapabilities, changes: readonly Change[]): WorkspaceEdit {
  const files = changes.flatMap(({ project, writes }) =>
    writes.map((write) => {
      const obstacle = obstacleTo(project, write);
      if (obstacle) throw obstacle;
      const textDocument = { uri: project.uriOf(write.path), version: project.versionOf(write.path) };
      return { textDocument, edits: textEditsOf(client, project, write), isNew: !write.before };
    }),
  );
  if (!takesDocumentChanges(client))
    return { changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  return {
    documentChanges: [
      // First, so that nothing is cut from a page if the file that takes it cannot be made.
      ...files.flatMap(({ isNew, textDocument: { uri } }) => (isNew ? { kind: 'create' as const, uri } : [])),
      ...files.map(({ textDocument, edits }) => ({ textDocument, edits })),
      ...changes.flatMap(({ project, moves = [] }) =>
        moves.map(({ from, to }) => ({
          kind: 'rename' as const,
          oldUri: project.uriOf(from),
          newUri: project.uriOf(to),
        })),
      ),
      ...changes.flatMap(({ project, removals = [] }) =>
        removals.map(({ path }) => ({ kind: 'delete' as const, uri: project.uriOf(path) })),
      ),
    ],
  };
}
