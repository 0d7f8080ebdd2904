// The pages of one snapshot, read when they are first needed.

import { checksum } from '../base/checksum.ts';
import { once, remember } from '../base/collections.ts';
import { type Decoded, decode, decodeOutline, type Outlined } from '../base/encoding.ts';
import { Outline } from '../base/outline.ts';
import { type Matcher, pathMatcher } from '../base/paths.ts';
import type { Config } from '../config/schema.ts';
import { emptyPage, type Page } from '../formats/page.ts';
import { type Format, type FormatFinder, formatFinder, MKDOCS_NAV } from '../formats/table.ts';
import { type Contents, overlay, PastLimit, type PathChange, type Snapshot } from '../git/snapshot.ts';
import { anchorsOf, type PageAnchors } from '../pages/anchors.ts';
import type { IdRules } from '../pages/slugs.ts';
import type { Place, Tree } from '../pages/tree.ts';
import type { Site } from '../sites/site.ts';
import { type Layout, layoutOf, SITE_KINDS, siteAround } from '../sites/table.ts';
import { idRulesOf } from './heading-ids.ts';

/** A file as an edit needs it. */
export interface Source extends Decoded {
  path: string;
  bytes: Buffer;
  /** Scanned with detail. */
  page: Page;
}

export interface KeyValueCache {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

export interface Settings {
  config: Config;
  /** URL prefixes that mean this repository's default branch. */
  ownUrls: string[];
  /** Otherwise `page` leaves out Markdown's links to the web, which are most of its links and cannot be broken by a commit. */
  allUrls?: boolean;
  caches?: Record<'pages' | 'verdicts' | 'summaries', KeyValueCache>;
  /** For a file that git may ignore. */
  readFromDisk?(path: string): Buffer | undefined;
  progress?(activity: string, done: number, total: number): void;
}

/** The questions that a computation asked (see questions.ts). Undefined if it looked at the whole tree. */
export type Reads = Set<string> | undefined;

interface Recording {
  reads: Reads;
  hasTrait: boolean;
}

/** Something about the whole tree that most edits leave as it is. Each includes the tree's paths. */
export type Trait = 'paths' | 'claims' | 'books';

export class Graph {
  readonly tree: Tree;
  readonly config: Config;
  readonly sites: Site[];
  /** Files that could not be read, and why. */
  readonly unreadable = new Map<string, string>();
  readonly isExcluded: Matcher;
  private readonly navigations: Set<string>;
  private readonly findFormat: FormatFinder;
  private readonly scanned = new Map<string, Page>();
  private readonly anchorSets = new Map<string, PageAnchors>();
  private readonly sources = new Map<string, Source | undefined>();
  private readonly views = new Map<unknown, unknown>();
  private lastAsked: { path?: string; format?: Format } = {};
  private recording: Recording | undefined;

  constructor(
    readonly snapshot: Snapshot,
    readonly settings: Settings,
    private readonly layout: Layout = layoutOf(snapshot, settings.config),
  ) {
    this.config = settings.config;
    this.tree = layout.tree;
    this.findFormat = formatFinder(this.config);
    this.isExcluded = pathMatcher(this.config.exclude ?? []);

    this.sites = layout.sites;
    this.navigations = new Set(this.sites.flatMap((site) => site.navigation ?? []));
  }

  /** The same settings on other files. `changes`, if given, are all that differs. */
  over(snapshot: Snapshot, changes?: readonly PathChange[]): Graph {
    const keepsLayout = changes?.every(
      ({ path, before, after }) =>
        before?.kind === 'file' && after?.kind === 'file' && !this.layout.settingsFiles.has(path),
    );
    return new Graph(snapshot, this.settings, keepsLayout ? this.layout : undefined);
  }

  withAllUrls(): Graph {
    return new Graph(this.snapshot, { ...this.settings, allUrls: true }, this.layout);
  }

  /** The graph after some pages were rewritten. What was read of the others is not read again. */
  edited(written: ReadonlyMap<string, Buffer>): Graph {
    const graph = this.over(overlay(this.snapshot, written));
    const isKept = (path: string): boolean => !written.has(path) && !this.unreadable.has(path);
    for (const [path, page] of this.scanned) if (isKept(path)) graph.scanned.set(path, page);
    for (const [path, source] of this.sources) if (isKept(path)) graph.sources.set(path, source);
    return graph;
  }

