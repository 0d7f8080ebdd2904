// The pages of one snapshot, in their sites.

import { remember } from '../base/collections.ts';
import { library } from '../base/libraries.ts';
import { globMatcher } from '../base/paths.ts';
import { type Dialect, isSameDialect } from '../formats/dialect.ts';
import type { Link } from '../formats/page.ts';
import type { Format } from '../formats/table.ts';
import { overlay, type Snapshot } from '../git/snapshot.ts';
import type { Settings } from '../pages/files.ts';
import { Pages } from '../pages/pages.ts';
import type { IdRules } from '../pages/slugs.ts';
import { type Inferred, withFoldersMoved } from '../sites/inference/generator.ts';
import { layoutOf, type Placement, siteAround, withInferred } from '../sites/layout.ts';
import type { Site } from '../sites/site.ts';
import { Facts } from '../store/facts.ts';
import { query } from '../store/query.ts';
import { idRulesOf } from './heading-ids.ts';
import { ownPrefixes } from './own-urls.ts';
import { documentsOf, generatorOf, isRendered, type Publication } from './publication.ts';

/** An inferred site's evidence counts links, and so changes with most edits. It is only ever shown. */
const describePlacement = ({ sites, folders, owners }: Placement): unknown => [
  sites.map((site) => (site.isInferred ? { ...site, evidence: '' } : site)),
  [...folders, ...owners].map(([path, site]) => [path, sites.indexOf(site)]),
];

const placementOf = query(
  'placement',
  (graph: Graph) => withInferred(graph.memo(layoutOf), graph.inferred),
  describePlacement,
);

const filesWithSettingLinks = query(
  'files with setting links',
  (graph: Graph) => new Set(graph.memo(layoutOf).settingLinks.keys()),
  (paths) => [...paths],
);

const settingLinksIn = query(
  'setting links',
  (graph: Graph, path: string) => graph.memo(layoutOf).settingLinks.get(path) ?? [],
);

/** The files that only a symlink puts in a site. */
function linkedIn(graph: Graph): Map<string, Site> {
  const sites = graph.hasSymlinks() ? graph.sites.filter((site) => !generatorOf(site).isForge) : [];
  return new Map(
    sites.flatMap((site) =>
      [...documentsOf(graph, site)].flatMap(([shown, real]) => (shown === real ? [] : [[real, site] as const])),
    ),
  );
}

const linkingSite = query('linking site', (graph: Graph, path: string) =>
  graph.sites.indexOf(graph.memo(linkedIn).get(path) as Site),
);

/** The site by whose rules a page is read: its own, unless only a symlink puts it in one. */
function rendererOf(graph: Graph, path: string): Site {
  const own = graph.siteOf(path);
  const mayBeLinked = generatorOf(own).isForge && graph.sites.length > 1 && graph.hasSymlinks();
  return (mayBeLinked && graph.sites[linkingSite(graph, path)]) || own;
}

/** Sites with equal dialects share a short name, which is all that is kept for each page. */
function namedDialects(graph: Graph): { names: Map<Site | string, string>; dialects: Map<string, Dialect> } {
  const [names, dialects, byData] = [
    new Map<Site | string, string>(),
    new Map<string, Dialect>(),
    new Map<string, string>(),
  ];
  for (const site of graph.sites) {
    for (const [reader, dialect] of [
      [site, generatorOf(site).dialect(site)] as const,
      ...Object.entries(site.dialects ?? {}),
    ]) {
      const name = remember(byData, JSON.stringify(dialect), () =>
        dialects.has(site.generator) ? `${site.generator} ${dialects.size}` : site.generator,
      );
      names.set(reader, name);
      dialects.set(name, dialect);
    }
  }
  return { names, dialects };
}

const dialectNamed = query(
  'dialect',
  (graph: Graph, name: string) => graph.memo(namedDialects).dialects.get(name) ?? {},
);

const dialectNameOf = query('dialect name', (graph: Graph, path: string) => {
  const [site, family] = [rendererOf(graph, path), graph.formatOf(path)?.family];
  const isPlain = (family === 'html' || family === 'notebook') && !isRendered(graph, site, path);
  const { names } = graph.memo(namedDialects);
  return isPlain ? '' : (names.get(path) ?? (names.get(site) as string));
});

const sitesWithFormats = query('sites with formats', (graph: Graph) =>
  graph.sites.filter((site) => generatorOf(site).formatOf),
);

function isReadAlike(one: Graph, other: Graph, path: string): boolean {
  const version = one.snapshot.version(path);
  return (
    version !== undefined &&
    version === other.snapshot.version(path) &&
    !one.hasSettingLinks(path) &&
    !other.hasSettingLinks(path) &&
    one.formatOf(path)?.name === other.formatOf(path)?.name &&
    isSameDialect(one.dialectOf(path), other.dialectOf(path))
  );
}

