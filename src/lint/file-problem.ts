import { type RuleName, settingOf } from '../config/rules.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem } from './problem.ts';

/** A problem with a whole file, which may hold no text, or be gone. None if the rule is off. */
export function aboutFile(graph: Graph, path: string, rule: RuleName, target: string, message: string): FileProblem[] {
  const severity = settingOf(rule, graph.config.rules);
  const place = { start: 0, end: 0, line: 1, column: 1, endLine: 1, endColumn: 1, sourceLine: '' };
  return severity === 'off' ? [] : [{ rule, severity, path, target, message, ...place, fixes: [] }];
}
