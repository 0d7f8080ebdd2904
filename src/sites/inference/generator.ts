// A site that litdoc knows only by its links. It is open, and what works on the forge still does.
import { folderOf, isWithin, joinPath, nameOf } from '../../base/paths.ts';
import type { Conventions, SlugName } from '../../config/schema.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { GITHUB_IDS } from '../../pages/slugs.ts';
import { conventions, INDEX_NAMES, isPage, PAGE_EXTENSIONS } from '../conventions.ts';
import { builtFrom, inRepository, relativeTo } from '../rules.ts';
import type { Generator, Site } from '../site.ts';
import { SLUGS } from '../slugs.ts';

export interface Inferred extends Conventions {
  slugs?: SlugName;
  /** Many of its fragments fit no heading. */
  hasOtherAnchors?: boolean;
  /** Of the repository's root, only the pages directly in it are its own. */
  isShallow?: boolean;
}

const BY_SOURCE = { endings: [...builtFrom(PAGE_EXTENSIONS, ''), ...builtFrom(PAGE_EXTENSIONS, '.html')] };

export const inferred: Generator<Inferred> = {
  ...conventions,
  leavesOut: ({ folders, settings }, path) =>
    settings.isShallow === true && path.includes('/') && !folders.some((folder) => folder && isWithin(folder, path)),
  ids: ({ settings: { slugs = 'github' } }) => ({
    ...(slugs === 'github' ? GITHUB_IDS : { ...SLUGS[slugs], alternative: GITHUB_IDS, builtIn: GITHUB_IDS.builtIn }),
    // Whatever its rule is, an ID has the letters of its heading.
    unknown: undefined,
    approximate: 'maybe-own-ids',
  }),
  otherAnchor: ({ site }) => (site.settings.hasOtherAnchors ? 'extra-anchors' : undefined),
  publish(site, table, content) {
    if (!site.settings.roots) return;
    conventions.publish?.(site, table, content);
    table.isLenient = true;
    table.ignoresCase = site.settings.lowerCase === true;
    table.open('/', 'inferred-site');
  },
  meaning(request) {
    const { site, file, path, hasFileNamed, isFile } = request;
    const { roots, urls } = site.settings;
    if (!roots) return { rules: inRepository(file) };
    const { rules } = conventions.meaning(request);
    const isRooted = path.startsWith('/');
    // Many generators rewrite a relative link by the sources, whatever their URLs are.
    const bySource = urls === 'folder' || isPage(path) ? [] : [relativeTo(folderOf(file), BY_SOURCE)];
    // A folder of pages that has no index page is there on the forge, but not on the site.
    const onForge = joinPath(isRooted ? '' : folderOf(file), path);
    const isBare =
      onForge &&
      isPageUrl(path) &&
      request.table().hasPagesIn(onForge) &&
      !INDEX_NAMES.some((name) => isFile(`${onForge}/${name}.md`));
    const isOpen = isRooted || isPageUrl(path) || (!isPage(path) && hasFileNamed(nameOf(path)));
    return {
      rules: [...rules, ...bySource, ...(isBare ? [] : inRepository(file))],
      isCertain: !isOpen,
      doubt: isOpen ? 'inferred-site' : undefined,
    };
  },
};

/** The site after some of its folders have moved. */
export function withFoldersMoved(site: Site<Inferred>, newFolder: (folder: string) => string): Site<Inferred> {
  const roots = site.settings.roots?.map((root) => ({ ...root, folder: newFolder(root.folder) }));
  return {
    ...site,
    home: newFolder(site.home),
    folders: site.folders.map(newFolder),
    settings: { ...site.settings, roots },
  };
}
