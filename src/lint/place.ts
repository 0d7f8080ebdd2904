// Gives findings their positions and severities, and drops those that are switched off or silenced.
import { append } from '../base/collections.ts';
import { LineIndex } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem, Finding, Located } from './problem.ts';
import { attachLines } from './quotes.ts';
import { silencer } from './silence.ts';

function placed(graph: Graph, path: string, findings: readonly Finding[], text: string): FileProblem[] {
  const lines = new LineIndex(text);
  const isSilenced = silencer(graph.page(path).directives, lines);
  return findings.flatMap((finding): FileProblem[] => {
    const setting = settingOf(finding.rule, graph.config.rules);
    const [start, end] = [lines.position(finding.start), lines.position(finding.end)];
    const linkLine = finding.link?.whole ? lines.position(finding.link.whole.start).line : start.line;
    if (setting === 'off' || [start.line, linkLine].some((line) => isSilenced(finding.rule, line, finding.start))) {
      return [];
    }
    const severity = finding.mild ? 'warning' : setting;
    return [{ severity, path, fixes: [], ...finding, ...start, endLine: end.line, endColumn: end.column }];
  });
}

export function placeFindings(graph: Graph, findings: ReadonlyMap<string, Finding[]>): Map<string, FileProblem[]> {
  const problems = new Map<string, FileProblem[]>();
  graph.eachText(findings.keys(), (path, file) => {
    problems.set(path, placed(graph, path, findings.get(path) ?? [], file.text.chars));
    attachLines(file, problems.get(path) ?? []);
  });
  for (const [path, own] of findings) if (!problems.has(path)) problems.set(path, placed(graph, path, own, ''));
  return problems;
}

export function placeAll(graph: Graph, located: readonly Located[]): FileProblem[] {
  const findings = new Map<string, Finding[]>();
  for (const [path, finding] of located) append(findings, path, finding);
  return [...placeFindings(graph, findings).values()].flat();
}
