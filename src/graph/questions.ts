// What a cached verdict rests on. `?path` asks what is at a path, `*name` what has a name,
// `=path` for a file's content, and `#path` for its anchors.
import { checksum } from '../base/checksum.ts';
import { remember } from '../base/collections.ts';
import type { Graph } from './graph.ts';

/** Without an answer where there is none that could be trusted later. */
export type Read = [question: string, answer: string | undefined];

const digests = (): Map<string, string> => new Map();

function digestOfAnchors(graph: Graph, path: string): string {
  return remember(graph.view(digests), path, () => {
    const ids = JSON.stringify([...graph.anchors(path).ids.keys()]);
    return `${ids.length}-${checksum(ids)}`;
  });
}

function answerTo(graph: Graph, question: string): string | undefined {
  const subject = question.slice(1);
  if (question[0] === '=' || question[0] === '#') {
    const version = graph.unreadable.has(subject) ? undefined : graph.snapshot.version(subject);
    return version && question[0] === '#' ? `${version} ${digestOfAnchors(graph, subject)}` : version;
  }
  if (question[0] === '*') return graph.named(subject).toSorted().join('\n');
  if (graph.snapshot.entries.get(subject)?.kind === 'file') return 'file ';
  const place = graph.tree.locate(subject);
  return place ? `${place.kind} ${place.path === subject ? '' : `/${place.path}`}` : '';
}

export function ask(graph: Graph, question: string): Read {
  return [question, answerTo(graph, question)];
}

/** Reads no file. */
export function isUnchanged(graph: Graph, [question, answer]: Read): boolean {
  return question[0] === '#'
    ? !!answer?.startsWith(`${graph.snapshot.version(question.slice(1))} `)
    : answerTo(graph, question) === answer;
}

export function hasSameAnchors(graph: Graph, [question, answer]: Read): boolean {
  return answerTo(graph, question)?.split(' ')[1] === answer?.split(' ')[1];
}
