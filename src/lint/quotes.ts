// The text at a problem's place. Most problems carry their line, so that the page is neither kept nor read again.
import { groupBy } from '../base/collections.ts';
import { type Encoding, type Outlined, UTF8 } from '../base/encoding.ts';
import { detach, lineEndAt } from '../base/text.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem } from './problem.ts';

export interface Quote {
  /** The line that the problem starts on. */
  line: string;
  /** The text that it marks. */
  raw: string;
  encoding: Encoding;
}

function quoter({ text, encoding }: Outlined): (problem: FileProblem) => Quote {
  let lineStart = -1;
  let line = '';
  return ({ start, end, column }) => {
    // One long line may hold thousands of problems.
    if (start - column + 1 !== lineStart) {
      lineStart = start - column + 1;
      line = detach(text.slice(lineStart, lineEndAt(text.chars, lineStart)));
    }
    return { line, raw: text.slice(start, end), encoding };
  };
}

/** Problems are cached with their lines, which therefore never add up to more than the page. */
export function attachLines(file: Outlined, problems: readonly FileProblem[]): void {
  const quote = quoter(file);
  let room = file.encoding === UTF8 ? file.text.chars.length : -1;
  for (const problem of problems) {
    const { line } = quote(problem);
    room -= line.length;
    if (room < 0) return;
    if (problem.line === problem.endLine) problem.sourceLine = line;
  }
}

export function quotesOf(graph: Graph, problems: readonly FileProblem[]): Map<FileProblem, Quote> {
  const quotes = new Map<FileProblem, Quote>();
  for (const problem of problems) {
    const { sourceLine: line, column, endColumn } = problem;
    if (line !== undefined) quotes.set(problem, { line, raw: line.slice(column - 1, endColumn - 1), encoding: UTF8 });
  }
  const unquoted = groupBy(
    problems.filter((problem) => !quotes.has(problem)),
    (problem) => problem.path,
  );
  graph.eachText(unquoted.keys(), (path, file) => {
    const quote = quoter(file);
    for (const problem of unquoted.get(path) ?? []) quotes.set(problem, quote(problem));
  });
  return quotes;
}

export function sourceLines(graph: Graph, problems: readonly FileProblem[]): Map<FileProblem, string> {
  return new Map([...quotesOf(graph, problems)].map(([problem, { line }]) => [problem, line]));
}
