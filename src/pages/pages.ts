// The pages of one snapshot, read when they are first needed.

import { checksum } from '../base/checksum.ts';
import { type KeyValueCache, once, remember } from '../base/collections.ts';
import { type Decoded, decode, decodeOutline, type Outlined } from '../base/encoding.ts';
import { Outline } from '../base/outline.ts';
import { type Matcher, pathMatcher } from '../base/paths.ts';
import type { Span } from '../base/text.ts';
import type { Config } from '../config/schema.ts';
import type { Dialect } from '../formats/dialect.ts';
import { type Embedding, emptyPage, inTextOrder, type Link, type Page } from '../formats/page.ts';
import { type Format, type FormatFinder, formatFinder, SETTINGS_FORMAT } from '../formats/table.ts';
import { type Contents, PastLimit, type Snapshot } from '../git/snapshot.ts';
import { anchorsOf, type PageAnchors } from './anchors.ts';
import { Recorder, type Trait } from './reads.ts';
import type { IdRules } from './slugs.ts';
import type { Place, Tree } from './tree.ts';

/** A file as an edit needs it. */
export interface Source extends Decoded {
  path: string;
  bytes: Buffer;
  /** Scanned with detail. */
  page: Page;
  /** Set where `text` holds the page's own text escaped. Edits are planned without escapes, which `writeOf` adds. */
  embedding?: Embedding;
}

/** A span's text in the page's own syntax. */
export function textAt({ text, embedding }: Pick<Source, 'text' | 'embedding'>, { start, end }: Span): string {
  return embedding ? embedding.read(text.slice(start, end)) : text.slice(start, end);
}

export interface Settings {
  config: Config;
  /** URL prefixes that mean this repository's default branch. */
  ownUrls: string[];
  /** Otherwise `page` leaves out Markdown's links to the web, which are most of its links and cannot be broken by a commit. */
  allUrls?: boolean;
  caches?: Record<'verdicts' | 'summaries' | 'sites', KeyValueCache> & { pages?: KeyValueCache };
  /** For a file that git may ignore. */
  readFromDisk?(path: string): Buffer | undefined;
  progress?(activity: string, done: number, total: number): void;
}

/** Scanning so few is quicker than opening the cache of scanned pages. */
const FEW_PAGES = 32;
const NO_PAGE = emptyPage(false);
const NO_PAGE_JSON = JSON.stringify(NO_PAGE);

const DEPENDENCY = /(?:^|\/)node_modules\//;
/** Its comments link to files that were left out when it was copied here. */
const FOREIGN_CODE = /(?:^|\/)(?:node_modules|vendor|third[_-]?party)\/|\.min\.\w+$/;

/** What a page says depends on the site that it is in, and that is left to the graph. */
export abstract class Pages {
  readonly config: Config;
  /** Files that could not be read, and why. */
  readonly unreadable = new Map<string, string>();
  readonly isExcluded: Matcher;
  readonly reads = new Recorder();
  private readonly findFormat: FormatFinder;
  private readonly scanned = new Map<string, Page>();
  private readonly anchorSets = new Map<string, PageAnchors>();
  private readonly sources = new Map<string, Source | undefined>();
  private readonly usedSources = new Set<string>();
  private readonly views = new Map<unknown, unknown>();
  private lastAsked: { path?: string; format?: Format } = {};

  constructor(
    readonly snapshot: Snapshot,
    readonly settings: Settings,
    readonly tree: Tree,
    /** The links that sites find in their files of settings. No scan of one file could tell them. */
    readonly settingLinks: ReadonlyMap<string, readonly Link[]>,
  ) {
    this.config = settings.config;
    this.findFormat = formatFinder(this.config);
    this.isExcluded = pathMatcher(this.config.exclude ?? []);
  }

  /** `key` differs whenever the dialect does. */
  abstract dialectOf(path: string): { dialect: Dialect; key: string };
  abstract idRulesOf(path: string): IdRules;
  /** For a file whose extension means nothing elsewhere. */
  protected abstract formatBySite(path: string): Format | undefined;

  /** Takes over what was read of the files that are the same in both. */
  protected adopt(other: Pages, isSame: (path: string) => boolean, withSources = true): void {
    const isKept = (path: string): boolean =>
      isSame(path) &&
      !other.unreadable.has(path) &&
      !this.settingLinks.has(path) &&
      this.formatOf(path)?.name === other.formatOf(path)?.name &&
      this.dialectOf(path).key === other.dialectOf(path).key;
    for (const [path, page] of other.scanned) if (isKept(path)) this.scanned.set(path, page);
    for (const [path, source] of withSources ? other.sources : []) if (isKept(path)) this.sources.set(path, source);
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
    if (path !== this.lastAsked.path) {
      const holdsSettings = this.settingLinks.size > 0 && this.settingLinks.has(path);
      this.lastAsked = {
        path,
        format: this.findFormat(path) ?? (holdsSettings ? SETTINGS_FORMAT : this.formatBySite(path)),
      };
    }
    return this.lastAsked.format;
  }

