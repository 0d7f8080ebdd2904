// `litdoc fix`, `sync` and `mv` of a section, as code actions. Clients ask at every move of the cursor.
import {
  type CodeAction,
  type CodeActionParams,
  CodeActionTriggerKind,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { LitdocError } from '../../base/errors.ts';
import { proven } from '../../edit/proof/prove.ts';
import { allFixes, fixes, ignoreComments } from '../editing/fix-offers.ts';
import { failingOnRefusal, showNotes } from '../editing/messages.ts';
import type { Occasion, Offer, Offerer } from '../editing/offer.ts';
import { generatedText, staleText } from '../editing/page-offers.ts';
import { pageMerges, sectionMoves } from '../editing/section-offers.ts';
import { canOperate, workspaceEditOf } from '../editing/workspace-edit.ts';
import type { Feature, Server } from '../feature.ts';
import { diagnosticOf } from './diagnostics.ts';

const OFFERERS: readonly Offerer[] = [
  fixes,
  staleText,
  ignoreComments,
  sectionMoves,
  pageMerges,
  allFixes,
  generatedText,
];

/** Enough to find an offer again, since the server keeps none. */
interface Ticket {
  uri: string;
  version: number | null;
  range: Range;
  isAsked: boolean;
  /** The editor runs it by itself, as at every save, so it is no news that there is nothing to do. */
  isRoutine?: boolean;
  offerer: number;
  title: string;
  /** Where its problem starts. */
  start?: number;
}

function occasionOf(server: Server, uri: string, range: Range, isAsked: boolean): Occasion | undefined {
  const file = server.fileAt(uri);
  if (!file?.project.graph().formatOf(file.path)) return undefined;
  const span = file.project.positionsOf(file.path).spanOf(range);
  return {
    ...file,
    span,
    isAsked,
    canCreate: canOperate(server.client, 'create'),
    canDelete: canOperate(server.client, 'delete'),
  };
}

/** In source code, actions are offered only in a doc block or at a problem, unless the client names their kind. */
function speaksIn({ project, path, span }: Occasion): boolean {
  const isTouched = project
    .lint()
    .problems.some((one) => one.path === path && one.start <= span.end && span.start <= one.end);
  return isTouched || project.speaksAt(path, span.start) || project.speaksAt(path, span.end);
}

function editOf(server: Server, { project }: Occasion, offer: Offer): { edit?: WorkspaceEdit; notes: string[] } {
  const { writes, removals, notes } = proven(project.graph(), offer.plan());
  return {
    edit: writes.length > 0 ? workspaceEditOf(server.client, [{ project, writes, removals }]) : undefined,
    notes,
  };
}

/** A list has no room for a refusal, so what is refused is left out. */
function unlessRefused<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof LitdocError) return undefined;
    throw error;
  }
}

function list(server: Server, { textDocument: { uri }, range, context }: CodeActionParams): CodeAction[] {
  const isAsked = context.triggerKind !== CodeActionTriggerKind.Automatic;
  const occasion = occasionOf(server, uri, range, isAsked);
  const { codeActionLiteralSupport, dataSupport, resolveSupport } = server.client.textDocument?.codeAction ?? {};
  // Any other client may only be sent commands, and the server has none.
  if (!occasion || !codeActionLiteralSupport) return [];
  const { project, path } = occasion;
  const resolves = dataSupport && resolveSupport?.properties.includes('edit');
  return OFFERERS.flatMap(({ kind, offers }, offerer) => {
    const isNamed = context.only?.some((wanted) => kind === wanted || kind.startsWith(`${wanted}.`));
    if (isNamed === false) return [];
    const isOnRequest = isNamed && kind.startsWith('source.');
    if (!isOnRequest && (!speaksIn(occasion) || (!isAsked && kind.startsWith('source.')))) return [];
    const own = { ...occasion, isAsked: isAsked || !!isOnRequest };
    return (unlessRefused(() => offers(own)) ?? []).flatMap((offer): CodeAction[] => {
      const { title, problem, isPreferred } = offer;
      const diagnostics = problem && [diagnosticOf(project, problem)];
      const action = { title, kind, diagnostics, isPreferred: isPreferred || undefined };
      if (resolves) {
        const version = project.versionOf(path);
        const data: Ticket = { uri, version, range, isAsked: own.isAsked, offerer, title, start: problem?.start };
        return [{ ...action, data: { ...data, isRoutine: isOnRequest } }];
      }
      const edit = offer.isCostly && !own.isAsked ? undefined : unlessRefused(() => editOf(server, own, offer).edit);
      return edit ? [{ ...action, edit }] : [];
    });
  });
}

function resolve(server: Server, action: CodeAction): CodeAction {
  const ticket = action.data as Ticket | undefined;
  const offerer = ticket && OFFERERS[ticket.offerer];
  if (!ticket || !offerer) return action;
  const occasion = occasionOf(server, ticket.uri, ticket.range, ticket.isAsked);
  const offer =
    occasion?.project.versionOf(occasion.path) === ticket.version &&
    offerer.offers(occasion).find(({ title, problem }) => title === ticket.title && problem?.start === ticket.start);
  if (!offer) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed. Ask for the action again.');
  const { edit, notes } = editOf(server, occasion, offer);
  if (!edit && !ticket.isRoutine) notes.push('No fix is certain, so nothing was changed.');
  showNotes(server, notes);
  return { ...action, edit };
}

export const codeActions: Feature = {
  name: 'codeActions',
  capabilities: () => ({
    codeActionProvider: { codeActionKinds: [...new Set(OFFERERS.map(({ kind }) => kind))], resolveProvider: true },
  }),
  register(server) {
    server.connection.onCodeAction(server.guard([], (params: CodeActionParams) => list(server, params)));
    const resolved = server.guard(undefined, (action: CodeAction) => failingOnRefusal(() => resolve(server, action)));
    server.connection.onCodeActionResolve(async (action, token) => (await resolved(action, token)) ?? action);
  },
};
