// What a site is, and what litdoc asks of a generator.

import type { Doubt } from '../base/doubts.ts';
import { isWithin } from '../base/paths.ts';
import type { SiteConfig, SiteName } from '../config/schema.ts';
import type { Data, LinkTraits } from '../formats/data/data.ts';
import type { Fault } from '../formats/data/node.ts';
import type { Dialect } from '../formats/dialect.ts';
import type { Link, Page } from '../formats/page.ts';
import type { Family, Format } from '../formats/table.ts';
import type { IdRules } from '../pages/slugs.ts';
import type { MenuItem, Menus } from './menus.ts';
import type { Published } from './published.ts';
import type { RedirectMeans } from './redirects.ts';
import type { Meaning } from './rules.ts';
import type { Label, Route, Table } from './table.ts';

export interface Filled {
  folder: string;
  why: Doubt;
}

/** What a generator finds in its settings. Plain data, since it is cached. */
export interface SiteFacts<Settings = unknown> {
  /** The folder that the generator runs in. */
  home: string;
  /** The folders whose pages it renders, the main one first. */
  folders: string[];
  /** The URL path that it is served under, with a slash at both ends. Undefined where the settings do not tell. */
  base?: string;
  /** Its host's name, if the settings give one. */
  host?: string;
  /** Folders whose files are served from its root as they are. */
  static?: string[];
  /** The page that the build starts from, and fails without. */
  rootPage?: string;
  /** Set if plugins give pages more link definitions, or show docstrings in them. */
  extendsReferences?: boolean;
  /** By path: the files that it reads in another dialect than its pages. */
  dialects?: Record<string, Dialect>;
  /** Folders that are not whole in the tree, since the build fills them. */
  filled?: Filled[];
  /** Its templates use an asset without a link if its name has one of these words, and it is beside such a page. */
  covers?: { words: string[]; pages: string[] };
  /** AsciiDoc attributes for all its pages. */
  attributes?: Record<string, string>;
  /** The generator's own. Only what decides a verdict: any change here has every page judged again. */
  settings: Settings;
}

export interface Site<Settings = unknown> extends SiteFacts<Settings> {
  generator: SiteName | 'conventions' | 'inferred';
  /** Set if no settings tell of it, so that all that is known of it is a guess from its links. */
  isInferred?: boolean;
  /** Why litdoc believes in it. */
  evidence: string;
  /** The file or folder by which it was found. It need not exist where the user names the site. */
  config?: string;
  /** Its files of settings that cannot be read. One that `isVital` bears on all pages, unlike a folder's own menu. */
  faults?: (Fault & { isVital: boolean })[];
  /** Its entry in the `sites` setting. */
  given?: SiteConfig;
  /** From and to, as its host sees them. */
  hostRedirects?: [string, string][];
}

/** What a generator may look at to read its settings. Nothing is ever run. */
export interface Scout {
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  namesIn(folder: string): string[];
  filesIn(folder: string): string[];
  /** '' if there is no such file. Every line end is `\n`, and a CRLF has a blank before it, so that offsets hold. */
  text(path: string): string;
  /** Reads these ahead of `text`, since each request to git costs a process. */
  load(paths: Iterable<string>): void;
  /** A file of YAML, TOML, JSON, JavaScript, TypeScript or Python. */
  data(path: string): Data;
  /** The first fault that was met in each file given to `data`, or in what it imports. */
  readonly faults: Map<string, Fault>;
  /** Declares a text among the settings to be a link. It then comes to `Generator.meaning` like any other. */
  link(value: Data, traits: LinkTraits): void;
  /** Declares a link as `link` does, and gives the item of the navigation that holds it. */
  item(value: Data, traits: LinkTraits, label?: Data): MenuItem;
  /** For the generator to fill. It is no part of the site, so an edit of the navigation has no page judged again. */
  readonly menus: Menus;
  /** Declares a text to be the path of a file or folder, from `folder`, so that `mv` keeps it. Gives that path. */
  path(value: Data, folder: string): string | undefined;
}

/** What a generator makes its table from. Paths are those that it sees, through symlinks. */
export interface Content {
  isFile(path: string): boolean;
  filesIn(folder: string): string[];
  text(path: string): string | undefined;
  /** Of a page in the site's folders, with only `Generator.frontMatterKeys`. Undefined if it has none at all. */
  frontMatter(path: string): Record<string, unknown> | undefined;
  /** What `Generator.labels` finds in a page of the site's folders, and in the files that it includes. */
  labels(path: string): Label[];
}

/** For a generator whose pages declare names for one another. */
export interface Labels<Settings = unknown> {
  /** Looks at nothing but the page and the site's settings, since it is cached by them. */
  of(site: Site<Settings>, page: Page, headingIds: readonly string[]): Omit<Label, 'source'>[];
  /** The path that an include in the document at `page` means. */
  included(site: Site<Settings>, page: string, target: string): string | undefined;
}

/** Where a page's text is shown. Both are the page's own path, unless a symlink or an include puts it elsewhere. */
export interface Showing {
  /** The file that holds the text, under the name that the generator knows it by. */
  file: string;
  /** The page that it is part of. */
  page: string;
  /** The traits of the tag that includes `file`, if one does. */
  inclusion?: Pick<Link, 'scope' | 'selector'>;
}

