import { folderOf, joinPath } from '../base/paths.ts';
import type { SiteName } from '../config/schema.ts';
import type { Dialect, Link } from '../formats/page.ts';
import type { Addressing, Form } from '../graph/addressing.ts';
import type { IdRules } from '../pages/slugs.ts';

/** One site in the tree. Plain data: cached verdicts hold only while it stays the same. */
export interface Site {
  kind: SiteName;
  /** The folder whose pages it renders. */
  folder: string;
  /** The folder of its config. */
  home: string;
  /** The URL path that the folder is served under, with a slash at both ends. */
  baseUrl?: string;
  /** Set if plugins or rewrites make pages that have no source at their URL. */
  generatesPages?: boolean;
  /** Which of the kind's ID rules the config picks; `custom` if that cannot be read from it. */
  idStyle?: string;
  /** Set if plugins give pages more link definitions, or show docstrings in them. */
  extendsReferences?: boolean;
  /** If set, only these pages are built. */
  built?: string[];
  /** A file of settings that names pages, and so has links of its own. */
  navigation?: string;
  /** An Antora component's name and attributes. */
  name?: string;
  attributes?: Record<string, string>;
}

/** What a kind of site may look at to find its instances. Nothing is ever executed. */
export interface Scout {
  has(path: string): boolean;
  /** '' if there is no such file. */
  text(path: string): string;
  paths(): Iterable<string>;
}

export interface AddressRequest {
  site: Site;
  from: string;
  link: Link;
  /** The destination's decoded path. */
  path: string;
  /** URLs that pages claim for themselves. */
  claimed: Form;
}

export interface SiteKind {
  /** Matches the end of its config file's path. */
  marker?: RegExp;
  /** The sites that a config file declares. */
  read?(configPath: string, scout: Scout): Site[];
  dialect: Dialect;
  ids(site: Site): IdRules;
  address(request: AddressRequest): Addressing;
  /** The URLs that a page has in place of the one that its path gives, or besides it. Both are from the site's folder. */
  claims?(path: string, frontMatter: string): string[];
}

export const GENERATED = 'the site may generate that page';

/** The text of a simple setting in YAML, TOML, JSON or JavaScript, read without running anything. */
export function setting(config: string, name: string, topLevel = true): string | undefined {
  const pattern = `${topLevel ? '^' : '(?<![\\w-])'}["']?${name}["']?[ \\t]*[:=][ \\t]*(?:["'\`]([^"'\`\\n]*)["'\`]|([^\\s#,[{]+))`;
  return new RegExp(pattern, 'mi')
    .exec(config)
    ?.slice(1)
    .find((value) => value !== undefined);
}

/** A folder that a config file names; its own if that one would be outside the tree. */
export function folderNamedBy(configPath: string, relative: string): string {
  return joinPath(folderOf(configPath), relative) ?? folderOf(configPath);
}

export function asBaseUrl(url: string | undefined): string {
  return `/${url?.replace(/^\w+:\/\/[^/]*/, '') ?? ''}/`.replace(/\/+/g, '/');
}

/** Whether a destination names a page by its URL, and not a file by its name. */
export function isPageUrl(path: string): boolean {
  return !/\.[a-zA-Z][a-zA-Z\d]{0,7}$/.test(path) || /\.html?$/.test(path);
}
