// Anchors that links name without their page, as Quarto's cross references and Doxygen's `\ref` do.
import type { Page } from '../formats/page.ts';
import type { LinkRequest } from './site.ts';
import type { Label, Table } from './table.ts';

const scopeOf = (page: string): string => `labels of ${page}`;

/** The IDs that an author has set. */
export function explicitLabels({ headings, anchors }: Page): Omit<Label, 'source'>[] {
  return [...headings, ...anchors].flatMap(({ id }) => (id ? { name: id, id } : []));
}

/** `labels` are those of the page and of what it includes. */
export function publishLabels(table: Table, page: string, labels: readonly Label[]): void {
  for (const label of labels) {
    table.label(label);
    table.name(scopeOf(page), label.name, label.source);
  }
}

/** The page's own comes first, so that each translation keeps to itself. Letter case counts. */
export function labelNamed(name: string, { table, page }: LinkRequest, isSiteWide: boolean): Label | undefined {
  const source = table().named(scopeOf(page), name);
  if (source !== undefined) return { name, id: name, source };
  const label = isSiteWide ? table().labelled(name) : undefined;
  return label?.name === name ? label : undefined;
}
