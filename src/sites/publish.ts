// From a site's settings and its pages' front matter to its table.
import { frontMatterFields } from '../formats/front-matter.ts';
import { withUrlEnding } from './conventions.ts';
import { GENERATORS } from './generators.ts';
import { addHostRedirects } from './hosts.ts';
import { asBase, type Content, type Site } from './site.ts';
import { Table } from './table.ts';

export type Fields = Record<string, unknown>;

/** Picks what a site's table needs from front matter. Undefined if it needs nothing. */
export function fieldPicker(site: Site): ((frontMatter: string) => Fields) | undefined {
  const keys = GENERATORS[site.generator].frontMatterKeys?.(site).map((key) => key.toLowerCase());
  return keys && ((frontMatter) => frontMatterFields(frontMatter, keys));
}

export function publish(site: Site, content: Content): Table {
  const urls = site.given?.generator && site.given.urls;
  const table = new Table(content.isFile, urls && ((url, source) => withUrlEnding(url, source, urls)));
  GENERATORS[site.generator].publish?.(site, table, content);
  for (const folder of site.static ?? []) table.serve(folder);
  addHostRedirects(table, site.hostRedirects ?? [], site.base);
  for (const url of site.given?.open ?? []) table.open(asBase(url), 'open-by-setting');
  return table;
}
