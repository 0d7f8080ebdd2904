// The documents of a Sphinx project, by name, and the labels that they declare.
import { remember } from '../../base/collections.ts';
import { folderOf, foldersAbove, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import { quoteForPattern } from '../../base/text.ts';
import { type Format, RST_FORMAT } from '../../formats/table.ts';
import type { Content, Labels, Site } from '../site.ts';
import type { Table } from '../table.ts';
import type { Settings } from './settings.ts';

/** The table's scope for the names of documents, and `Link.scope` of a link that gives one. */
export const DOC = 'doc';

/** The table's scope for the folders that hold any file. */
export const FOLDER = 'folder';

export const sourceFolder = (site: Site): string => site.folders[0] as string;

/** Sphinx's own patterns: only `**` crosses a slash. */
export function patternOf(glob: string): RegExp {
  const source = glob.replace(/\*{2,}|\*|\?|\[!?[\w.-]+\]|[^*?]/g, (part) => {
    if (part[0] === '*') return part.length > 1 ? '.*' : '[^/]*';
    if (part === '?') return '[^/]';
    return part.length > 1 ? part.replace('!', '^/') : quoteForPattern(part);
  });
  try {
    // Many stars would make matching slow.
    return glob.split(/\*+/).length > 6 ? /^\0/ : new RegExp(`^${source}$`);
  } catch {
    return /^\0/;
  }
}

const exclusions = new WeakMap<Settings, RegExp[]>();

function isExcluded(settings: Settings, path: string): boolean {
  const patterns = remember(exclusions, settings, () => settings.excluded.map(patternOf));
  return [path, ...foldersAbove(path)].some((one) => patterns.some((pattern) => pattern.test(one)));
}

/** As in `guide/start`. Undefined for a file that Sphinx does not build. */
export function documentName(site: Site<Settings>, path: string): string | undefined {
  const [suffix] = site.settings.suffixes.find(([one]) => path.endsWith(one)) ?? [];
  if (!suffix || !isWithin(sourceFolder(site), path)) return undefined;
  const inside = relativePath(sourceFolder(site), path);
  return isExcluded(site.settings, inside) ? undefined : inside.slice(0, -suffix.length);
}

/** Documents may have any suffix, and parts for `include` are given one that keeps Sphinx from building them. */
export function formatOf(site: Site<Settings>, path: string): Format | undefined {
  if (!isWithin(sourceFolder(site), path)) return undefined;
  if (/\.rst\.(?:inc|txt)$|\.(?:rst_?)?inc$/.test(path) && !path.includes('_sources/')) return RST_FORMAT;
  const [, parser] = site.settings.suffixes.find(([suffix]) => path.endsWith(suffix)) ?? [];
  return parser === 'restructuredtext' && documentName(site, path) !== undefined ? RST_FORMAT : undefined;
}

/** Marks a label that is a section's title, before which `publish` may put the document's name. */
const OF_SECTION = '\n';

export const LABELS: Labels<Settings> = {
  of({ settings: { sectionLabels } }, page, headingIds) {
    const declared = page.anchors.flatMap(({ id, label, isUntitled }) =>
      label ? [{ name: label, id, ...(isUntitled && { isUntitled }) }] : [],
    );
    const sections = (sectionLabels ? page.headings : []).flatMap(({ title, level }, i) =>
      level > (sectionLabels?.depth ?? level) ? [] : { name: OF_SECTION + title, id: headingIds[i] ?? '' },
    );
    return [...declared, ...sections];
  },
  included: (site, page, target) => joinPath(target.startsWith('/') ? sourceFolder(site) : folderOf(page), target),
};

export function urlOfDocument({ hasFolderUrls }: Settings, name: string): string {
  return hasFolderUrls ? `/${name}/`.replace(/\/index\/$/, '/') : `/${name}.html`;
}

export function publishDocuments(site: Site<Settings>, table: Table, content: Content): void {
  const { sectionLabels, copied, generated, redirects = [] } = site.settings;
  const urlOf = (name: string): string => urlOfDocument(site.settings, name);
  for (const source of content.filesIn(sourceFolder(site))) {
    for (const folder of foldersAbove(source)) table.name(FOLDER, folder, folder);
    const document = documentName(site, source);
    if (document === undefined) continue;
    table.add(urlOf(document), source);
    table.name(DOC, document, source);
    const prefix = sectionLabels?.prefix ? `${document}:` : '';
    for (const label of content.labels(source))
      table.label({ ...label, name: label.name.replace(OF_SECTION, () => prefix) });
  }
  for (const name of ['genindex', 'py-modindex', 'search']) table.generated(urlOf(name));
  for (const name of redirects) table.redirect(urlOf(name), { url: undefined });
  table.generated('/objects.inv');
  for (const [folder, url] of copied) table.serve(folder, url);
  table.open(/^\/_(?:static|images|sources|modules|downloads)\//, 'sphinx-folder');
  for (const folder of generated) table.open(`/${relativePath(sourceFolder(site), folder)}/`, 'extension-documents');
}
