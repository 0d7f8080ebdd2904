// What the browser is told. Both sides import this, so it imports nothing.

/** Stands for a name in an address. */
export const NAME_SLOT = 'NAME-SLOT';
/** A data script sends this event to its own element, with its data as the detail. */
export const DATA_EVENT = 'litdoc-data';

/** The same for every page. Addresses are as seen from the page. */
export interface Settings {
  name: string;
  home: string;
  own: string;
  asset: string;
  rev?: string;
  live?: { events: string; revisions: string };
}

export interface PageState {
  path?: string;
  file?: string;
  /** Differs whenever the page does. */
  version?: string;
}

export interface Spelling {
  fromRoot: string;
  /** The folder in whose pages a relative path to the file is a link. */
  relativeIn?: string;
}

/** Addresses in data are as seen from its script. */
export type NavEntry = [title: string, href: string, children?: NavEntry[]];

export interface NavData {
  contents: NavEntry[];
  /** Every file and folder. A folder's path ends with a slash, and is followed by that of its README, if any. */
  files: [path: string, href: string, readme?: string][];
  textShards: number;
}

export interface GraphData {
  nodes: [path: string, title: string, href: string][];
  edges: [from: number, to: number][];
}

export interface PageText {
  title: string;
  href: string;
  sections: [anchor: string, title: string, text: string][];
  /** The section of each anchor that is no heading. */
  inner: [anchor: string, section: number][];
}

export type TextShard = [path: string, text: PageText][];

/** Sections are numbered through all pages, in this order. */
export interface SearchHead {
  pages: [path: string, sections: number][];
  /** For each field, the number of words in each section. */
  lengths: number[][];
  termShards: number;
}

/** For each field: the gap since the last section that has the term, and the term's count there, and so on. */
export type TermShard = [term: string, ...postings: number[][]][];

export const SEARCH_FIELDS = ['heading', 'page', 'text'] as const;

export function shardOf(key: string, shards: number): number {
  let hash = 2166136261;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 16777619);
  return (hash >>> 8) % shards;
}
