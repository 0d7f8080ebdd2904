// Says what a move takes onto a site or off it. A site may take only some of its folders, or leave some out.
import { isWithin } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf, tableOf } from '../graph/publication.ts';
import { newNameOf } from './planned.ts';

const isPublished = (graph: Graph, path: string): boolean =>
  graph.sites.some((site) => tableOf(graph, site).routesOf(path).length > 0);

/** `readdressed` are the sources that lose a URL, and `moved` has each file's new path. */
export function publicationNotes(
  before: Graph,
  after: Graph,
  newPath: (path: string) => string,
  readdressed: Iterable<string>,
  moved: ReadonlyMap<string, string>,
): string[] {
  const folders = before.sites.flatMap((site) => (generatorOf(site).publish ? site.folders : []));
  const wasHeldBack = (path: string): boolean =>
    folders.some((folder) => isWithin(folder, path)) && !isPublished(before, path);
  const lost = [...readdressed]
    .map((name) => newNameOf(before, after, newPath, name))
    .filter((path) => !isPublished(after, path));
  const gained = [...moved].flatMap(([from, to]) => (wasHeldBack(from) && isPublished(after, to) ? to : []));
  return [
    lost.length > 0 && `no site publishes ${listSome(lost, 3)} after this move: check the site's settings`,
    gained.length > 0 && `this move publishes ${listSome(gained, 3)}, which the site left out before`,
  ].filter((note) => note !== false);
}
