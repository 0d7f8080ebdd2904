// Plans moving files and folders.
import { groupBy, remember, sole } from '../base/collections.ts';
import { encodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { folderOf, joinPath, relativePath, stemOf } from '../base/paths.ts';
import { LineIndex, type TextEdit } from '../base/text.ts';
import { listSome } from '../base/words.ts';
import { hasScheme } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { bookmates } from '../graph/books.ts';
import { foreignDocuments } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName } from '../graph/labels.ts';
import type { Found } from '../graph/resolution.ts';
import { resolve, shownFile } from '../graph/resolve.ts';
import { inclusionsIn, otherShowings } from '../graph/showings.ts';
import type { Aim } from '../graph/spell.ts';
import { verdictOf } from '../lint/verdicts.ts';
import { pageName } from '../names/names.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { companionMoves } from './companions.ts';
import { followIds, type IdSuccessor } from './follow-ids.ts';
import { reworder, toNewPath } from './link-texts.ts';
import { faultsOf } from './move-checks.ts';
import { editedText, emptyPlan, type Move, type Plan, pathMover, type Write, waive, writeOf } from './plan.ts';
import { changedRoutes, movedFiles, newNameOf, plannedGraph } from './planned.ts';
import { publicationNotes, unlistedNotes } from './publication-notes.ts';
import { pagesConcerned, relink, respelled } from './relink.ts';

/** A relative symlink is a link too. */
function symlinkWrites(graph: Graph, newPath: (path: string) => string): Write[] {
  return [...graph.tree.symlinkTargets()].flatMap(([path, target]) => {
    const old = target.startsWith('/') ? undefined : joinPath(folderOf(path), target);
    if (old === undefined || !graph.tree.locate(old)) return [];
    const folder = folderOf(newPath(path));
    if (joinPath(folder, target) === newPath(old)) return [];
    const after = encodeUtf8(relativePath(folder, newPath(old)) || '.');
    return [{ path, before: encodeUtf8(target), after, symlink: true }];
  });
}

/** What such a link means is not known, so it cannot be rewritten; but it is likely to depend on the page's folder. */
function unjudgedNote(graph: Graph, { path, page }: Source, to: string): string[] {
  if (folderOf(path) === folderOf(to)) return [];
  const targets = page.links.flatMap((link) => {
    const resolution = resolve(graph, path, link);
    const isDoubtful =
      resolution.status === 'missing'
        ? resolution.doubt && resolution.wanted[0]?.manner.prefix === ''
        : resolution.status === 'unjudged' && link.target.startsWith('.');
    if (!isDoubtful) return [];
    return link.kind === 'link' && !link.unused && !link.unsure ? link.target : [];
  });
  return targets.length > 0
    ? [`check these links of ${to}, which cannot be judged and were left alone: ${listSome(targets, 3)}`]
    : [];
}

function unreadNotes(graph: Graph, moved: ReadonlyMap<string, string>): string[] {
  const displaced = foreignDocuments(graph).filter(([path]) => folderOf(moved.get(path) ?? path) !== folderOf(path));
  return [...groupBy(displaced, ([, markup]) => markup)].map(([markup, pages]) => {
    const paths = pages.map(([path]) => moved.get(path) as string);
    return `check the relative links of ${listSome(paths, 3)}, since litdoc does not read ${markup}`;
  });
}

/** What is published depends on settings and includes, which may name folders that hold more of them. */
const MOST_ROUNDS = 3;

class Mover {
  readonly newPath: (path: string) => string;
  readonly moved: Map<string, string>;

  constructor(
    private readonly graph: Graph,
    moves: Move[],
  ) {
    this.newPath = pathMover(moves);
    this.moved = movedFiles(graph, { moves });
  }

  private destinationOf(after: Graph, { place, named, fragment }: Found): string | undefined {
    const { graph, newPath, moved } = this;
    const path = newPath(place.path);
    const arrived = after.tree.locate(path);
    if (place.kind !== 'folder') return newNameOf(graph, after, newPath, named);
    const readme = shownFile(graph, place);
    const keepsReadme = !readme || !fragment || (arrived && shownFile(after, arrived) === newPath(readme));
    if (arrived && keepsReadme) return path;
    // The folder has lost the page that was meant, or all that it held.
    const homes = [...moved].filter(([from]) => folderOf(from) === place.path).map(([, to]) => folderOf(to));
    return (readme && fragment ? undefined : sole([...new Set(homes)])) ?? (readme && newPath(readme));
  }

