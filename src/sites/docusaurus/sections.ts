// From the options of a content plugin to its folders and their URLs.
import { childOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { asBase, type Scout } from '../site.ts';
import type { Section } from './model.ts';
import type { Instance } from './plugins.ts';
import { readCategories, readSidebars } from './sidebars.ts';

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
    const section: Section = {
      ...current,
      version,
      isLatest: version === latest,
      folder: version === 'current' ? current.folder : childOf(own('versioned_docs'), folderName),
      translations: `${current.translations}/${folderName}`,
      url: asBase(current.url + (chosen(path).text() ?? usual)),
      lists: [],
      open: [...current.open],
    };
    const sidebars =
      version === 'current'
        ? scout.path(chosen(options.get('sidebarPath')), home)
        : childOf(own('versioned_sidebars'), `${folderName}-sidebars.json`);
    if (sidebars !== undefined) readSidebars(section, sidebars, scout);
    readCategories(section, scout);
    return section;
  });
}

/** What a plugin lists by itself. Which tags and authors there are is not worked out. */
function addLists(section: Section, options: Data): void {
  const pathOf = (key: string, usual: string): string => asBase(options.get(key).text() ?? usual).slice(1);
  const why = 'the site generates the pages there';
  if (section.kind !== 'pages') section.open.push({ url: pathOf('tagsBasePath', 'tags'), why });
  if (options.get('sidebarItemsGenerator').exists) section.open.push({ url: 'category/', why });
  if (section.kind !== 'blog') return;
  section.open.push({ url: pathOf('pageBasePath', 'page'), why }, { url: pathOf('authorsBasePath', 'authors'), why });
  section.lists = ['', pathOf('archiveBasePath', 'archive'), ...FEEDS].map((url) => ({ url }));
}

/** The settings that URLs depend on, where they are not known. */
export function computedOptions({ options }: Instance): string[] {
  const paths = options
    .get('versions')
    .entries()
    .map(([, version]) => version.get('path'));
  return [
    ...['path', 'routeBasePath', 'lastVersion', 'numberPrefixParser'].filter((key) => options.get(key).isComputed),
    ...(options.get('versions').isPartial || paths.some((path) => path.isComputed) ? ['versions'] : []),
  ];
}

export const urlOf = ({ kind, options }: Instance): string =>
  asBase(chosen(options.get('routeBasePath')).text() ?? ROUTES[kind]);

export function sectionsOf(instance: Instance, home: string, scout: Scout, given?: string): Section[] {
  const { kind, options } = instance;
  const id = options.get('id').text() ?? 'default';
  const section: Section = {
    kind,
    id,
    version: '',
    isLatest: true,
    folder: given ?? scout.path(chosen(options.get('path')), home) ?? childOf(home, FOLDERS[kind]),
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