  locate(path: string): Place | undefined {
    this.reads.note('place', path);
    return this.tree.locate(path);
  }

  /** The files and folders that have this name, in any letter case. */
  named(name: string): string[] {
    this.reads.note('name', name);
    return this.tree.byName().get(name.normalize().toLowerCase()) ?? [];
  }

  private readonly wantedUrls = once(() => {
    const mounted = Object.keys(this.config.mounts ?? {}).filter((prefix) => prefix.startsWith('http'));
    return this.settings.allUrls
      ? undefined
      : [...this.settings.ownUrls, ...mounted.map((prefix) => prefix.replace(/\/$/, ''))];
  });

  /** Any text, read as that file would be. */
  scan(path: string, source: string | Outline, detail: boolean): Page {
    const text = typeof source === 'string' ? new Outline(source) : source;
    const { dialect } = this.dialectOf(path);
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

  private withSettingLinks(path: string, page: Page): Page {
    const links = this.settingLinks.get(path);
    return links ? inTextOrder({ ...page, links: [...page.links, ...links] }) : page;
  }

  page(path: string): Page {
    this.reads.note('content', path);
    const page = this.scannedPage(path);
    return this.settingLinks.has(path)
      ? this.tableFor(path, 'settings', () => this.withSettingLinks(path, page))
      : page;
  }

  private scannedPage(path: string): Page {
    if (!this.scanned.has(path)) this.load([path]);
    return this.scanned.get(path) as Page;
  }

  anchors(path: string): PageAnchors {
    this.reads.note('anchors', path);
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
      const key = this.scanKey(path);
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

  /** Differs whenever a scan of the page would. The path comes first, so that a pass over the pages asks in order. */
  scanKey(path: string): string | undefined {
    const version = this.snapshot.version(path);
    return version && `${path} ${version} ${this.configKey()}${this.dialectOf(path).key}`;
  }

  protected readonly configKey: () => string = once(() =>
    checksum(JSON.stringify([this.config, this.settings.ownUrls, this.settings.allUrls])),
  );

  eachText(paths: Iterable<string>, visit: (path: string, file: Outlined) => void): void {
    const decodeAndVisit = (path: string, contents: Contents): void => {
      if (this.isReadable(path, contents)) visit(path, decodeOutline(contents, this.config.encoding));
    };
    this.snapshot.readEach([...paths], decodeAndVisit, true);
  }

  /** The text of a file of any kind; undefined if it cannot be read. */
  text(path: string): string | undefined {
    return this.tableFor(path, 'text', () => this.textOnce(path));
  }

  /** Like `text`, but it is not kept. */
  textOnce(path: string): string | undefined {
    let whole: string | undefined;
    this.eachText([path], (_, { text }) => {
      whole = text.whole();
    });
    return whole;
  }

  loadSources(paths: Iterable<string>): void {
    const missing = [...new Set(paths)].filter((path) => !this.sources.has(path));
    for (const path of missing) this.sources.set(path, undefined);
    this.snapshot.readEach(missing, (path, bytes) => {
      if (!this.isReadable(path, bytes)) return;
      const decoded = decode(bytes, this.config.encoding);
      const page = this.withSettingLinks(path, this.scan(path, decoded.text, true));
      this.sources.set(path, { ...decoded, path, bytes, page, embedding: this.formatOf(path)?.embedding });
    });
  }

  /** Forgets those not asked for since the last call. A pass over a large tree would otherwise keep all its text. */
  dropIdleSources(): void {
    for (const path of this.sources.keys()) if (!this.usedSources.has(path)) this.sources.delete(path);
    this.usedSources.clear();
  }

  source(path: string): Source | undefined {
    this.reads.note('content', path);
    this.loadSources([path]);
    this.usedSources.add(path);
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
    this.reads.note('content', path);
    return remember(this.views, `${name} ${path}`, build) as Table;
  }

  /** Something derived from the whole tree, built once. Whatever asks for it is never cached. */
  view<View>(build: (pages: this) => View): View {
    this.reads.noteWholeTree();
    return remember(this.views, build, () => build(this)) as View;
  }

  /** For what follows from one trait, whatever it reads. Its users stay cached while that trait is unchanged. */
  given<Value>(trait: Trait, compute: () => Value): Value {
    this.reads.note('trait', trait);
    return this.reads.unrecorded(compute);
  }
}
