// Gives findings their positions and severities, and drops those that are switched off or silenced.
import { append, groupBy } from '../base/collections.ts';
import { LineIndex, lineEndAt } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem, Finding, Located } from './problem.ts';
import { silencer } from './silence.ts';

export function placeFindings(graph: Graph, findings: ReadonlyMap<string, Finding[]>): Map<string, FileProblem[]> {
  const placed = new Map<string, FileProblem[]>();
  const place = (path: string, text: string): void => {
    const lines = new LineIndex(text);
    const isSilenced = silencer(graph.page(path).directives, lines);
    const problems = (findings.get(path) ?? []).flatMap((finding): FileProblem[] => {
      const setting = settingOf(finding.rule, graph.config.rules);
      const [start, end] = [lines.position(finding.start), lines.position(finding.end)];
      const linkLine = finding.link?.whole ? lines.position(finding.link.whole.start).line : start.line;
      if (setting === 'off' || [start.line, linkLine].some((line) => isSilenced(finding.rule, line, finding.start))) {
        return [];
      }
      const severity = finding.mild ? 'warning' : setting;
      return [{ ...finding, severity, path, ...start, endLine: end.line, endColumn: end.column, fixes: [] }];
    });
    placed.set(path, problems);
  };
  graph.eachText(findings.keys(), (path, { text }) => place(path, text));
  for (const path of findings.keys()) if (!placed.has(path)) place(path, '');
  return placed;
}

export function placeAll(graph: Graph, located: readonly Located[]): FileProblem[] {
  const findings = new Map<string, Finding[]>();
  for (const [path, finding] of located) append(findings, path, finding);
  return [...placeFindings(graph, findings).values()].flat();
}

/** The source line of each problem. */
export function sourceLines(graph: Graph, problems: readonly FileProblem[]): Map<FileProblem, string> {
  const lines = new Map<FileProblem, string>();
  const byPath = groupBy(problems, (problem) => problem.path);
  graph.eachText(byPath.keys(), (path, { text }) => {
    let [start, line] = [-1, ''];
    for (const problem of byPath.get(path) ?? []) {
      // One long line may hold thousands of problems.
      if (problem.start - problem.column + 1 !== start) {
        start = problem.start - problem.column + 1;
        line = text.slice(start, lineEndAt(text, start));
      }
      lines.set(problem, line);
    }
  });
  return lines;
}
