// Trouble with a site as a whole, on which the verdicts of its pages hang.
import { folderOf, isWithin, joinPath, type Matcher } from '../base/paths.ts';
import { namesWhatIsSetAside } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { TEMPLATE_FOLDER } from '../graph/meanings.ts';
import { absentFolder, settingsDoubt, vitalFault } from '../graph/unread-settings.ts';
import type { Site } from '../sites/site.ts';
import { aboutFile } from './file-problem.ts';
import { namedInGitignore } from './ignored.ts';
import { placeAll } from './place.ts';
import { type FileProblem, isAboutSite, type Located } from './problem.ts';

/** A test input, a theme or the template of a project is not built as it stands. */
function isSample(graph: Graph, { config = '', given }: Site): boolean {
  const folder = folderOf(config);
  if (given || folder === '') return graph.isExcluded(config);
  const isTemplate = config.includes('{{') || TEMPLATE_FOLDER.test(config);
  return isTemplate || graph.isExcluded(config) || namesWhatIsSetAside(graph, folder);
}

function unreadableSettings(graph: Graph, { faults = [] }: Site): FileProblem[] {
  const located = faults.map(({ path, start, why, isVital, isPastLimit }): Located => {
    const message = `cannot read these settings: ${why}`;
    const [end, mild] = [isPastLimit ? start : start + 1, isPastLimit || !isVital];
    return [path, { rule: 'unreadable-settings', start, end, target: '', message, mild }];
  });
  return placeAll(
    graph,
    located.filter(([path]) => !graph.isExcluded(path)),
  );
}

function missingContent(graph: Graph, site: Site): FileProblem[] {
  const target = vitalFault(site) ? undefined : absentFolder(graph, site);
  // The build makes a folder that git ignores.
  if (target === undefined || graph.isExcluded(target) || namedInGitignore(graph, [target]).size > 0) return [];
  const { config = '', home, given } = site;
  const message = `the site's pages should be in ${target}, but there is no such folder`;
  if (given || graph.tree.locate(config)?.kind !== 'file')
    return aboutFile(graph, target, 'missing-content', target, `${message}; see ${site.evidence}`);
  const { start = 0, end = 0 } =
    graph.page(config).links.find((link) => link.kind === 'path' && joinPath(home, link.target) === target) ?? {};
  return placeAll(graph, [[config, { rule: 'missing-content', start, end, target, message }]]);
}

/** A change that mends a site's settings brings the old problems of its other pages to light, and did not cause them. */
export function isUncovered(graph: Graph, before: Graph, problem: FileProblem): boolean {
  const { path } = problem;
  if (!before.sites.some(vitalFault) || isAboutSite(problem)) return false;
  const version = graph.snapshot.version(path);
  const isSame = version !== undefined && version === before.snapshot.version(path);
  return isSame && settingsDoubt(before, path) !== undefined && settingsDoubt(graph, path) === undefined;
}

/** With `isSelected`, only of the sites that have one of the `judged` pages or are selected themselves. */
export function siteProblems(graph: Graph, judged: Iterable<string>, isSelected?: Matcher): FileProblem[] {
  const pages = isSelected ? [...judged] : [];
  const problems = graph.sites.flatMap((site) => {
    const own = [...unreadableSettings(graph, site), ...missingContent(graph, site)];
    if (own.length === 0 || isSample(graph, site)) return [];
    const isJudged = !isSelected || pages.some((page) => [site.home, ...site.folders].some((f) => isWithin(f, page)));
    return own.filter(({ path }) => isJudged || isSelected(path));
  });
  // Several sites may read one file of settings, whose fault is reported once.
  return [...new Map(problems.map((one) => [`${one.path}\0${one.target}`, one])).values()];
}
