// A plan for a site whose settings are not known rests on guesses, which the proof would share.

import { LitdocError } from '../base/errors.ts';
import { isWithin } from '../base/paths.ts';
import { settingOf } from '../config/rules.ts';
import type { Graph } from '../graph/graph.ts';
import { vitalFault } from '../graph/unread-settings.ts';
import { siteProblems } from '../lint/site-rules.ts';
import type { Plan } from './plan.ts';

/** Refuses a plan that changes the URLs or IDs of such a site, and adds a note to any other that touches it. */
export function heedSettings(graph: Graph, plan: Plan): void {
  const { moves, transfer, renamedAnchor, writes } = plan;
  const displaced = moves.flatMap(({ from, to }) => [from, to]);
  if (transfer) displaced.push(transfer.to, ...transfer.sections.map(({ from }) => from));
  if (renamedAnchor) displaced.push(renamedAnchor.path);
  const touched = [...displaced, ...writes.map(({ path }) => path)];
  const isTouched = (path: string): boolean => touched.some((one) => isWithin(one, path));
  for (const { path, line, message, rule } of siteProblems(graph, touched, isTouched)) {
    const owners = graph.sites.filter((site) => vitalFault(site)?.path === path);
    const isShaken = owners.some((site) =>
      displaced.some((one) => graph.siteOf(one) === site || site.folders.some((folder) => isWithin(one, folder))),
    );
    if (isShaken && settingOf(rule, graph.config.rules) === 'error')
      throw new LitdocError(
        `${path}:${line}: ${message}`,
        `Nothing was changed, since the site's URLs are not known. Mend the file, or set the rule ${rule} to "warning".`,
      );
    plan.notes.unshift(`${path}:${line}: ${message}. Check the site's links by hand.`);
  }
}
