import { library } from './libraries.ts';

/** The shortest diff costs the square of its length, so past this a longer one will do. */
const MOST_EDITS = 1000;

/** The index of a line in the old text, and in the new. */
type Match = [before: number, after: number];

const linesOf = (text: string): string[] => text.replace(/\r(?!\n)/g, '\n').match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Takes the next equal pair, and steps on in the list that has more left. */
function roughMatches(a: readonly string[], b: readonly string[]): Match[] {
  const matches: Match[] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) matches.push([i++, j++]);
    else if (a.length - i > b.length - j) i++;
    else j++;
  }
  return matches;
}

function bestMatches(a: string[], b: string[]): Match[] | undefined {
  let [i, j] = [0, 0];
  return library('diff')
    .diffArrays(a, b, { maxEditLength: MOST_EDITS })
    ?.flatMap(({ added, removed, count }) => {
      if (added) j += count;
      if (removed) i += count;
      return added || removed ? [] : Array.from({ length: count }, (): Match => [i++, j++]);
    });
}

/** A line that only one text has matches nothing, so the search is spared those: most rewritten lines are such. */
export function matchesOf(before: readonly string[], after: readonly string[]): Match[] {
  const shared = (own: readonly string[], other: Set<string>): number[] =>
    own.flatMap((line, i) => (other.has(line) ? i : []));
  const [olds, news] = [shared(before, new Set(after)), shared(after, new Set(before))];
  const [a, b] = [olds.map((i) => before[i] as string), news.map((j) => after[j] as string)];
  return (bestMatches(a, b) ?? roughMatches(a, b)).map(([i, j]) => [olds[i] as number, news[j] as number]);
}

/** The hunks between two texts, a line each, with their `@@` headers. */
export function diffLines(before: string, after: string, context: number): string[] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const hunks: { from: Match; to: Match }[][] = [];
  let from: Match = [0, 0];
  for (const to of [...matchesOf(old, fresh), [old.length, fresh.length] as Match]) {
    if (to[0] > from[0] || to[1] > from[1]) {
      const last = hunks.at(-1)?.at(-1);
      if (!last || from[0] - last.to[0] > 2 * context) hunks.push([]);
      hunks.at(-1)?.push({ from, to });
    }
    from = [to[0] + 1, to[1] + 1];
  }
  const marked = (mark: string, lines: readonly string[]): string[] =>
    lines.flatMap((line) =>
      line.endsWith('\n') ? mark + line.slice(0, -1) : [mark + line, '\\ No newline at end of file'],
    );
  const range = (start: number, end: number): string => `${end === start ? start : start + 1},${end - start}`;
  return hunks.flatMap((changes) => {
    const [first, last] = [changes[0]?.from as Match, changes.at(-1)?.to as Match];
    const [lead, tail] = [Math.min(context, first[0]), Math.min(context, old.length - last[0])];
    return [
      `@@ -${range(first[0] - lead, last[0] + tail)} +${range(first[1] - lead, last[1] + tail)} @@`,
      ...marked(' ', old.slice(first[0] - lead, first[0])),
      ...changes.flatMap(({ from, to }, n) => [
        ...marked('-', old.slice(from[0], to[0])),
        ...marked('+', fresh.slice(from[1], to[1])),
        ...marked(' ', old.slice(to[0], changes[n + 1]?.from[0] ?? to[0] + tail)),
      ]),
    ];
  });
}