  /** Every file that can hold links and is not excluded. Edits keep the links of all of them. */
  readonly pages: () => string[] = once(() => {
    const pages: string[] = [];
    this.snapshot.entries.forEach(({ kind }, path) => {
      const format = kind === 'file' ? this.formatOf(path) : undefined;
      if (format && !this.isExcluded(path) && !(format.language ? FOREIGN_CODE : DEPENDENCY).test(path))
        pages.push(path);
    });
    return pages;
  });

  /** The pages whose problems are reported. */
  readonly checkedPages: () => string[] = once(() =>
    this.config.include ? this.pages().filter(pathMatcher(this.config.include)) : this.pages(),
  );

  formatOf(path: string): Format | undefined {
    // Asked several times for each link, and mostly about the same page.
    if (path !== this.lastAsked.path)
      this.lastAsked = { path, format: this.navigations.has(path) ? MKDOCS_NAV : this.findFormat(path) };
    return this.lastAsked.format;
  }

  siteOf(path: string): Site {
    return siteAround(this.sites, path);
  }

  idRulesOf(path: string): IdRules {
    return idRulesOf(this, path);
  }

  locate(path: string): Place | undefined {
    this.notePath('?', path);
    return this.tree.locate(path);
  }

  /** The files and folders that have this name, in any letter case. */
  named(name: string): string[] {
    this.notePath('*', name);
    return this.tree.byName().get(name.normalize().toLowerCase()) ?? [];
  }

  private readonly wantedUrls = once(() => {
    const mounted = Object.keys(this.config.mounts ?? {}).filter((prefix) => prefix.startsWith('http'));
    return this.settings.allUrls
      ? undefined
      : [...this.settings.ownUrls, ...mounted.map((prefix) => prefix.replace(/\/$/, ''))];
  });

  scan(path: string, source: string | Outline, detail: boolean): Page {
    const text = typeof source === 'string' ? new Outline(source) : source;
    const { dialect } = SITE_KINDS[this.siteOf(path).kind];
    try {
      return (
        this.formatOf(path)?.scan(text, { dialect, detail, urls: detail ? undefined : this.wantedUrls() }) ??
        emptyPage(detail)
      );
    } catch (error) {
      // V8's regular expressions run out of stack on a token with millions of parts.
      if (!(error instanceof RangeError)) throw error;
      this.giveUpOn(path, new PastLimit('one string, tag or line in it has millions of parts'));
      return emptyPage(detail);
    }
  }

  page(path: string): Page {
    this.note('=', path);
    return this.scannedPage(path);
  }

  private scannedPage(path: string): Page {
    if (!this.scanned.has(path)) this.load([path]);
    return this.scanned.get(path) as Page;
  }

  anchors(path: string): PageAnchors {
    this.note('#', path);
    // AsciiDoc's rules depend on other pages, and asking for them records that.
    const rules = this.formatOf(path)?.family === 'asciidoc' ? this.idRulesOf(path) : undefined;
    return remember(this.anchorSets, path, () => anchorsOf(this.scannedPage(path), rules ?? this.idRulesOf(path)));
  }

  /** Reads ahead, since one request for many files is far cheaper than many for one. */
  load(paths: Iterable<string>): void {
    const missing: string[] = [];
    for (const path of paths) {
      if (this.scanned.has(path)) continue;
      this.scanned.set(path, NO_PAGE);
      missing.push(path);
    }
    let done = 0;
    this.eachText(missing, (path, { text }) => {
      if (++done % 32 === 0) this.settings.progress?.('Reading pages', done, missing.length);
      if (text.chars) this.scanned.set(path, this.scan(path, text, false));
    });
  }

  /** Like `load`, through the cache: for jobs that look at most of the tree. */
  loadMany(paths: readonly string[]): void {
    const cache = paths.length > FEW_PAGES ? this.settings.caches?.pages : undefined;
    const unsaved = new Map<string, string>();
    for (const path of cache ? paths : []) {
      const key = this.cacheKey(path);
      const saved = key && cache?.get(key);
      if (key && saved === undefined) unsaved.set(path, key);
      else if (key && !this.scanned.has(path)) this.scanned.set(path, saved ? JSON.parse(saved) : NO_PAGE);
    }
    this.load(paths);
    for (const [path, key] of unsaved) {
      const json = JSON.stringify(this.scanned.get(path));
      if (!this.unreadable.has(path)) cache?.set(key, json === NO_PAGE_JSON ? '' : json);
    }
  }

