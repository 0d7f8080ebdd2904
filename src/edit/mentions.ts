// The text that still names what a plan takes away: it is listed, or rewritten where the user asks for that.
import { groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { coverOf } from '../base/spans.ts';
import { applyEdits, lineEndAt, lineStartAt, type TextEdit } from '../base/text.ts';
import { count, listSome } from '../base/words.ts';
import type { Change, Mention } from '../departures/departure.ts';
import { mentionsOf } from '../departures/mentions.ts';
import { isGenerated } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { isExcused } from '../lint/stale-mentions.ts';
import { Draft } from './draft.ts';
import { type Plan, pathMover } from './plan.ts';
import { movedFiles, plannedGraph } from './planned.ts';
import { laterHits } from './sections/successors.ts';

const NOTES_A_FILE = 3;
/** Means the same in any string, command or markup. */
const PLAIN = /[\p{L}\p{M}\p{N}_./#%@+-]/u;
/** A row of a table in reStructuredText, whose columns must keep their widths. */
const ALIGNED = /^\s*\||\S {2,}\S/;

/** A plan keeps the order of headings, but for the sections that it moves to another page. */
function anchorSuccessorOf(before: Graph, after: Graph, plan: Plan): Change['anchorSuccessor'] {
  const { transfer, renamedAnchor } = plan;
  const newPath = pathMover(plan.moves);
  const laterHit = transfer && laterHits(before, after, transfer);
  return (page, id) => {
    if (renamedAnchor?.path === page && renamedAnchor.from === id) return { path: page, id: renamedAnchor.to };
    const hit = laterHit?.({ page, id });
    const path = hit?.page ?? newPath(page);
    const later = hit ? hit.id : after.anchors(path).headingIds[before.anchors(page).headingIds.indexOf(id)];
    return later ? { path, id: later } : undefined;
  };
}

function changeOf(before: Graph, plan: Plan): Change {
  const [after, moves, newPath] = [plannedGraph(before, plan), movedFiles(before, plan), pathMover(plan.moves)];
  const rewritten = [...plan.writes, ...(plan.removals ?? [])].map(({ path }) => newPath(path));
  const touched = [...[...moves].flat(), ...rewritten];
  const successors = new Map(
    plan.removals?.flatMap(({ path, successor }) => (successor ? [[path, successor.path]] : [])),
  );
  return {
    before,
    after,
    moves,
    successors,
    touched,
    anchorSuccessor: anchorSuccessorOf(before, after, plan),
    isPlan: true,
  };
}

/** The redirect that a plan writes must name the old place. */
function isRedirectSource({ before, after }: Change, { redirectKeys }: Plan, { path, start }: Mention): boolean {
  if (!redirectKeys?.has(path)) return false;
  const text = after.text(path) ?? '';
  return !before.text(path)?.includes(text.slice(lineStartAt(text, start), lineEndAt(text, start)));
}

/** Those of one file's mentions whose new text changes nothing else there. */
function rewritable(after: Graph, path: string, text: string, mentions: readonly Mention[]): Mention[] {
  const format = after.formatOf(path);
  const page = format && after.page(path);
  const headingAround = coverOf(page?.headings ?? []);
  return mentions.filter((mention) => {
    const { start, replacement, isCertain, isReleased } = mention;
    if (!isCertain || isReleased || replacement === undefined) return false;
    if (![...replacement].every((one) => PLAIN.test(one) || mention.text.includes(one))) return false;
    if (headingAround(mention) || (page && isGenerated(page, start))) return false;
    const isShifted = format?.family === 'rst' && replacement.length !== mention.text.length;
    return !(isShifted && ALIGNED.test(text.slice(lineStartAt(text, start), lineEndAt(text, start))));
  });
}

/** Gives the mentions that it has rewritten. */
function rewrite({ before, after }: Change, plan: Plan, mentions: readonly Mention[]): Set<Mention> {
  const draft = new Draft(before, after, plan);
  const done = [...groupBy(mentions, ({ path }) => path)].flatMap(([path, own]) => {
    let fit: Mention[] = [];
    const edited = (text: string): string => {
      fit = rewritable(after, path, text, own);
      return applyEdits(
        text,
        fit.map(({ start, end, replacement = '' }): TextEdit => ({ start, end, text: replacement })),
      );
    };
    try {
      draft.rewrite(path, edited);
    } catch (error) {
      // A file that cannot be written without loss keeps its mentions, and they are listed.
      if (error instanceof LitdocError) return [];
      throw error;
    }
    for (const { text, replacement = '' } of fit) draft.declareWord(path, text, replacement);
    return fit;
  });
  plan.writes = draft.allWrites();
  return new Set(done);
}

function notesOn(path: string, mentions: readonly Mention[]): string[] {
  const shown = mentions.length > NOTES_A_FILE ? mentions.slice(0, NOTES_A_FILE - 1) : mentions;
  const lines = [...new Set(mentions.slice(shown.length).map(({ line }) => String(line)))];
  const rest = count(mentions.length - shown.length, 'more mention');
  return [
    ...shown.map(
      ({ line, text, isReleased }) =>
        `${path}:${line} still mentions ${text}${isReleased ? ', a released version, which stays as it is' : ''}`,
    ),
    ...(lines.length > 0
      ? [`${path} has ${rest}, on ${lines.length > 1 ? 'lines' : 'line'} ${listSome(lines, 20)}`]
      : []),
  ];
}

/** The plan with a note on each mention that it leaves. With `rewrites`, it leaves only those that are not certain. */
export function withMentions(graph: Graph, planned: Plan, rewrites = false): Plan {
  const plan = { ...planned };
  const change = changeOf(graph, plan);
  const all = mentionsOf(change).filter(
    (mention) => !isExcused(change.after, mention) && !isRedirectSource(change, plan, mention),
  );
  const done = rewrites && all.length > 0 ? rewrite(change, plan, all) : new Set();
  // A planner names the links that it could not keep.
  const noted = new Set(plan.notes.map((note) => /^.+?:\d+(?= )/.exec(note)?.[0]));
  const left = all.filter((one) => !done.has(one) && !(one.link && noted.has(`${one.path}:${one.line}`)));
  const notes = [...groupBy(left, ({ path }) => path)].flatMap(([path, own]) => notesOn(path, own));
  const certain = rewrites ? 0 : left.filter(({ isCertain, isReleased }) => isCertain && !isReleased).length;
  return { ...plan, notes: [...plan.notes, ...notes], mentions: { rewritten: done.size, left: left.length, certain } };
}
