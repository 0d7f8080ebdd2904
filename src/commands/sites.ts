import { groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { joinPath } from '../base/paths.ts';
import { count, didYouMean, listSome, printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { lookUp } from '../cli/lookup.ts';
import { print, showProgress } from '../cli/terminal.ts';
import { type SiteSurvey, surveySites } from '../lint/site-survey.ts';
import { formatComparison } from '../report/built.ts';
import type { Colors } from '../report/colors.ts';
import { toJson } from '../report/json.ts';

const MOST_REASONS = 5;

function describe(site: SiteSurvey, name: string, colors: Colors): string {
  const open = [...groupBy(site.open, ({ why }) => why)].map(
    ([why, places]) =>
      `${listSome(
        places.map(({ url }) => url),
        3,
      )}: ${why}`,
  );
  const entries = site.entries ?? (site.conventions ? [{ folder: site.folder, ...site.conventions }] : []);
  const rows: [label: string, values: (string | undefined)[]][] = [
    ['evidence', [site.evidence]],
    ['inferred', site.habits ?? []],
    ['conventions', entries.map((entry) => JSON.stringify(entry))],
    [
      'also in',
      [
        listSome(
          site.folders.slice(1).map((folder) => folder || '.'),
          5,
        ),
      ],
    ],
    ['base', [site.base]],
    ['languages', [site.languages.join(', ')]],
    ['versions', [site.versions.join(', ')]],
    ['judged', [`${site.judged} of ${count(site.links, 'link')}, in ${count(site.pages, 'page')}`]],
    ['not judged', site.unjudged.slice(0, MOST_REASONS).map(({ why, links }) => `${links}: ${why}`)],
    ['open', open.slice(0, MOST_REASONS)],
  ];
  const lines = rows.flatMap(([label, values]) =>
    values.flatMap((value, i) =>
      value ? `  ${colors.dim((i === 0 ? label : '').padEnd(12))}${printable(value)}\n` : [],
    ),
  );
  return `${colors.bold(printable(name))}: ${site.generator}\n${lines.join('')}`;
}

async function compare(call: Invocation, folder: string): Promise<number> {
  const { compareWithBuild } = await import('../built/index.ts');
  const comparison = compareWithBuild(folder, {
    cwd: call.cwd,
    config: call.text('config'),
    rev: call.text('rev'),
    progress: showProgress,
  });
  const isJson = call.text('format') === 'json';
  print(
    isJson
      ? toJson({ version: 1, ...comparison })
      : formatComparison(comparison.folder || '.', comparison, call.colors),
  );
  return comparison.differences.length > 0 ? 1 : 0;
}

export function run(call: Invocation): Promise<number> {
  const built = call.text('built');
  if (built !== undefined) return compare(call, built);
  return lookUp(call, (graph, workspace) => {
    // Elsewhere that is no error: a commit may remove the folder, or a baseline may lack it.
    const stray = graph.sites.find(({ given, folders }) => given && !graph.tree.locate(folders[0] as string))?.given;
    if (stray)
      throw new LitdocError(
        `the site's folder "${stray.folder}" is not in the tree`,
        didYouMean(stray.folder, graph.tree.folders) ?? 'Correct "sites" in the config.',
      );
    const lost = graph.config.sites?.find(
      ({ config }) => config !== undefined && !graph.isFile(joinPath('', config) ?? ''),
    );
    if (lost)
      throw new LitdocError(`the site's config "${lost.config}" is not in the tree`, 'Correct "sites" in the config.');
    const sites = surveySites(graph);
    if (call.text('format') === 'json') return print(toJson({ version: 1, sites }));
    const nameOf = ({ folder }: SiteSurvey, i: number): string =>
      i > 0 && i === sites.length - 1 ? 'all else' : workspace.shownPath(folder) || '.';
    const advice = 'To correct this, set "sites" in .litdoc.json: [{ "folder": "docs", "generator": "mkdocs" }]\n';
    print(
      [...sites.map((site, i) => describe(site, nameOf(site, i), call.colors)), call.colors.dim(advice)].join('\n'),
    );
  });
}