function settingsDigest(graph: Graph): string {
  const settings = JSON.stringify([graph.config, graph.settings.ownUrls, describePlacement(placementOf(graph))]);
  return library('node:crypto').createHash('sha1').update(settings).digest('base64');
}

export class Graph extends Pages implements Publication {
  /** The same files without inferred sites. */
  private plain: Graph | undefined;
  /** Gives the graph before the change that this one is checked for. To be set before any link is resolved. */
  earlier: (() => Graph) | undefined;
  private lastPlaced: { path?: string; site?: Site } = {};

  constructor(
    snapshot: Snapshot,
    settings: Settings,
    facts: Facts = new Facts(),
    private readonly assumed: readonly Site[] = [],
    private readonly madeFrom?: Graph,
  ) {
    super(snapshot, settings, facts);
  }

  /** Every graph that is made from this one has them too, so that both sides of a change are read alike. */
  get inferred(): readonly Site[] {
    this.store.noteUntracked();
    return this.assumed;
  }

  /** The graph whose links show the habits of known sites, for itself and for all that are made from it. */
  get origin(): Graph {
    this.store.noteUntracked();
    return this.madeFrom ?? this;
  }

  get sites(): Site[] {
    return placementOf(this).sites;
  }

  /** The same settings on other files. */
  over(snapshot: Snapshot): Graph {
    return new Graph(snapshot, this.settings, this.store.facts, this.inferred, this.origin);
  }

  withAllUrls(): Graph {
    return new Graph(this.snapshot, { ...this.settings, allUrls: true }, new Facts(), this.inferred, this.origin);
  }

  withInferred(inferred: readonly Site[]): Graph {
    if (inferred.length + this.inferred.length === 0) return this;
    if (inferred.length === 0 && this.plain) return this.plain;
    const graph = new Graph(this.snapshot, this.settings, this.store.facts, inferred, this.origin);
    graph.plain = this.inferred.length === 0 ? this : this.plain;
    return graph;
  }

  /** The graph after some files were rewritten, moved or removed. What was read of the others is not read again. */
  edited(
    written: ReadonlyMap<string, Buffer>,
    moved: ReadonlyMap<string, string> = new Map(),
    removed: readonly string[] = [],
  ): Graph {
    const newFolder = (folder: string): string => {
      const files = this.tree.filesIn(folder);
      const [rest, to] = [files[0]?.slice(folder.length), moved.get(files[0] ?? '')];
      return folder && rest && to?.endsWith(rest) && files.every((path) => moved.has(path))
        ? to.slice(0, -rest.length)
        : folder;
    };
    const inferred =
      moved.size > 0 ? this.inferred.map((site) => withFoldersMoved(site as Site<Inferred>, newFolder)) : this.inferred;
    const graph = new Graph(
      overlay(this.snapshot, written, moved, removed),
      this.settings,
      this.store.facts,
      inferred,
      this.origin,
    );
    graph.adoptSources(this, (path) => isReadAlike(this, graph, path));
    return graph;
  }

  /** Whether the sites were read from this file. */
  holdsSettings(path: string): boolean {
    return this.memo(layoutOf).settingsFiles.has(path);
  }

  hasSettingLinks(path: string): boolean {
    return filesWithSettingLinks(this).has(path);
  }

  settingLinksIn(path: string): readonly Link[] {
    return this.hasSettingLinks(path) ? settingLinksIn(this, path) : [];
  }

  /** By the file that they are in. */
  get settingLinks(): ReadonlyMap<string, readonly Link[]> {
    return this.memo(layoutOf).settingLinks;
  }

  siteOf(path: string): Site {
    const placement = placementOf(this);
    // Asked several times for each link, and mostly about the same page.
    if (path !== this.lastPlaced.path) this.lastPlaced = { path, site: siteAround(placement, path) };
    return this.lastPlaced.site as Site;
  }

  dialectOf(path: string): Dialect {
    return dialectNamed(this, dialectNameOf(this, path));
  }

  protected ownPrefixes(): readonly string[] {
    return ownPrefixes(this);
  }

  protected formatBySite(path: string): Format | undefined {
    for (const site of sitesWithFormats(this)) {
      const format = generatorOf(site).formatOf?.(site, path);
      if (format) return this.isUnread(path) ? undefined : format;
    }
    return undefined;
  }

  private readonly isUnread = globMatcher(
    Object.entries(this.config.formats ?? {}).flatMap(([glob, name]) => (name === 'none' ? glob : [])),
  );

  idRulesOf(path: string): IdRules {
    return idRulesOf(this, path, rendererOf(this, path));
  }

  /** Differs whenever the config or a site's settings do. */
  readonly settingsKey = (): string => this.memo(settingsDigest);
}
