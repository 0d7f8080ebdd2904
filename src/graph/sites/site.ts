import type { SiteName } from '../../config/schema.ts';
import type { Dialect, Link } from '../../formats/page.ts';
import type { Addressing } from '../addressing.ts';
import type { IdRules } from '../slugs.ts';

/** One site in the tree. Plain data: cached verdicts hold only while it stays the same. */
export interface Site {
  kind: SiteName;
  /** The folder whose pages it renders. */
  folder: string;
  /** The folder of its config. */
  home: string;
  /** The URL path that the site is served under, with a slash at both ends. */
  baseUrl?: string;
  /** Folders that are copied to the site's root. */
  staticFolders?: string[];
  /** Set if plugins or rewrites make pages that have no source at their URL. */
  generatesPages?: boolean;
  /** Set if the config changes how headings get their IDs, in a way that cannot be read from it. */
  customIds?: boolean;
  /** Which of the kind's ID rules the config picks. */
  idStyle?: string;
  /** If set, only these pages are built. */
  built?: string[];
  /** A file of settings that names pages, and so has links of its own. */
  navigation?: string;
}

/** What a kind of site may look at to find its instances. Nothing is ever executed. */
export interface Scout {
  has(path: string): boolean;
  text(path: string): string;
}

export interface AddressRequest {
  site: Site;
  from: string;
  link: Link;
  /** The destination's decoded path. */
  path: string;
}

export interface SiteKind {
  /** Matches the paths of its config files. */
  marker?: RegExp;
  /** The sites that a config file declares. */
  read?(configPath: string, scout: Scout): Site[];
  dialect: Dialect;
  ids(site: Site): IdRules;
  address(request: AddressRequest): Addressing;
  /** The URL that a page's front matter claims, relative to the site's root. */
  claimedUrls?(site: Site, path: string, frontMatter: Record<string, unknown>): string[];
}
