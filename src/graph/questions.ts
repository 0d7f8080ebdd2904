// The answers that a cached verdict rests on.
import { checksum } from '../base/checksum.ts';
import { remember } from '../base/collections.ts';
import type { Question, QuestionKind, Trait } from '../pages/reads.ts';
import { bookSummaries } from './books.ts';
import type { Graph } from './graph.ts';
import { routeSummaries } from './publication.ts';
import { otherShowings } from './showings.ts';

/** Without an answer where there is none that could be trusted later. */
export type Read = [kind: QuestionKind, subject: string, answer: string | undefined];

const digests = (): Map<string, string> => new Map();

function digestOfAnchors(graph: Graph, path: string): string {
  return remember(graph.view(digests), path, () => {
    const ids = JSON.stringify([...graph.anchors(path).ids.keys()]);
    return `${ids.length}-${checksum(ids)}`;
  });
}

/** What each trait takes from the pages. */
const TRAITS: Record<Trait, (graph: Graph) => (string | undefined)[]> = {
  paths: () => [],
  routes: routeSummaries,
  books: bookSummaries,
};

const traitDigests = (): Map<Trait, string | undefined> => new Map();

function digestOfTrait(graph: Graph, trait: Trait): string | undefined {
  return remember(graph.view(traitDigests), trait, () => {
    const summaries = graph.view(TRAITS[trait]);
    return summaries.includes(undefined) ? undefined : `${graph.tree.digest()} ${checksum(summaries.join('\n'))}`;
  });
}

const versionOf = (graph: Graph, path: string): string | undefined =>
  graph.unreadable.has(path) ? undefined : graph.snapshot.version(path);

const ANSWERS: Record<QuestionKind, (graph: Graph, subject: string) => string | undefined> = {
  trait: (graph, trait) => digestOfTrait(graph, trait as Trait),
  content: versionOf,
  anchors(graph, path) {
    const version = versionOf(graph, path);
    return version && `${version} ${digestOfAnchors(graph, path)}`;
  },
  name(graph, name) {
    const marked = graph.named(name).map((path) => (graph.tree.folders.has(path) ? `${path}/` : path));
    return marked.sort().join('\n');
  },
  place(graph, path) {
    if (graph.snapshot.entries.get(path)?.kind === 'file') return 'file ';
    const place = graph.tree.locate(path);
    return place ? `${place.kind} ${place.path === path ? '' : `/${place.path}`}` : '';
  },
};

export function ask(graph: Graph, { kind, subject }: Question): Read {
  return [kind, subject, ANSWERS[kind](graph, subject)];
}

/** Reads no file, but for the changed ones that a trait draws on. */
export function isUnchanged(graph: Graph, [kind, subject, answer]: Read): boolean {
  return kind === 'anchors'
    ? !!answer?.startsWith(`${graph.snapshot.version(subject)} `)
    : ANSWERS[kind](graph, subject) === answer;
}

export function hasSameAnchors(graph: Graph, [, path, answer]: Read): boolean {
  return ANSWERS.anchors(graph, path)?.split(' ')[1] === answer?.split(' ')[1];
}

/** Stands for all that a page's verdict depends on without asking. */
export function verdictKey(graph: Graph, path: string): string | undefined {
  const key = graph.scanKey(path);
  const [showings, links] = [otherShowings(graph, path), graph.settingLinks.get(path)];
  return key && `${key} ${graph.settingsKey()}${showings || links ? checksum(JSON.stringify([showings, links])) : ''}`;
}
