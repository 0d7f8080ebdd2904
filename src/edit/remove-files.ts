// The files that a removal takes, and those that it leaves without a use.
import { LitdocError } from '../base/errors.ts';
import { childOf, folderOf, foldersAbove, isWithin, joinPath, relativePath } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import type { Contents } from '../git/snapshot.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf } from '../graph/publication.ts';
import type { Address } from '../graph/resolution.ts';
import { shownFile } from '../graph/resolve.ts';
import { isDocument } from '../pages/titles.ts';
import type { Removal } from './plan.ts';
import { pagesConcerned, workingLinks } from './relink.ts';

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;

/** A folder stands for its README, and an anchor gets its own spelling. */
function successorAt(graph: Graph, { path, fragment }: Address): Address {
  const place = graph.tree.locate(path);
  if (!place) throw new LitdocError(`${path}: no such file or folder`);
  const page = shownFile(graph, place) ?? path;
  const match = matchAnchor(graph, { place, fragment });
  if (match.status === 'missing')
    throw new LitdocError(
      `${page} has no anchor "#${fragment}"`,
      `It has: ${listSome([...graph.anchors(page).ids.keys()].filter(Boolean), 12) || 'none'}.`,
    );
  return { path: page, fragment: 'id' in match ? match.id : fragment || undefined };
}

function refuseVital(graph: Graph, gone: ReadonlyMap<string, string>): void {
  for (const path of gone.keys())
    if (graph.snapshot.entries.get(path)?.kind === 'submodule')
      throw new LitdocError(`${path} is a submodule`, 'Remove it with "git rm" first.');
  for (const { generator, rootPage, evidence } of graph.sites)
    if (rootPage !== undefined && gone.has(rootPage) && graph.isFile(evidence) && !gone.has(evidence))
      throw new LitdocError(`${generator} cannot build the site without ${rootPage}`, 'Name another root page first.');
  for (const [path, target] of graph.tree.symlinkTargets()) {
    const aim = joinPath(folderOf(path), target);
    if (!gone.has(path) && aim !== undefined && [...new Set(gone.values())].some((one) => isWithin(one, aim)))
      throw new LitdocError(`${path} is a symlink to ${aim}`, 'Remove it too, or point it elsewhere first.');
  }
}

/** Where a folder gives way to a folder, each file is succeeded by its namesake there, if it has one. */
export function removalsOf(graph: Graph, paths: readonly string[], target: Address | undefined): Removal[] {
  const { snapshot } = graph;
  if (paths.includes('')) throw new LitdocError('cannot remove the root');
  const named = new Set(paths);
  const askedFor = (path: string): string | undefined =>
    [path, ...foldersAbove(path)].findLast((one) => named.has(one));
  const gone = new Map([...snapshot.entries.keys()].filter(askedFor).map((path) => [path, askedFor(path) as string]));
  const usual = target && successorAt(graph, target);
  if (usual && askedFor(usual.path))
    throw new LitdocError(`${usual.path} is removed too, so no link can lead to it`, 'Name a page that stays.');
  refuseVital(graph, gone);
  const contents = new Map<string, Contents>();
  snapshot.readEach([...gone.keys()], (path, bytes) =>
    contents.set(path, Buffer.isBuffer(bytes) ? Buffer.from(bytes) : bytes),
  );
  return [...gone].map(([path, asked]) => {
    const before = contents.get(path);
    if (!Buffer.isBuffer(before))
      throw new LitdocError(
        `cannot read ${path}${before ? ` (${before.message})` : ''}, so undo could not bring it back`,
        'Nothing was changed. Remove that file with "git rm" first.',
      );
    const namesake =
      target && !target.fragment && path !== asked ? childOf(target.path, relativePath(asked, path)) : '';
    const successor = graph.isFile(namesake) && !gone.has(namesake) ? { path: namesake } : usual;
    return { path, before, successor, ...(snapshot.entries.get(path)?.kind === 'symlink' && { symlink: true }) };
  });
}

/** Names the images that no other page uses, and what the site found by a removed path. They may have other uses. */
export function leftoverNotes(graph: Graph, gone: ReadonlySet<string>, asked: readonly string[]): string[] {
  const pages = [...gone].flatMap((path) => (isDocument(graph, path) && graph.source(path)) || []);
  const images = new Set(
    pages
      .flatMap((source) => workingLinks(graph, source))
      .filter(
        ({ link, found: { place } }) => (link.kind === 'image' || IMAGE.test(place.path)) && !gone.has(place.path),
      )
      .map(({ found }) => found.place.path),
  );
  for (const source of images.size > 0 ? pagesConcerned(graph, (path) => images.has(path)) : [])
    for (const { found } of gone.has(source.path) ? [] : workingLinks(graph, source)) images.delete(found.place.path);
  const companions = asked.flatMap((path) => {
    const site = graph.siteOf(path);
    const left = generatorOf(site).companions?.(site, path) ?? [];
    const found = left.filter((other) => graph.tree.locate(other) && !asked.some((one) => isWithin(one, other)));
    return found.map((other) => `${other} belongs to ${path}, and stays: remove it too unless it has another use`);
  });
  return [...[...images].map((path) => `no other page uses the image ${path}`), ...companions];
}
