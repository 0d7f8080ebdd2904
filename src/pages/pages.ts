// The pages of one snapshot, read when they are first needed.

import { type Decoded, decode, decodeOutline, type Outlined } from '../base/encoding.ts';
import { TooManyParts } from '../base/limits.ts';
import { Outline } from '../base/outline.ts';
import { type Matcher, pathMatcher } from '../base/paths.ts';
import type { Span } from '../base/text.ts';
import type { Dialect } from '../formats/dialect.ts';
import { type Embedding, emptyPage, inTextOrder, type Link, type Page } from '../formats/page.ts';
import { dialectIn, type Format, type FormatFinder, formatFinder, SETTINGS_FORMAT } from '../formats/table.ts';
import { type Contents, PastLimit } from '../git/snapshot.ts';
import { type Definition, query } from '../store/query.ts';
import { anchorsOf, type PageAnchors } from './anchors.ts';
import { Files } from './files.ts';
import type { IdRules } from './slugs.ts';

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

/** After so many pages were read one at a time, the rest are read together. */
const FEW_PAGES = 4;
const NO_PAGE = emptyPage(false);

const DEPENDENCY = /(?:^|\/)node_modules\//;
/** Its comments link to files that were left out when it was copied here. */
const FOREIGN_CODE = /(?:^|\/)(?:node_modules|vendor|third[_-]?party)\/|\.min\.\w+$/;

const pageList = query('pages', (pages: Pages) => {
  const { paths, symlinks, submodules } = pages.tree.listing;
  const others = new Set([...symlinks, ...submodules]);
  return paths.filter((path) => {
    const format = others.has(path) ? undefined : pages.formatOf(path);
    return format && !pages.isExcluded(path) && !(format.language ? FOREIGN_CODE : DEPENDENCY).test(path);
  });
});

const checkedList = (pages: Pages): string[] =>
  pages.config.include ? pages.pages().filter(pathMatcher(pages.config.include)) : pages.pages();

const scannedPage = query('page', (pages: Pages, path: string) => pages.readPage(path));

const withSettingLinks = (pages: Pages, path: string): Page =>
  withLinks(scannedPage(pages, path), pages.settingLinksIn(path));

const withLinks = (page: Page, links: readonly Link[]): Page =>
  links.length > 0 ? inTextOrder({ ...page, links: [...page.links, ...links] }) : page;

const anchorsIn = (pages: Pages, path: string): PageAnchors =>
  anchorsOf(scannedPage(pages, path), pages.idRulesOf(path));

const wholeText = (pages: Pages, path: string): string | undefined => pages.textOnce(path);

/** What a page says depends on the site that it is in, and that is left to the graph. */
export abstract class Pages extends Files {
  readonly isExcluded: Matcher = pathMatcher(this.config.exclude ?? []);
  private readonly findFormat: FormatFinder = formatFinder(this.config);
  private readonly failures = new Map<string, string>();
  private readonly sources = new Map<string, Source | undefined>();
  private readonly usedSources = new Set<string>();
  private lastAsked: { path?: string; format?: Format } = {};
  private singleReads = 0;
  private isLoading = false;

  abstract dialectOf(path: string): Dialect;
  abstract idRulesOf(path: string): IdRules;
  /** Whether sites find links in this file of their settings. No scan of one file could tell them. */
  abstract hasSettingLinks(path: string): boolean;
  abstract settingLinksIn(path: string): readonly Link[];
  /** The starts of the web URLs that may lead back into this tree. */
  protected abstract ownPrefixes(): readonly string[];
  /** For a file whose extension means nothing elsewhere. */
  protected abstract formatBySite(path: string): Format | undefined;

  /** The files that were asked for so far and could not be read, each with the reason. A rule asks `Page.unread`. */
  get unreadable(): ReadonlyMap<string, string> {
    this.store.noteUntracked();
    return this.failures;
  }

  /** Takes over the sources of the files that are the same in both. */
  protected adoptSources(other: Pages, isSame: (path: string) => boolean): void {
    for (const [path, source] of other.sources) if (source && isSame(path)) this.sources.set(path, source);
  }

  /** Every file that can hold links and is not excluded. Edits keep the links of all of them. */
  pages(): string[] {
    return pageList(this);
  }

  /** The pages whose problems are reported. */
  checkedPages(): string[] {
    return this.memo(checkedList);
  }

  formatOf(path: string): Format | undefined {
    // Asked several times for each link, and mostly about the same page.
    if (path !== this.lastAsked.path) this.lastAsked = { path, format: this.findFormat(path) };
    return this.lastAsked.format ?? (this.hasSettingLinks(path) ? SETTINGS_FORMAT : this.formatBySite(path));
  }

