// Tells the languages and versions of a set of pages apart: by what their site says, or else by their paths.
import { groupBy } from '../base/collections.ts';
import { editionMarks, MARK } from '../base/editions.ts';
import { folderOf, isWithin } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { tableOf } from '../graph/publication.ts';

/** The marks of pages that are there once more, with another mark or none. `os/` alone is just a name. */
function witnessedMarks(graph: Graph): Set<string> {
  const twins = groupBy(graph.pages(), (path) => path.replace(MARK, ''));
  return new Set([...twins.values()].flatMap((paths) => (paths.length > 1 ? paths.map(editionMarks) : [])));
}

function editionsBySite(graph: Graph, path: string): string[] {
  const routes = tableOf(graph, graph.siteOf(path)).routesOf(path);
  return routes.flatMap(({ language, version }) => (language || version ? `${language} ${version}` : []));
}

export function areOtherEditions(graph: Graph, a: string, b: string): boolean {
  const [ofA, ofB] = [editionsBySite(graph, a), editionsBySite(graph, b)];
  if (ofA.length > 0 && ofB.length > 0 && !ofA.some((edition) => ofB.includes(edition))) return true;
  const [left, right] = [editionMarks(a), editionMarks(b)];
  return left !== right && ((!!left && !!right) || graph.memo(witnessedMarks).has(left || right));
}

const hasPagesWith = (graph: Graph, home: string, marks: string): boolean =>
  graph.pages().some((page) => isWithin(home, page) && editionMarks(page) === marks);

/** False where the whole edition has moved or has a new name, as `zh/` may become `zh-cn/`. */
function hasPagesLeft(graph: Graph, path: string): boolean {
  const mark = [...path.matchAll(MARK)].findLast(([text]) => text.endsWith('/'));
  const home = mark ? path.slice(0, mark.index + mark[0].length - 1) : folderOf(path);
  return graph.memo(hasPagesWith, home, editionMarks(path));
}

/** Whether a link in `page` that meant `meant` would take its reader out of both their editions by going to `goal`. */
export function leavesEdition(graph: Graph, page: string, meant: string, goal: string): boolean {
  return areOtherEditions(graph, meant, goal) && areOtherEditions(graph, page, goal) && hasPagesLeft(graph, meant);
}
