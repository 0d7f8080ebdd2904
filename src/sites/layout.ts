// Finds the sites of a snapshot.

import { append, remember } from '../base/collections.ts';
import { childOf, folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../base/paths.ts';
import { CONVENTIONS, type SiteConfig, type SiteName } from '../config/schema.ts';
import type { Link } from '../formats/page.ts';
import type { Files } from '../pages/files.ts';
import { query } from '../store/query.ts';
import { isForgeTemplate } from './forge-templates.ts';
import { GENERATORS } from './generators.ts';
import { readHostRedirects } from './hosts.ts';
import { type Menus, noMenus } from './menus.ts';
import { type Scouted, scouted } from './scout.ts';
import { asBase, hostOf, type Site, type SiteFacts } from './site.ts';

/** Which site each file is in. */
export interface Placement {
  /** The last is the forge, which shows all that no site does. */
  sites: Site[];
  /** Each folder of each site, the deepest first. */
  folders: [folder: string, site: Site][];
  /** The site that each file with links in its settings belongs to. */
  owners: Map<string, Site>;
}

export interface Layout extends Placement {
  /** The files whose content the sites were read from. */
  settingsFiles: Set<string>;
  /** By the file that they are in. */
  settingLinks: Map<string, Link[]>;
}

interface Marker {
  generator: SiteName;
  config: string;
  home: string;
}

const NAMES = Object.keys(GENERATORS) as SiteName[];

/** In the order of the generators. */
const markersIn = query('markers', ({ tree }: Files): Marker[] => {
  const byName = new Map<string, Omit<Marker, 'home'>[]>();
  for (const generator of NAMES)
    for (const config of GENERATORS[generator].configs ?? []) append(byName, nameOf(config), { generator, config });
  const markers: Marker[] = [];
  for (const path of tree.paths) {
    for (const { generator, config } of byName.get(nameOf(path)) ?? [])
      if (`/${path}`.endsWith(`/${config}`))
        markers.push({ generator, config: path, home: folderOf(path.slice(0, -config.length)) });
  }
  for (const generator of NAMES) {
    const { configFolder, otherConfigs } = GENERATORS[generator];
    const homes = new Set(markers.flatMap((marker) => (marker.generator === generator ? marker.home : [])));
    for (const config of otherConfigs ? tree.paths : [])
      if (otherConfigs?.test(config) && !homes.has(folderOf(config)))
        markers.push({ generator, config, home: folderOf(config) });
    if (configFolder)
      for (const config of tree.folders)
        if (configFolder.test(config)) markers.push({ generator, config, home: folderOf(config) });
  }
  return markers
    .filter(({ config }) => !config.includes('node_modules/'))
    .sort((a, b) => NAMES.indexOf(a.generator) - NAMES.indexOf(b.generator));
});

type Found = Scouted<Site[]>;

/** The same in the run that reads it as in those that find it kept. */
const asKept = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** Kept, so that a warm hook loads no parser. */
const readSites = query(
  'site settings',
  (files: Files, generator: SiteName, config: string, given: string | false): Found => {
    const folder = given === false ? undefined : given;
    return asKept(
      scouted(files, (scout) => {
        const { read, publish } = GENERATORS[generator];
        const found: SiteFacts[] = read?.(config, scout, folder) ?? [
          { home: '', folders: [folder ?? ''], settings: {} },
        ];
        return found.map((facts) => ({
          ...facts,
          generator,
          config,
          evidence: config,
          hostRedirects: publish && readHostRedirects(facts, scout),
          faults: [...scout.faults].map(([path, fault]) => ({
            ...fault,
            isVital: path === config || !facts.folders.some((own) => isWithin(own, path)),
          })),
        }));
      }),
    );
  },
);

const hostRedirectsOf = query('host redirects', (files: Files, site: string) =>
  asKept(scouted(files, (scout) => readHostRedirects(JSON.parse(site), scout))),
);

/** What the user says wins over what was found. */
function withGiven(site: Site, given: SiteConfig, evidence: string): Site {
  const statics = (given.static ?? []).flatMap((folder) => joinPath('', folder) ?? []);
  const address = given.base === undefined ? {} : { base: asBase(given.base), host: hostOf(given.base) ?? site.host };
  return { ...site, ...address, static: [...statics, ...(site.static ?? [])], given, evidence };
}

function configured(files: Files, markers: Marker[], detected: Found[], given: SiteConfig): Found {
  const folder = joinPath('', given.folder) ?? '';
  const { generator, config } = given;
  const settings = Object.fromEntries(Object.entries(given).filter(([key]) => key in CONVENTIONS));
  const evidence = 'the "sites" setting';
  const isMeant = (site: Site): boolean =>
    (generator
      ? site.generator === generator
      : Object.keys(settings).length === 0 && !GENERATORS[site.generator].isForge) &&
    (site.folders.includes(folder) || site.home === folder);
  const amended = (found: Found, sites: Site[]): Found => ({
    ...found,
    value: sites.map((site) =>
      withGiven(site, given, files.locate(site.evidence) ? `${site.evidence} and ${evidence}` : evidence),
    ),
  });
  if (generator && config !== undefined) {
    const found = readSites(files, generator, joinPath('', config) ?? config, folder);
    return amended(found, found.value);
  }
  const own = detected.find(({ value }) => value.some(isMeant));
  if (own) return amended(own, own.value.filter(isMeant));
  if (!generator) {
    const site: Site = { generator: 'conventions', home: folder, folders: [folder], settings, evidence };
    const found = hostRedirectsOf(files, JSON.stringify(withGiven(site, given, '')));
    return { ...found, value: [withGiven({ ...site, hostRedirects: found.value }, given, evidence)] };
  }
  // Its config is the nearest one above the folder, if there is any.
  const nearest = markers
    .filter((marker) => marker.generator === generator && isWithin(marker.home, folder))
    .sort((a, b) => b.home.length - a.home.length)[0];
  const standIn = childOf(folderOf(folder), GENERATORS[generator].configs?.[0] ?? '');
  const found = readSites(files, generator, nearest?.config ?? standIn, folder);
  return amended(found, found.value);
}

const hasSyntax = query('has syntax', (files: Files, generator: SiteName, folder: string) => {
  const { withoutConfig } = GENERATORS[generator];
  const pages = files.filesIn(folder).filter((path) => path.endsWith('.md'));
  return pages.some((path) => withoutConfig?.syntax.test(files.bytes(path)?.toString('latin1') ?? ''));
});

/** The topmost folders of pages that only one generator can read, and that belong to no site of this tree. */
function borrowedSites(files: Files, known: readonly Found[]): Found[] {
  const sites = known.flatMap(({ value }) => value).filter((site) => site.given || !GENERATORS[site.generator].isForge);
  const isTaken = (page: string): boolean =>
    sites.some(
      (site) =>
        !GENERATORS[site.generator].leavesOut?.(site, page) &&
        [site.home, ...site.folders].some((own) => isWithin(own, page)),
    );
  return NAMES.flatMap((generator) => {
    const { withoutConfig, configs = [] } = GENERATORS[generator];
    const pages = withoutConfig ? files.named(withoutConfig.page).filter((page) => !isTaken(page)) : [];
    const folders = new Set(pages.map(folderOf));
    const isTop = (folder: string): boolean =>
      folder === '' || !['', ...foldersAbove(folder)].some((one) => folders.has(one));
    return [...folders]
      .filter((folder) => isTop(folder) && hasSyntax(files, generator, folder))
      .map((folder) => {
        const found = readSites(files, generator, childOf(folder, configs[0] ?? ''), folder);
        const evidence = `${childOf(folder, withoutConfig?.page ?? '')} and the syntax of its pages`;
        return { ...found, value: found.value.map((site) => ({ ...site, base: undefined, evidence })) };
      });
  });
}

/** The wiki or forge that the repository's own addresses tell of. */
function siteOfRemote(ownUrls: readonly string[]): Site | undefined {
  const generator = NAMES.find((name) => ownUrls.some((url) => GENERATORS[name].remote?.test(url)));
  return generator && { generator, home: '', folders: [''], settings: {}, evidence: 'the remote' };
}

export function layoutOf(files: Files): Layout {
  const { config, ownUrls } = files.settings;
  const markers = markersIn(files);
  const detected = markers
    .filter(({ generator }) => !config.site || generator === config.site)
    .map((marker) => readSites(files, marker.generator, marker.config, false));
  const isUnfound = config.site && detected.every(({ value }) => value.length === 0);
  const given = [...(config.sites ?? []), ...(isUnfound ? [{ folder: '', generator: config.site }] : [])];
  const remote = siteOfRemote(ownUrls);
  const remoteForge = remote && GENERATORS[remote.generator].isForge ? remote : undefined;
  const wiki: Found[] = remote && !remoteForge ? [{ value: [remote], links: [], files: [] }] : [];
  const amendable = [...wiki, ...detected, ...borrowedSites(files, detected)];
  const all = [...given.map((one) => configured(files, markers, amendable, one)), ...wiki, ...detected];
  if (!config.site && !config.mounts) all.push(...borrowedSites(files, all));

  const layout: Layout = {
    sites: [],
    folders: [],
    settingsFiles: new Set(),
    settingLinks: new Map(),
    owners: new Map(),
  };
  const taken = new Map<string, Site>();
  for (const found of all) {
    for (const path of found.files) layout.settingsFiles.add(path);
    const sites = found.value.filter(({ folders }) => folders.length > 0 && !taken.has(folders[0] as string));
    for (const site of sites) for (const folder of site.folders) remember(taken, folder, () => site);
    layout.sites.push(...sites);
    const [owner] = sites;
    for (const link of owner ? found.links : [])
      if (remember(layout.owners, link.path, () => owner as Site) === owner)
        append(layout.settingLinks, link.path, link);
  }
  const isForge = ({ generator, folders, given }: Site): boolean =>
    GENERATORS[generator].isForge === true && folders[0] === '' && !given?.isShallow;
  const marked = layout.sites.find(isForge);
  // The remote says more than a file that a move to another forge may have left behind.
  const forge = (marked?.given ? marked : (remoteForge ?? marked)) ?? {
    generator: 'github',
    home: '',
    folders: [''],
    settings: {},
    evidence: 'the default',
  };
  layout.sites = [...layout.sites.filter((site) => site !== marked), forge];
  if (marked) taken.set('', forge);
  layout.folders = [...taken].sort(([a], [b]) => b.length - a.length);
  return layout;
}

/** The site's settings are read again for this, since a hook has no use for it and would pay for keeping it. */
export function menusOf(files: Files, { generator, config, folders: [folder] }: Site): Menus {
  for (const given of config === undefined ? [] : [undefined, folder]) {
    const { value } = scouted(files, (scout) => {
      const found = GENERATORS[generator].read?.(config as string, scout, given);
      return found?.some(({ folders }) => folders[0] === folder) ? scout.menus : undefined;
    });
    if (value) return value;
  }
  return noMenus();
}

/** Inferred sites get only what would be left to the forge. */
export function withInferred(layout: Placement, inferred: readonly Site[]): Placement {
  const { sites, owners } = layout;
  if (inferred.length === 0) return { sites, owners, folders: layout.folders };
  const forge = forgeOf(layout);
  const added = inferred
    .flatMap((site) => site.folders.map((folder): Placement['folders'][number] => [folder, site]))
    .sort(([a], [b]) => b.length - a.length);
  const folders = [...layout.folders.filter(([, site]) => site !== forge), ...added];
  return { owners, sites: [...sites.slice(0, -1), ...inferred, forge], folders };
}

export function forgeOf({ sites }: Placement): Site {
  return sites.at(-1) as Site;
}

export function siteAround(layout: Placement, path: string): Site {
  if (layout.sites.length === 1 || path.startsWith('.github/') || isForgeTemplate(path)) return forgeOf(layout);
  const renders = ([folder, site]: Placement['folders'][number]): boolean =>
    (site.given?.isShallow ? folderOf(path) === folder : isWithin(folder, path)) &&
    !GENERATORS[site.generator].leavesOut?.(site, path);
  return layout.owners.get(path) ?? layout.folders.find(renders)?.[1] ?? forgeOf(layout);
}