/** The questions that a generator may ask while a link is judged. Their answers are part of the cached verdict. */
export interface Reader {
  isFile(path: string): boolean;
  text(path: string): string | undefined;
  /** Anywhere in the tree, in any letter case. */
  hasFileNamed(name: string): boolean;
  /** The name of the repository on its forge, if that is known. */
  repository?: string;
  /** The site's table. */
  table(): Published;
  /** All sites of this generator in the tree, with their tables. */
  siblings(): { site: Site; table(): Published }[];
}

export interface LinkRequest<Settings = unknown> extends Showing, Reader {
  site: Site<Settings>;
  link: Link;
  /** The destination's decoded path; never ''. */
  path: string;
  /** The first route of `page`. Undefined if it is not published. */
  route(): Route | undefined;
}

export interface AnchorRequest<Settings = unknown> extends Reader {
  site: Site<Settings>;
  path: string;
  /** The page itself, then what it includes. */
  pages: Page[];
  fragment: string;
  /** Whether another page has that ID. */
  isIdOf(path: string): boolean;
}

export interface Generator<Settings = unknown> {
  /** The ends of its config file's path, from its home. The first stands in where the `sites` setting names it. */
  readonly configs?: readonly string[];
  /** Matches other names that its config often has. They count in a folder that has none of `configs`. */
  readonly otherConfigs?: RegExp;
  /** For a generator that is known by a folder: matches that folder's path, which is then the `config`. */
  readonly configFolder?: RegExp;
  /** For pages whose config is in another repository: the name of their top page, and syntax that only it reads. */
  readonly withoutConfig?: { page: string; syntax: RegExp };
  /** For a forge or a wiki that is known by the remote: matches a web address at which the repository is shown. */
  readonly remote?: RegExp;
  /**
   * The sites that a config declares; none if the file is another program's. `folder` is set where the user says that
   * the pages are there: then a site must be given, though `config` may not exist.
   */
  read?(config: string, scout: Scout, folder?: string): SiteFacts<Settings>[];
  /** The formats that it renders. Default: Markdown. Others in its folders are read as anywhere else. */
  readonly families?: readonly Family[];
  /** The format of a file whose extension tells none, where the site's settings do. */
  formatOf?(site: Site<Settings>, path: string): Format | undefined;
  /** Where its sites are mostly published, if nothing says where. */
  readonly usualHost?: 'read-the-docs' | 'pages' | 'forge';
  /** Set for a forge, which shows each file at its path. */
  readonly isForge?: boolean;
  /** Set if `id` in front matter is the generator's own, and declares no ID for litdoc. */
  readonly ownsIdField?: boolean;
  /** Destinations with a scheme that are its own, and do not lead to the web. */
  readonly schemes?: RegExp;
  /** What `idprefix` and `idseparator` may be in its AsciiDoc, by settings that are not in the tree. */
  readonly otherAsciidocIds?: { prefix: string; separator: string };
  /** Whether a page in its folders is left to the forge, as a README beside the sources may be. */
  leavesOut?(site: Site<Settings>, path: string): boolean;
  /** The paths that are found by this file's or folder's path, and so move with it. They need not exist, and may be inside it. */
  companions?(site: Site<Settings>, path: string): string[];
  /** A plugin or script of the site that may change links or IDs in ways that litdoc does not know, as in "the plugin x". */
  unknownCode?(site: Site<Settings>): string | undefined;
  dialect(site: Site<Settings>): Dialect;
  ids(site: Site<Settings>): IdRules;
  /** The top-level keys that `publish` needs, in any letter case. A page without any is not parsed. */
  frontMatterKeys?(site: Site<Settings>): readonly string[];
  readonly labels?: Labels<Settings>;
  /** Fills the table. Without this, links are judged by their sources alone. */
  publish?(site: Site<Settings>, table: Table, content: Content): void;
  /** Where `mv --redirect` tells it of an old URL. */
  redirects?(site: Site<Settings>, config: string, scout: Scout): RedirectMeans;
  meaning(request: LinkRequest<Settings>): Meaning;
  /** For a full URL that starts with one of the repository's own addresses, if no file's path follows that. */
  atOwnUrl?(request: LinkRequest<Settings>, prefix: string): Meaning | undefined;
  /** For a fragment that no heading or ID of the page has: true if a layout or a tag makes it, or why one may. */
  otherAnchor?(request: AnchorRequest<Settings>): true | Doubt | undefined;
}

/** A base URL or its path, with a slash at both ends. */
export function asBase(url: string): string {
  return `/${url.replace(/^(?:\w+:)?\/\/[^/]*/, '')}/`.replace(/\/+/g, '/');
}

export function hostOf(url: string | undefined): string | undefined {
  return /^(?:\w+:)?\/\/([^/:]+)/.exec(url ?? '')?.[1]?.toLowerCase();
}

/** For a path that is not in the tree: why the build may have it all the same. */
export function whyAbsent({ filled }: SiteFacts, path: string): Doubt | undefined {
  return filled?.find(({ folder }) => isWithin(folder, path))?.why;
}
