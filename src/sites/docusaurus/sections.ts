// From the options of a content plugin to its folders and their URLs.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { moduleAt } from '../../formats/data/read.ts';
import { keepPatterns } from '../patterns.ts';
import { asBase, type Scout } from '../site.ts';
import { type Section, scopeOf } from './model.ts';
import type { Instance } from './plugins.ts';
import { PAGE_ORDER, readCategories, readSidebars } from './sidebars.ts';

const FOLDERS = { docs: 'docs', blog: 'blog', pages: 'src/pages' };
const ROUTES = { docs: 'docs', blog: 'blog', pages: '' };
const FEEDS = ['rss.xml', 'atom.xml', 'feed.json'];

/** Of the values that a condition chooses from, the last that is known: by habit, that is for the real build. */
export const chosen = (value: Data): Data => value.options().findLast((one) => !one.isComputed) ?? value;

/** Undefined unless the list is there and all of it is known. */
const wholeList = (list: Data): string[] | undefined =>
  list.exists && !list.isPartial && list.items().every((item) => item.text() !== undefined) ? list.texts() : undefined;

function versionsOf(current: Section, options: Data, home: string, scout: Scout): Section[] {
  const own = (name: string): string => childOf(home, current.id === 'default' ? name : `${current.id}_${name}`);
  const released = options.get('disableVersioning').flag() ? [] : scout.data(own('versions.json')).texts();
  const only = wholeList(options.get('onlyIncludeVersions'));
  const names = [...(options.get('includeCurrentVersion').flag() === false ? [] : ['current']), ...released].filter(
    (name) => only?.includes(name) ?? true,
  );
  const latest = chosen(options.get('lastVersion')).text() ?? names.find((name) => name !== 'current') ?? 'current';
  return names.map((version) => {
    const folderName = version === 'current' ? version : `version-${version}`;
    const path = options.get('versions', version, 'path');
    const usual = version === latest ? '' : version === 'current' ? 'next' : version;
    const stored = childOf(own('versioned_docs'), folderName);
    // A script may copy the docs to the latest version before each build.
    const isCurrent =
      version === 'current' || (version === latest && !names.includes('current') && !scout.isFolder(stored));
    const section: Section = {
      ...current,
      version,
      isLatest: version === latest,
      folder: isCurrent ? current.folder : stored,
      translations: `${current.translations}/${folderName}`,
      url: asBase(current.url + (chosen(path).text() ?? usual)),
      lists: [],
      open: [...current.open],
    };
    const frozen = childOf(own('versioned_sidebars'), `${folderName}-sidebars.json`);
    const sidebars = isCurrent && !scout.isFile(frozen) ? scout.path(chosen(options.get('sidebarPath')), home) : frozen;
    const items = sidebars === undefined ? [] : readSidebars(section, moduleAt(scout, sidebars) ?? sidebars, scout);
    scout.menus.trees.push(items.length > 0 ? items : [{ folder: section.folder }]);
    scout.menus.order = PAGE_ORDER;
    // All versions share the globs, so these cannot follow a move in just one of them.
    const globs = ['include', 'exclude'].flatMap((key) => options.get(key).items());
    if (names.length === 1) keepPatterns(scout, globs, { kind: 'source', scope: scopeOf(section) });
    readCategories(section, scout);
    return section;
  });
}

/** What a plugin lists by itself. Which tags and authors there are is not worked out. */
function addLists(section: Section, options: Data): void {
  const pathOf = (key: string, usual: string): string => asBase(options.get(key).text() ?? usual).slice(1);
  const why = 'generated-pages';
  if (section.kind !== 'pages') section.open.push({ url: pathOf('tagsBasePath', 'tags'), why });
  if (options.get('sidebarItemsGenerator').exists) section.open.push({ url: 'category/', why });
  if (section.kind !== 'blog') return;
  section.open.push({ url: pathOf('pageBasePath', 'page'), why }, { url: pathOf('authorsBasePath', 'authors'), why });
  section.lists = ['', pathOf('archiveBasePath', 'archive'), ...FEEDS].map((url) => ({ url }));
}

/** Why the start of its pages' URLs is not known for sure. */
export function whyOtherPrefix({ options }: Instance): Doubt | undefined {
  const versions = options.get('versions');
  const key = ['routeBasePath', 'lastVersion'].find((one) => options.get(one).isComputed);
  const hasComputedPath = versions.isPartial || versions.entries().some(([, one]) => one.get('path').isComputed);
  return key || hasComputedPath ? namedDoubt('computed-option', key ?? 'versions') : undefined;
}

/** Why it is not known which pages it has. */
export function whyOtherPages({ options }: Instance): Doubt | undefined {
  const key = ['path', 'numberPrefixParser'].find((one) => chosen(options.get(one)).isComputed);
  return key ? namedDoubt('computed-option', key) : undefined;
}

export const urlOf = ({ kind, options }: Instance): string =>
  asBase(chosen(options.get('routeBasePath')).text() ?? ROUTES[kind]);

export const folderOfInstance = ({ kind, options }: Instance, home: string, scout: Scout): string =>
  scout.path(chosen(options.get('path')), home) ?? childOf(home, FOLDERS[kind]);

export function sectionsOf(instance: Instance, home: string, scout: Scout, given?: string): Section[] {
  const { kind, options } = instance;
  const id = options.get('id').text() ?? 'default';
  const section: Section = {
    kind,
    id,
    version: '',
    isLatest: true,
    folder: given ?? folderOfInstance(instance, home, scout),
    translations: `docusaurus-plugin-content-${kind}${id === 'default' ? '' : `-${id}`}`,
    url: urlOf(instance),
    include: wholeList(options.get('include')),
    exclude: wholeList(options.get('exclude')),
    keepsNumbers: options.get('numberPrefixParser').flag() === false,
    lists: [],
    open: [],
  };
  addLists(section, options);
  return kind === 'docs' ? versionsOf(section, options, home, scout) : [section];
}
