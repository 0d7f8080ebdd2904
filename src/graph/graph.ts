// The pages of one snapshot, in their sites.

import { checksum } from '../base/checksum.ts';
import { once, remember } from '../base/collections.ts';
import { globMatcher } from '../base/paths.ts';
import type { Dialect } from '../formats/dialect.ts';
import type { Format } from '../formats/table.ts';
import { overlay, type PathChange, type Snapshot } from '../git/snapshot.ts';
import { Pages, type Settings } from '../pages/pages.ts';
import type { IdRules } from '../pages/slugs.ts';
import { type Inferred, withFoldersMoved } from '../sites/inference/generator.ts';
import { type Layout, layoutOf, siteAround, withInferred } from '../sites/layout.ts';
import type { Site } from '../sites/site.ts';
import { idRulesOf } from './heading-ids.ts';
import { documentsOf, generatorOf, isRendered, type Publication } from './publication.ts';

const spelledOut = (_: string, value: unknown): unknown =>
  value instanceof RegExp || typeof value === 'function' ? String(value) : value;

const NO_DIALECT = { dialect: {}, key: '' };

function isSameIn(one: Snapshot, other: Snapshot, path: string): boolean {
  const version = one.version(path);
  return version !== undefined && version === other.version(path);
}

export class Graph extends Pages implements Publication {
  readonly sites: Site[];
  private readonly layout: Layout;
  private readonly dialects = new Map<Site, { dialect: Dialect; key: string }>();
  private lastPlaced: { path?: string; site?: Site } = {};

  constructor(
    snapshot: Snapshot,
    settings: Settings,
    /** The sites that config files declare. */
    private readonly declared: Layout = layoutOf(snapshot, settings.config, settings.caches?.sites, settings.ownUrls),
    /** Every graph that is made from this one has them too, so that both sides of a change are read alike. */
    readonly inferred: readonly Site[] = [],
  ) {
    super(snapshot, settings, declared.tree, declared.settingLinks);
    this.layout = withInferred(declared, inferred);
    this.sites = this.layout.sites;
  }

  /** The same settings on other files. `changes`, if given, are all that differs. */
  over(snapshot: Snapshot, changes?: readonly PathChange[]): Graph {
    const keepsLayout = changes?.every(
      ({ path, before, after }) => before?.kind === 'file' && after?.kind === 'file' && !this.holdsSettings(path),
    );
    return new Graph(snapshot, this.settings, keepsLayout ? this.declared : undefined, this.inferred);
  }

  /** A later state of the same files, without inferred sites. The layout is kept if nothing bears on it. */
  followedBy(snapshot: Snapshot, settings: Settings): Graph {
    const keepsLayout =
      snapshot.entries === this.snapshot.entries &&
      settings === this.settings &&
      [...this.declared.settingsFiles, ...this.tree.symlinks].every((path) => isSameIn(snapshot, this.snapshot, path));
    const graph = new Graph(snapshot, settings, keepsLayout ? this.declared : undefined);
    graph.inherit(this);
    return graph;
  }

  /** Takes over the scans of unchanged files. Their whole texts would pile up in a long run, and are let go. */
  inherit(earlier: Graph): void {
    if (this.configKey() === earlier.configKey())
      this.adopt(earlier, (path) => isSameIn(this.snapshot, earlier.snapshot, path), false);
  }

  withAllUrls(): Graph {
    return new Graph(this.snapshot, { ...this.settings, allUrls: true }, this.declared, this.inferred);
  }

  withInferred(inferred: readonly Site[]): Graph {
    if (inferred.length + this.inferred.length === 0) return this;
    const graph = new Graph(this.snapshot, this.settings, this.declared, inferred);
    graph.adopt(this, () => true);
    return graph;
  }

  /** The graph after some files were rewritten or moved. What was read of the others is not read again. */
  edited(written: ReadonlyMap<string, Buffer>, moved: ReadonlyMap<string, string> = new Map()): Graph {
    const newFolder = (folder: string): string => {
      const files = this.tree.filesIn(folder);
      const [rest, to] = [files[0]?.slice(folder.length), moved.get(files[0] ?? '')];
      return folder && rest && to?.endsWith(rest) && files.every((path) => moved.has(path))
        ? to.slice(0, -rest.length)
        : folder;
    };
    const inferred =
      moved.size > 0 ? this.inferred.map((site) => withFoldersMoved(site as Site<Inferred>, newFolder)) : this.inferred;
    const graph = new Graph(overlay(this.snapshot, written, moved), this.settings, undefined, inferred);
    const arrived = new Set(moved.values());
    graph.adopt(this, (path) => !written.has(path) && !moved.has(path) && !arrived.has(path));
    return graph;
  }

  /** Whether the sites were read from this file. */
  holdsSettings(path: string): boolean {
    return this.layout.settingsFiles.has(path);
  }

  siteOf(path: string): Site {
    // Asked several times for each link, and mostly about the same page.
    if (path !== this.lastPlaced.path) this.lastPlaced = { path, site: siteAround(this.layout, path) };
    return this.lastPlaced.site as Site;
  }

  /** The site by whose rules a page is read: its own, unless only a symlink puts it in one. */
  private rendererOf(path: string): Site {
    const own = this.siteOf(path);
    return (generatorOf(own).isForge && this.linkedIn().get(path)) || own;
  }

  private readonly linkedIn = once(() => {
    const sites = this.tree.symlinks.length > 0 ? this.sites.filter((site) => !generatorOf(site).isForge) : [];
    return new Map(
      sites.flatMap((site) =>
        [...documentsOf(this, site)].flatMap(([shown, real]) => (shown === real ? [] : [[real, site] as const])),
      ),
    );
  });

  dialectOf(path: string): { dialect: Dialect; key: string } {
    const site = this.rendererOf(path);
    const family = this.formatOf(path)?.family;
    if ((family === 'html' || family === 'notebook') && !isRendered(this, site, path)) return NO_DIALECT;
    return remember(this.dialects, site, () => {
      const dialect = generatorOf(site).dialect(site);
      return { dialect, key: checksum(JSON.stringify(dialect, spelledOut)) };
    });
  }

  private readonly sitesWithFormats = once(() => this.sites.filter((site) => generatorOf(site).formatOf));

  protected formatBySite(path: string): Format | undefined {
    for (const site of this.sitesWithFormats()) {
      const format = generatorOf(site).formatOf?.(site, path);
      if (format) return this.isUnread(path) ? undefined : format;
    }
    return undefined;
  }

  private readonly isUnread = globMatcher(
    Object.entries(this.config.formats ?? {}).flatMap(([glob, name]) => (name === 'none' ? glob : [])),
  );

  idRulesOf(path: string): IdRules {
    return idRulesOf(this, path, this.rendererOf(path));
  }

  /** Differs whenever the config or a site's settings do. */
  readonly settingsKey: () => string = once(() =>
    checksum(JSON.stringify([this.configKey(), this.sites.map((site) => ({ ...site, evidence: '' }))])),
  );
}
