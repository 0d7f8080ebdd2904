// Gives each problem its ranked fixes.
import { groupBy, remember } from '../../base/collections.ts';
import type { Decoded } from '../../base/encoding.ts';
import type { Graph } from '../../graph/graph.ts';
import { resolve } from '../../graph/resolve.ts';
import { modelOf, respell } from '../../graph/spell.ts';
import type { Workspace } from '../../graph/workspace.ts';
import type { LintRun } from '../lint.ts';
import type { FileProblem, Fix } from '../problem.ts';
import type { Case, Lead } from './lead.ts';
import { respelledFile, similarAnchors, similarFiles } from './similar.ts';

const FIXABLE = new Set(['missing-file', 'missing-anchor', 'anchor-case']);

function leadsFor({ graph, problem, resolution }: Case): Lead[] {
  if (resolution.status === 'found') return similarAnchors(graph, problem.about as string, resolution.fragment ?? '');
  return [...respelledFile({ graph, problem, resolution }), ...similarFiles({ graph, problem, resolution })];
}

function fixesFor(graph: Graph, problem: FileProblem, file: Decoded): Fix[] {
  const { link, path } = problem;
  const resolution = link && resolve(graph, path, link);
  if (!link || (resolution?.status !== 'found' && resolution?.status !== 'missing')) return [];
  const fixes = new Map<string, Fix>();
  for (const lead of leadsFor({ graph, problem, resolution })) {
    const route = lead.route ?? (resolution.status === 'found' ? resolution.route : resolution.wanted[0]?.route);
    const text = respell(graph, path, modelOf(file, link, { target: resolution.target, route }), lead);
    if (text !== undefined) remember(fixes, text, () => ({ text, certain: lead.certain, why: lead.why }));
  }
  return [...fixes.values()].sort((a, b) => Number(b.certain) - Number(a.certain));
}

export function suggestFixes(_workspace: Workspace, { graph, problems }: LintRun): void {
  const byPath = groupBy(
    problems.filter((problem) => FIXABLE.has(problem.rule)),
    (problem) => problem.path,
  );
  graph.eachText(byPath.keys(), (path, file) => {
    for (const problem of byPath.get(path) ?? []) problem.fixes = fixesFor(graph, problem, file);
  });
}