  /** Without a `plan`, a link that cannot be kept is passed over. So is one whose target `isSettled`. */
  editsOf(after: Graph, source: Source, plan?: Plan, isSettled?: (found: Found) => boolean): TextEdit[] {
    const { graph, newPath } = this;
    const from = newPath(source.path);
    const reworded = reworder(source);
    return source.page.links.flatMap((old) => {
      const found = resolve(graph, source.path, old);
      if ((found.status !== 'found' && found.status !== 'served') || !(found.manner || isByName(old))) return [];
      if (found.status === 'found' && isSettled?.(found)) return [];
      if (old.isPattern && found.status === 'found' && newPath(found.place.path) === found.place.path) return [];
      const link: Link = old.kind === 'path' && old.from ? { ...old, from: newPath(old.from) } : old;
      const path = found.status === 'found' ? this.destinationOf(after, found) : '';
      const note = (what: string): [] => {
        if (plan) waive(plan, source.path, link);
        plan?.notes.push(`${from}:${new LineIndex(source.text).position(link.start).line} ${what}`);
        return [];
      };
      if (path === undefined) return note(`links to ${(found as Found).place.path}, a folder that this move empties`);
      const aim: Aim = found.status === 'served' ? { path, url: found.route.url } : { path };
      // A page that leaves its site has no address there, and that is no reason to refuse.
      const mayBeLost = link.isSetting || hasScheme(found.target);
      const edits =
        plan && found.status === 'found' && !mayBeLost
          ? relink(after, source, link, found, from, aim)
          : respelled(after, source, link, found, from, aim);
      if (!edits) return note(`still has "${link.target}", which cannot be rewritten`);
      if (!plan) return edits;
      const written = textAt(source, link);
      const isFound = found.status === 'found';
      const change = {
        page: { from: source.path, to: from },
        target: { from: isFound ? found.named : '', to: path },
        destination: { from: written, to: edits[0]?.text ?? written },
        isFolder: isFound && found.place.kind === 'folder',
      };
      const isStill = edits.length === 0 && change.target.from === path;
      const all = isStill ? edits : [...edits, ...reworded(link, toNewPath(source, link, change))];
      if (all.length > 0) plan.links++;
      return all;
    });
  }
}

export function planMove(graph: Graph, asked: Move[]): Plan {
  const companions = companionMoves(graph, asked);
  const moves = [...asked, ...companions];
  for (const fault of faultsOf(graph, moves).values()) throw fault;
  const mover = new Mover(graph, moves);
  const { newPath, moved } = mover;
  const plan: Plan = { ...emptyPlan(), moves, writes: symlinkWrites(graph, newPath) };
  for (const { from, to } of companions)
    plan.notes.push(`${from} moves too, to ${to}: the site finds it by the same path`);
  let after = plannedGraph(graph, plan);
  // Where links find files by name, a newcomer may draw them away from their targets.
  const newNames = new Set([...moved.values()].map((path) => stemOf(path).toLowerCase()));
  const findsByName = graph.sites.length > 1;
  const isMoved = (path: string): boolean =>
    newPath(path) !== path || !after.tree.locate(path) || (findsByName && newNames.has(stemOf(path).toLowerCase()));

  const shapesSite = ({ path, page }: Source): boolean => graph.holdsSettings(path) || inclusionsIn(page).length > 0;
  // The paths in a book's parts start from its main document, so the book must be whole before they are looked at.
  const inBooks = bookmates(graph, moved.keys());
  const structure = graph.sites.length > 1 || inBooks.size > 0 ? pagesConcerned(graph, isMoved).filter(shapesSite) : [];
  let done = '';
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const writes = structure.flatMap((source) => writeOf(source, mover.editsOf(after, source)) ?? []);
    const texts = writes.map((write) => write.after.toString('latin1')).join();
    if (texts === done) break;
    done = texts;
    after = plannedGraph(graph, { moves, writes: [...plan.writes, ...writes] });
  }
  // A page's URL may follow from another file's place, as a translation's does.
  const readdressed = new Set(changedRoutes(graph, after, newPath).map(({ route }) => route.source));
  plan.notes.push(...publicationNotes(graph, after, newPath, readdressed, moved));
  const isShownElsewhere = (path: string): boolean =>
    !!otherShowings(graph, path)?.some(({ page }) => newPath(page) !== page || readdressed.has(page));

  const successorOf: IdSuccessor = ({ path, fragment }) => ({
    path: newPath(path),
    fragment,
    name: pageName(newPath(path)),
  });
  const affected = new Map<string, boolean>();
  const isAffected = (path: string): boolean =>
    remember(
      affected,
      path,
      () => isMoved(path) || readdressed.has(path) || inBooks.has(path) || isShownElsewhere(path),
    );
  const isSettled = ({ place, named }: Found): boolean =>
    place.kind === 'file' && !isAffected(place.path) && !isAffected(named);
  for (const source of pagesConcerned(graph, isAffected)) {
    // Settings and attributes can move the place from which a link starts.
    const isAtRest = !isAffected(source.path) && done === '' && graph.formatOf(source.path)?.family === 'markdown';
    const byId = verdictOf(graph, source.path).byId ? followIds(graph, after, source, successorOf, plan) : [];
    const edits = [...mover.editsOf(after, source, plan, isAtRest ? isSettled : undefined), ...byId];
    plan.notes.push(...unjudgedNote(graph, source, newPath(source.path)));
    const write = writeOf(source, edits);
    if (!write) continue;
    const unscanned = graph.settingLinks.get(source.path)?.length ?? 0;
    if (
      graph.scan(source.path, editedText(source, edits), true).links.length + unscanned !==
      source.page.links.length
    ) {
      throw new LitdocError(`the new name would change how ${source.path} is read`, 'Choose a plainer name.');
    }
    plan.writes.push(write);
    plan.links += byId.length;
  }
  plan.notes.push(...unlistedNotes(graph, plan, moved), ...unreadNotes(graph, moved));
  return plan;
}
