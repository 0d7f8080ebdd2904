// Links of a README that work in the repository, and are dead on the page of its package.
import { percents } from '../base/encoding.ts';
import { folderOf, joinPath, nameOf } from '../base/paths.ts';
import { settingOf } from '../config/rules.ts';
import { hasScheme, splitTarget } from '../formats/destination.ts';
import type { Link, Page } from '../formats/page.ts';
import { isForeignFolder, isTestFile } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { projectsOf } from '../graph/own-urls.ts';
import type { Place } from '../pages/tree.ts';
import { encodedUrl } from '../sites/redirects.ts';
import { MANIFESTS, type PublishedReadme } from '../sites/registries.ts';
import { scouted } from '../sites/scout.ts';
import { query } from '../store/query.ts';
import { isIgnoredLink } from './link-rules.ts';
import type { Finding, Fix } from './problem.ts';

const SAMPLE = /(?:^|\/)(?:node_modules|examples?|samples?|templates?|demos?)\/|\{\{/;
const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;
/** The views of a file, a folder and a file's bytes. */
const VIEWS: [host: RegExp, file: string, folder: string, raw: string][] = [
  [/^github\.com\//, 'blob', 'tree', 'raw'],
  [/^gitlab\./, '-/blob', '-/tree', '-/raw'],
  [/^bitbucket\.org\//, 'src', 'src', 'raw'],
];

const readmesOf = query('published by manifest', (graph: Graph, manifest: string) =>
  scouted(graph, (scout) => MANIFESTS[nameOf(manifest)]?.(manifest, scout) ?? []).value.flatMap((one) => {
    const place = graph.locate(one.readme);
    return place?.kind === 'file' ? { ...one, readme: place.path } : [];
  }),
);

/** Each `readme` is the file that holds the text. */
export const publishedReadmes = query('published readmes', (graph: Graph): PublishedReadme[] =>
  Object.keys(MANIFESTS)
    .flatMap((name) => graph.named(name.toLowerCase()))
    .filter(
      (path) => !SAMPLE.test(path) && !isTestFile(path) && !isForeignFolder(folderOf(path)) && !graph.isExcluded(path),
    )
    .flatMap((manifest) => readmesOf(graph, manifest)),
);

const showingsOf = query('registries of', (graph: Graph, path: string) =>
  publishedReadmes(graph).filter(({ readme }) => readme === path),
);

/** A definition does not say whether an image uses it. */
const isImage = ({ kind, label }: Link, path: string): boolean =>
  kind === 'image' || (label !== undefined && IMAGE.test(path));

function whyDead(graph: Graph, shown: PublishedReadme, link: Link, path: string, place: Place): string | undefined {
  const { registry, manifest, repository, start, images } = shown;
  if (registry === 'PyPI') return 'it has no files of the repository';
  if (start === undefined)
    return `${manifest} ${repository ? 'names a folder as its repository' : 'names no repository that it knows'}`;
  // Both put their folder even before a path from the root.
  const sought = joinPath(start, path);
  if (sought === undefined || graph.locate(sought)?.path !== place.path) return `it looks for ${sought ?? path}`;
  const isServed = !images || images.some((end) => link.target.endsWith(end)) || /[?&]raw=(?:true|1)/.test(link.target);
  return isImage(link, path) && !isServed
    ? "it takes the image for a file, and asks for the forge's page of it"
    : undefined;
}

/** The manifest's address comes first, since the remote may be a fork. */
function fullUrl(graph: Graph, shown: PublishedReadme, link: Link, path: string, place: Place): Fix[] {
  const [remote] = projectsOf(graph);
  const repository = shown.repository ?? (remote && `${remote.host}/${remote.path}`) ?? '';
  const [, file, folder, raw] = VIEWS.find(([host]) => host.test(repository)) ?? [];
  if (!file || place.kind === 'opaque') return [];
  const view = isImage(link, path) ? raw : place.kind === 'folder' ? folder : file;
  const rest = encodedUrl(place.path) + (/[?#].*/s.exec(link.target)?.[0] ?? '');
  const text = `https://${repository}/${view}/HEAD/${rest.replace(/[^!-~]+|[()'"<>`|\\]|_$/g, percents)}`;
  return [{ text, certain: true, why: 'a full URL works everywhere' }];
}

export function registryLinks({ links }: Page, readme: string, graph: Graph): Finding[] {
  if (settingOf('registry-link', graph.config.rules) === 'off') return [];
  const showings = showingsOf(graph, readme);
  return (showings.length > 0 ? links : []).flatMap((link): Finding[] => {
    const { kind, target, start, end, unused } = link;
    if ((kind !== 'link' && kind !== 'image') || unused || hasScheme(target) || isIgnoredLink(graph.config, target))
      return [];
    const { path } = splitTarget(target, link);
    const meant = path ? joinPath(path.startsWith('/') ? '' : folderOf(readme), path) : undefined;
    // What is broken in the repository too is another rule's.
    const place = meant === undefined ? undefined : graph.locate(meant);
    for (const shown of place ? showings : []) {
      const why = whyDead(graph, shown, link, path, place as Place);
      if (!why) continue;
      const fixes = fullUrl(graph, shown, link, path, place as Place);
      return [{ rule: 'registry-link', start, end, target, link, message: `dead on ${shown.registry}: ${why}`, fixes }];
    }
    return [];
  });
}
