// Plans deleting files and folders, whose links lead to a successor afterwards.
import { groupBy, once, sole } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { folderOf, foldersAbove, relativePath, withoutExtension } from '../base/paths.ts';
import { coverOf } from '../base/spans.ts';
import { LineIndex, type TextEdit } from '../base/text.ts';
import { count, listSome } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import { isGenerated } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address, Found, Served } from '../graph/resolution.ts';
import { resolve, shownFile } from '../graph/resolve.ts';
import type { Aim } from '../graph/spell.ts';
import { targetsOfId } from '../names/ids.ts';
import { pageName } from '../names/names.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { isDocument } from '../pages/titles.ts';
import { followIds, type IdSuccessor } from './follow-ids.ts';
import { reworder, toNewPath } from './link-texts.ts';
import { declareEntries, dropEntries } from './navigation/entries.ts';
import { emptyPlan, followedBy, type Plan, successorsOf, waive, writeOf } from './plan.ts';
import { plannedGraph } from './planned.ts';
import { aimAtSuccessor, pagesConcerned, respelled } from './relink.ts';
import { leftoverNotes, removalsOf } from './remove-files.ts';
import { planSync } from './sync.ts';

const MOST_LISTED = 20;
const REF_ROLE = /(?<=[:{])ref[:}]`[^`]*$/;
const EMBEDDING: readonly Link['kind'][] = ['image', 'include', 'import'];

export interface RemovalOptions {
  /** Where the links go. */
  target?: Address;
  /** The files go in any case, so a link that cannot be kept gets a note, and is no reason to refuse. */
  isForced?: boolean;
}

/** A `ref` role needs a label, and the `doc` role leads to a page that has none. */
function asDocumentLink({ path, text }: Source, link: Link, aim: Aim): TextEdit[] | undefined {
  const lead = REF_ROLE.exec(text.slice(Math.max(0, link.start - 500), link.start));
  if (!lead) return undefined;
  const start = link.start - lead[0].length;
  return [
    { start, end: start + 'ref'.length, text: 'doc' },
    { start: link.start, end: link.end, text: relativePath(folderOf(path), withoutExtension(aim.path)) },
  ];
}

class Remover {
  /** The links that would break, each as a place and a destination. */
  readonly stranded: string[] = [];
  /** The pages whose generated text lists what goes. */
  readonly outdated = new Set<string>();
  private readonly successors: Map<string, Address | undefined>;

  constructor(
    private readonly graph: Graph,
    private readonly after: Graph,
    private readonly plan: Plan,
    private readonly target: Address | undefined,
  ) {
    this.successors = successorsOf(plan);
  }

  /** The file or folder that the link leads to, if that goes. */
  private lostBy(found: Found | Served): string | undefined {
    const { graph, after, successors } = this;
    const place = found.status === 'found' ? found.place : graph.tree.locate(found.route.source ?? '');
    if (!place) return undefined;
    const shown = shownFile(graph, place) ?? place.path;
    if (found.status === 'found' && successors.has(found.named)) return found.named;
    return successors.has(shown) ? shown : after.tree.locate(place.path) ? undefined : place.path;
  }

  /** Undefined if it cannot lead there. A page is no picture, and its text is not that of another. */
  private retargeted(
    source: Source,
    link: Link,
    found: Found | Served,
    lost: string,
    where: () => string,
  ): TextEdit[] | undefined {
    const { after, plan } = this;
    const successor = this.successors.get(lost) ?? this.target;
    if (!successor || (link.kind === 'path' && !this.successors.has(lost))) return undefined;
    const isAlike = after.isFile(successor.path) && !isDocument(after, successor.path) && !isDocument(this.graph, lost);
    if (EMBEDDING.includes(link.kind) && !isAlike) return undefined;
    // Some kinds of link name a page and nothing in it.
    const namesPage = !!successor.fragment && (link.scope === 'doc' || (link.isSetting && !link.isRedirect));
    if (namesPage) waive(plan, source.path, link);
    const fragment = found.status === 'found' ? found.fragment : undefined;
    const aim = aimAtSuccessor(after, { fragment }, namesPage ? { path: successor.path } : successor);
    let edits = respelled(after, source, link, found, source.path, aim);
    if (!edits && link.kind === 'label') {
      if (aim.fragment) waive(plan, source.path, link);
      [edits, aim.fragment] = [asDocumentLink(source, link, aim), null];
    }
    if (!edits) return undefined;
    const place = aim.path + (aim.fragment ? `#${aim.fragment}` : '');
    if (found.fragment && aim.fragment !== found.fragment)
      plan.notes.push(`${where()} linked to #${found.fragment}, which ${aim.path} lacks, and now leads to ${place}`);
    else if (source.path === aim.path && !aim.fragment) plan.notes.push(`${where()} now links to its own page`);
    plan.links++;
    return edits;
  }