  /** The path comes first, so that a pass over the pages asks for keys in their order. */
  cacheKey(path: string): string | undefined {
    const version = this.snapshot.version(path);
    return version && `${path} ${version} ${this.settingsKey()}`;
  }

  readonly settingsKey: () => string = once(() =>
    checksum(JSON.stringify([this.config, this.settings.ownUrls, this.settings.allUrls, this.sites])),
  );

  eachText(paths: Iterable<string>, visit: (path: string, file: Outlined) => void): void {
    const decodeAndVisit = (path: string, contents: Contents): void => {
      if (this.isReadable(path, contents)) visit(path, decodeOutline(contents, this.config.encoding));
    };
    this.snapshot.readEach([...paths], decodeAndVisit, true);
  }

  loadSources(paths: Iterable<string>): void {
    const missing = [...new Set(paths)].filter((path) => !this.sources.has(path));
    for (const path of missing) this.sources.set(path, undefined);
    this.snapshot.readEach(missing, (path, bytes) => {
      if (!this.isReadable(path, bytes)) return;
      const decoded = decode(bytes, this.config.encoding);
      this.sources.set(path, { ...decoded, path, bytes, page: this.scan(path, decoded.text, true) });
    });
  }

  source(path: string): Source | undefined {
    this.note('=', path);
    this.loadSources([path]);
    return this.sources.get(path);
  }

  /** Source code past a limit is data, such as a database dump, and has no doc blocks to miss. */
  private giveUpOn(path: string, error: Error): void {
    if (!(error instanceof PastLimit && this.formatOf(path)?.language)) this.unreadable.set(path, error.message);
  }

  private isReadable(path: string, contents: Contents): contents is Buffer {
    if (contents instanceof Error) this.giveUpOn(path, contents);
    return Buffer.isBuffer(contents);
  }

  /** Something derived from one page, built once, so that many misses do not each go through all its anchors. */
  tableFor<Table>(path: string, name: string, build: () => Table): Table {
    this.note('=', path);
    return remember(this.views, `${name} ${path}`, build) as Table;
  }

  /** Something derived from the whole tree, built once. Whatever asks for it is never cached. */
  view<View>(build: (graph: Graph) => View): View {
    if (this.recording) this.recording.reads = undefined;
    return remember(this.views, build, () => build(this)) as View;
  }

  /** For what follows from one trait, whatever it reads. Its users stay cached while that trait is unchanged. */
  given<Value>(trait: Trait, compute: () => Value): Value {
    this.note('!', trait);
    const { recording } = this;
    if (recording) recording.hasTrait = true;
    this.recording = undefined;
    try {
      return compute();
    } finally {
      this.recording = recording;
    }
  }

  /** Runs a computation and tells what it read, so that its result can be reused while those answers stay. */
  record<Value>(compute: () => Value): { value: Value; reads: Reads } {
    const recording: Recording = { reads: this.settings.caches && new Set(), hasTrait: false };
    this.recording = recording;
    try {
      const value = compute();
      return { value, reads: recording.reads };
    } finally {
      this.recording = undefined;
    }
  }

  /** A site looks for one page in dozens of places, and any trait answers for them all. */
  private notePath(sign: '?' | '*', subject: string): void {
    if (!this.recording?.hasTrait) this.note(sign, subject);
  }

  private note(sign: '?' | '*' | '=' | '#' | '!', subject: string): void {
    this.recording?.reads?.add(sign + subject);
  }
}

/** Scanning so few is quicker than opening the cache of scanned pages. */
const FEW_PAGES = 32;
const NO_PAGE = emptyPage(false);
const NO_PAGE_JSON = JSON.stringify(NO_PAGE);

const DEPENDENCY = /(?:^|\/)node_modules\//;
/** Its comments link to files that were left out when it was copied here. */
const FOREIGN_CODE = /(?:^|\/)(?:node_modules|vendor|third[_-]?party)\/|\.min\.\w+$/;
