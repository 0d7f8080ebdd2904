// A plan for a site whose settings are not known rests on guesses, which the proof would share.
import { LitdocError } from '../base/errors.ts';
import { isWithin } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { siteProblems } from '../lint/site-rules.ts';
import type { Plan } from './plan.ts';

/** Refuses a plan that changes the URLs or IDs of such a site, and adds a note to any other that touches it. */
export function heedSettings(graph: Graph, plan: Plan): void {
  const { moves, section, renamedAnchor, writes } = plan;
  const displaced = [...moves, ...(section ? [section] : [])].flatMap(({ from, to }) => [from, to]);
  if (renamedAnchor) displaced.push(renamedAnchor.path);
  const touched = [...displaced, ...writes.map(({ path }) => path)];
  const isTouched = (path: string): boolean => touched.some((one) => isWithin(one, path));
  for (const { path, line, message, severity, rule } of siteProblems(graph, touched, isTouched)) {
    const owners = graph.sites.filter(({ faults }) => faults?.some((fault) => fault.path === path));
    const isShaken = owners.some((site) =>
      displaced.some((one) => graph.siteOf(one) === site || site.folders.some((folder) => isWithin(one, folder))),
    );
    if (severity === 'error' && isShaken)
      throw new LitdocError(
        `${path}:${line}: ${message}`,
        `Nothing was changed, since the site's URLs are not known. Mend the file, or make ${rule} a warning.`,
      );
    plan.notes.unshift(`${path}:${line}: ${message}. Check the site's links by hand.`);
  }
}
