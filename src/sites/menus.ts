// A site's navigation, as its generator reads it from the settings. `graph/navigation` finds the pages that it means.
import type { Data, SettingLink } from '../formats/data/data.ts';

export interface MenuItem {
  label?: Data;
  link?: SettingLink;
  items?: MenuItem[];
  /** It is a key of a map, and not an item of a list. */
  isKey?: boolean;
  /** Without its link it cannot stay as a group. */
  needsPage?: boolean;
  /** A page that no link names, such as one that a pattern matches. */
  page?: string;
  /** It stands for this folder's pages. In the folder's own menu, for those that the other items leave out. */
  folder?: string;
  /** It stands for the lists in this page. */
  contents?: string;
  /** In those lists, a link without a destination is a page that is not written yet. */
  hasDrafts?: boolean;
  /** It stands for the toctrees of the site's pages. */
  isToctrees?: boolean;
}

/** What a folder says of itself. */
export interface Submenu {
  label?: string;
  weight?: number;
  items?: MenuItem[];
}

/** How front matter orders the pages of a folder. Keys have dots between their steps, and the first that is set holds. */
export interface PageOrder {
  weight: string[];
  label: string[];
  /** The key that gives the title of the page above. */
  parent?: string;
  /** The keys under which a page puts itself in menus, each with a `parent` and a `weight`. */
  menus?: string[];
  /** What decides between equal weights. Default: pages before folders, then names. */
  ties?: 'name' | 'title';
  hasFractions?: boolean;
}

/** A list of pages that gives no order of reading, and is edited like the navigation. */
export interface SideList {
  /** A `bar` holds chosen ways into the site. `options` are a plugin's, and say how it treats the text of those pages. */
  kind: 'bar' | 'options';
  items: MenuItem[];
}

export interface Menus {
  /** Each is read from its first page to its last, as one version or language is. The main one is the first. */
  trees: MenuItem[][];
  sideLists: SideList[];
  /** By the path that an item may lead to. */
  submenus: Map<string, Submenu>;
  order?: PageOrder;
}

export const noMenus = (): Menus => ({ trees: [], sideLists: [], submenus: new Map() });

/** A tree for each folder of a site whose pages order themselves. */
export function orderByFolders(menus: Menus, folders: readonly string[], order?: PageOrder): void {
  menus.order = order;
  menus.trees.push(...folders.map((folder) => [{ folder }]));
}

/** The conventions of folders for which no generator speaks. */
export const USUAL_ORDER: PageOrder = {
  weight: ['weight', 'sidebar_position', 'nav_order'],
  label: ['linkTitle', 'sidebar_label'],
};
export const CONTENTS_STEM = /^(?:summary|toc|contents|_sidebar|nav)$/i;
/** The pages that may list those of their folder, the likeliest first. */
export const LISTING_STEMS = ['SUMMARY', 'README', 'index', '_index'];