  editsOf(source: Source, entries: readonly TextEdit[]): TextEdit[] {
    const { graph, after, plan, successors } = this;
    const { path, page } = source;
    const [isCut, reworded, lines] = [coverOf(entries), reworder(source), once(() => new LineIndex(source.text))];
    const own = page.links.flatMap((link): TextEdit[] => {
      if (isCut(link)) return [];
      const where = (): string => `${path}:${lines().position(link.start).line}`;
      const leave = (isStranded: boolean): [] => {
        if (isStranded) this.stranded.push(`${where()} ${link.target}`);
        waive(plan, path, link);
        return [];
      };
      const found = resolve(graph, path, link);
      if (found.status === 'id' && !this.target)
        return successors.has(sole(targetsOfId(graph, found.target))?.path ?? '') ? leave(true) : [];
      if (found.status !== 'found' && found.status !== 'served') return [];
      const lost = this.lostBy(found);
      if (lost === undefined) return [];
      if (isGenerated(page, link.start)) this.outdated.add(path);
      // A pattern that excludes a page must not come to exclude its successor.
      if (link.isPattern) plan.notes.push(`${where()} still has "${link.target}"`);
      if (link.isPattern || isGenerated(page, link.start)) return leave(false);
      const edits = this.retargeted(source, link, found, lost, where);
      // A folder outlasts its README, and a name may find another file.
      if (!edits) return leave(!link.unused && (!!found.fragment || resolve(after, path, link).status !== 'found'));
      const to = (successors.get(lost) ?? (this.target as Address)).path;
      const destination = { from: textAt(source, link), to: edits[0]?.text ?? '' };
      const change = {
        page: { from: path, to: path },
        target: { from: lost, to },
        destination,
        isFolder: !successors.has(lost),
      };
      return [...edits, ...reworded(link, toNewPath(source, link, change)).filter((edit) => !isCut(edit))];
    });
    const successorOf: IdSuccessor = (old) => {
      const successor = successors.get(old.path);
      return successor ? { ...successor, name: pageName(successor.path) } : { ...old, name: '' };
    };
    const byId = this.target ? followIds(graph, after, source, successorOf, plan).filter((edit) => !isCut(edit)) : [];
    plan.links += byId.length;
    return [...own, ...byId];
  }
}

function refusal(paths: readonly string[], stranded: readonly string[], target: Address | undefined): LitdocError {
  const links = `${count(stranded.length, 'link')} to ${listSome(paths, 3)}`;
  const more = stranded.length > MOST_LISTED ? [`and ${stranded.length - MOST_LISTED} more`] : [];
  return new LitdocError(
    target ? `${links} cannot lead to ${target.path}` : `${links} would break`,
    [
      ...[...stranded.slice(0, MOST_LISTED), ...more].map((line) => `  ${line}`),
      target
        ? 'Nothing was changed. Change those first: an image or an include needs a file of its own kind, and a label needs a label.'
        : 'Nothing was changed. Send them to another page with --to PAGE, or take them out first.',
    ].join('\n'),
  );
}

/** Lists that litdoc generates lose their rows. */
function withRegionsRefreshed(graph: Graph, plan: Plan, pages: ReadonlySet<string>): Plan {
  if (pages.size === 0) return plan;
  const { writes } = planSync(plannedGraph(graph, plan), { selects: (path) => pages.has(path) });
  return { ...plan, addsLinks: true, writes: followedBy(plan.writes, writes) };
}

export function planRemoval(graph: Graph, paths: readonly string[], { target, isForced }: RemovalOptions = {}): Plan {
  const plan: Plan = { ...emptyPlan(), removals: removalsOf(graph, paths, target) };
  const gone = successorsOf(plan);
  const navigation = dropEntries(graph, (path) => gone.has(path), { hasSuccessor: target !== undefined });
  declareEntries(plan, navigation);
  const entriesIn = groupBy(navigation.changes, ({ file }) => file);
  const entryEdits = (path: string): TextEdit[] => entriesIn.get(path)?.flatMap(({ edits }) => edits) ?? [];
  const listing = [...entriesIn.keys()].flatMap((path) => graph.source(path) ?? []);
  const writes = listing.flatMap((source) => writeOf(source, entryEdits(source.path)) ?? []);
  const after = plannedGraph(graph, { ...plan, writes });

  const remover = new Remover(graph, after, plan, target);
  const folders = new Set([...gone.keys()].flatMap(foldersAbove));
  const isAffected = (path: string): boolean => gone.has(path) || folders.has(path) || entriesIn.has(path);
  const sources = new Map([...pagesConcerned(graph, isAffected), ...listing].map((source) => [source.path, source]));
  for (const [path, source] of sources) {
    const entries = entryEdits(path);
    const write = gone.has(path) ? undefined : writeOf(source, [...entries, ...remover.editsOf(source, entries)]);
    if (write) plan.writes.push(write);
  }
  const { stranded, outdated } = remover;
  if (stranded.length > 0 && !isForced) throw refusal(paths, stranded, target);
  if (stranded.length > 0) plan.notes.push(`${count(stranded.length, 'link')} will break: ${listSome(stranded, 5)}`);
  plan.notes.push(...leftoverNotes(graph, new Set(gone.keys()), paths));
  return withRegionsRefreshed(graph, plan, outdated);
}
