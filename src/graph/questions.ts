// What a cached verdict rests on. `?path` asks what is at a path, `*name` what has a name,
// `=path` for a file's content, `#path` for its anchors, and `!trait` for a trait of the whole tree.
import { checksum } from '../base/checksum.ts';
import { remember } from '../base/collections.ts';
import { claimSummaries } from '../sites/claims.ts';
import { bookSummaries } from './books.ts';
import type { Graph, Trait } from './graph.ts';

/** Without an answer where there is none that could be trusted later. */
export type Read = [question: string, answer: string | undefined];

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
  claims: claimSummaries,
  books: bookSummaries,
};

const traitDigests = (): Map<Trait, string | undefined> => new Map();

function digestOfTrait(graph: Graph, trait: Trait): string | undefined {
  return remember(graph.view(traitDigests), trait, () => {
    const summaries = graph.view(TRAITS[trait]);
    return summaries.includes(undefined) ? undefined : `${graph.tree.digest()} ${checksum(summaries.join('\n'))}`;
  });
}

function answerTo(graph: Graph, question: string): string | undefined {
  const subject = question.slice(1);
  if (question[0] === '!') return digestOfTrait(graph, subject as Trait);
  if (question[0] === '=' || question[0] === '#') {
    const version = graph.unreadable.has(subject) ? undefined : graph.snapshot.version(subject);
    return version && question[0] === '#' ? `${version} ${digestOfAnchors(graph, subject)}` : version;
  }
  if (question[0] === '*') {
    const marked = graph.named(subject).map((path) => (graph.tree.folders.has(path) ? `${path}/` : path));
    return marked.sort().join('\n');
  }
  if (graph.snapshot.entries.get(subject)?.kind === 'file') return 'file ';
  const place = graph.tree.locate(subject);
  return place ? `${place.kind} ${place.path === subject ? '' : `/${place.path}`}` : '';
}

export function ask(graph: Graph, question: string): Read {
  return [question, answerTo(graph, question)];
}

/** Reads no file, but for the changed ones that a trait draws on. */
export function isUnchanged(graph: Graph, [question, answer]: Read): boolean {
  return question[0] === '#'
    ? !!answer?.startsWith(`${graph.snapshot.version(question.slice(1))} `)
    : answerTo(graph, question) === answer;
}

export function hasSameAnchors(graph: Graph, [question, answer]: Read): boolean {
  return answerTo(graph, question)?.split(' ')[1] === answer?.split(' ')[1];
}