  /** Any text, read as that file would be. */
  scan(path: string, source: string | Outline, detail: boolean): Page {
    const text = typeof source === 'string' ? new Outline(source) : source;
    const format = this.formatOf(path);
    const dialect = dialectIn(format, this.dialectOf(path));
    try {
      return (
        format?.scan(text, {
          dialect,
          detail,
          urls: detail || this.settings.allUrls ? undefined : this.ownPrefixes(),
        }) ?? emptyPage(detail)
      );
    } catch (error) {
      // V8's regular expressions run out of stack on a token with millions of parts.
      if (!(error instanceof RangeError)) throw error;
      this.giveUpOn(
        path,
        new PastLimit(
          error instanceof TooManyParts ? error.message : 'one string, tag or line in it has millions of parts',
        ),
      );
      return emptyPage(detail);
    }
  }

  /** Scans the file without the cache. Other code calls `page`. */
  readPage(path: string): Page {
    if (!this.isLoading && ++this.singleReads === FEW_PAGES) this.loadChanged(path);
    let page = NO_PAGE;
    this.eachText([path], (_, { text }) => {
      if (text.chars) page = this.scan(path, text, false);
    });
    const why = this.failures.get(path);
    return why ? { ...page, unread: { why, isWithheld: this.snapshot.withheld?.has(path) === true } } : page;
  }

  /** Checking what an earlier run found asks for one changed page after the other, and each would cost a process. */
  private loadChanged(besides: string): void {
    const { store } = this;
    store.aside(() =>
      this.load(this.pages().filter((path) => path !== besides && store.wasAsked(scannedPage.definition, [path]))),
    );
  }

  page(path: string): Page {
    return this.hasSettingLinks(path) ? this.memo(withSettingLinks, path) : scannedPage(this, path);
  }

  anchors(path: string): PageAnchors {
    return this.memo(anchorsIn, path);
  }

  /** Scans pages ahead of their use, since one request for many files is far cheaper than many for one. */
  load(paths: Iterable<string>): void {
    const { isLoading } = this;
    this.isLoading = true;
    try {
      this.readAhead(scannedPage, paths, 'Reading pages');
    } finally {
      this.isLoading = isLoading;
    }
  }

  /** Loads those pages for which a query of one page has to be computed. */
  loadFor({ definition }: { definition: Definition }, paths: readonly string[]): void {
    this.load(paths.filter((path) => !this.store.knows(definition, [path])));
  }

  eachText(paths: Iterable<string>, visit: (path: string, file: Outlined) => void): void {
    const decodeAndVisit = (path: string, contents: Contents): void => {
      if (this.isReadable(path, contents)) visit(path, decodeOutline(contents, this.config.encoding));
    };
    this.readEach([...paths], decodeAndVisit, true);
  }

  /** The text of a file of any kind; undefined if it cannot be read. */
  text(path: string): string | undefined {
    return this.memo(wholeText, path);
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
    this.readEach(missing, (path, bytes) => {
      if (!this.isReadable(path, bytes)) return;
      const decoded = decode(bytes, this.config.encoding);
      const page = withLinks(this.scan(path, decoded.text, true), this.settingLinksIn(path));
      this.sources.set(path, { ...decoded, path, bytes, page, embedding: this.formatOf(path)?.embedding });
    });
  }

  /** Forgets those not asked for since the last call. A pass over a large tree would otherwise keep all its text. */
  dropIdleSources(): void {
    for (const path of this.sources.keys()) if (!this.usedSources.has(path)) this.sources.delete(path);
    this.usedSources.clear();
  }

  source(path: string): Source | undefined {
    // Sources are too large for the store to hold, so what each is made from is read here, for the record.
    if (this.store.isRecording) {
      this.noteContents(path);
      this.dialectOf(path);
      this.page(path);
    }
    this.loadSources([path]);
    this.usedSources.add(path);
    return this.sources.get(path);
  }

  /** Source code past a limit is data, such as a database dump, and has no doc blocks to miss. */
  private giveUpOn(path: string, error: Error): void {
    if (error instanceof PastLimit && this.formatOf(path)?.language) return;
    this.failures.set(path, error.message);
    // Keeps the result out of the cache, so that each run meets the failure again and reports it.
    this.store.noteUntracked();
  }

  private isReadable(path: string, contents: Contents): contents is Buffer {
    if (contents instanceof Error) this.giveUpOn(path, contents);
    return Buffer.isBuffer(contents);
  }
}
