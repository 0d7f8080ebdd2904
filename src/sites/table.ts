// Every kind of site. A new one is a file and a row here.
import { decode } from '../base/encoding.ts';
import { isWithin } from '../base/paths.ts';
import type { Config, SiteName } from '../config/schema.ts';
import { readOne, type Snapshot } from '../git/snapshot.ts';
import { Tree } from '../pages/tree.ts';
import { antora } from './antora.ts';
import { docusaurus } from './docusaurus.ts';
import { github, gitlab } from './forges.ts';
import { hugo } from './hugo.ts';
import { jekyll } from './jekyll.ts';
import { mdbook } from './mdbook.ts';
import { mkdocs } from './mkdocs.ts';
import { obsidian } from './obsidian.ts';
import type { Scout, Site, SiteKind } from './site.ts';
import { vitepress } from './vitepress.ts';

/** Where two claim one folder, the earlier wins. */
export const SITE_KINDS: Record<SiteName, SiteKind> = {
  mkdocs,
  mdbook,
  docusaurus,
  vitepress,
  hugo,
  antora,
  obsidian,
  jekyll,
  gitlab,
  github,
};

/** One quick test for the many paths that are no site's config. */
const MAYBE_MARKER = /mkdocs\.y|book\.toml|config[./]|hugo\.|antora\.yml|\.gitlab-ci\.yml|\.obsidian\//;

export interface Layout {
  tree: Tree;
  /** Deepest first; the last covers the whole tree. */
  sites: Site[];
  /** The files whose content the sites were read from. */
  settingsFiles: Set<string>;
}

export function layoutOf(snapshot: Snapshot, config: Config): Layout {
  const tree = new Tree(snapshot);
  const settingsFiles = new Set<string>();
  const scout: Scout = {
    has: (path) => tree.locate(path) !== undefined,
    text(path) {
      settingsFiles.add(path);
      return decode(readOne(snapshot, path) ?? Buffer.alloc(0)).text.replace(/\r\n?/g, '\n');
    },
    paths: () => snapshot.entries.keys(),
  };
  const candidates: string[] = [];
  for (const path of snapshot.entries.keys())
    if (MAYBE_MARKER.test(path) && !path.includes('node_modules/')) candidates.push(path);
  const kinds = config.site ? [SITE_KINDS[config.site]] : Object.values(SITE_KINDS);
  const found = kinds.flatMap(({ marker, read }) =>
    marker && read ? candidates.filter((path) => marker.test(path)).flatMap((path) => read(path, scout)) : [],
  );
  const distinct = found.filter((site, i) => found.findIndex((other) => other.folder === site.folder) === i);
  const rest: Site = { kind: config.site && found.length === 0 ? config.site : 'github', folder: '', home: '' };
  return { tree, settingsFiles, sites: [...distinct.sort((a, b) => b.folder.length - a.folder.length), rest] };
}

/** A repository's front page is shown by its forge, even where a site's sources are beside it. */
export function siteAround(sites: readonly Site[], path: string): Site {
  if (sites.length === 1) return sites[0] as Site;
  const site =
    sites.find(({ navigation }) => navigation === path) ?? (sites.find(({ folder }) => isWithin(folder, path)) as Site);
  const isForForge =
    path.startsWith('.github/') || (site.kind === 'vitepress' && /^(?:README|CONTRIBUTING|CHANGELOG)\.md$/.test(path));
  return isForForge ? (sites.at(-1) as Site) : site;
}
