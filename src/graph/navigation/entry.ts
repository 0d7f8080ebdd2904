// An entry of the navigation.
import type { Span } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import { titleOf } from '../../pages/titles.ts';
import type { PageOrder } from '../../sites/menus.ts';
import type { Graph } from '../graph.ts';
import { referenceOf } from '../references.ts';

/** Where and how an entry stands in a file. */
export interface Written {
  file: string;
  /** An item or a key of settings, a row of a page's lists, a line of a toctree, or an AsciiDoc include. */
  form: 'item' | 'key' | 'row' | 'toctree' | 'include';
  /** Its span is the destination's. */
  link?: Link;
  /** Left out where the page's title is shown. It has no span where escapes or a computation spell it. */
  label?: { text: string; span?: Span };
  /** Its own line in a page. In settings, `SettingsEditor.stepsTo` finds the whole entry from its link. */
  whole?: Span;
  /** Without its link it cannot stay as a group. */
  needsPage?: boolean;
}

export interface NavEntry {
  title: string;
  /** A file or folder of the tree. Left out for a group without a page, and for a link that is broken or leads away. */
  path?: string;
  fragment?: string;
  children: NavEntry[];
  /** Left out where a folder or a pattern brings the page in. */
  written?: Written;
  /** Its link leads to a folder, or to another file of entries, and `path` is only the index page of that. */
  isSubmenu?: boolean;
  /** Set where the page's own front matter gives its place. */
  order?: PageOrder;
}

/** Deeper lists are cut off, so that no file can exhaust the stack. */
export const DEEPEST = 24;

export function entryFor(graph: Graph, written: Written, children: NavEntry[] = []): NavEntry {
  const { file, link, label } = written;
  const reference = link && referenceOf(graph, file, link);
  if (!reference || reference.missing || graph.locate(reference.path)?.kind === 'opaque')
    return { title: label?.text ?? link?.target ?? '', children, written };
  const { path, fragment } = reference;
  return { title: label?.text.trim() || titleOf(graph, path), path, fragment, children, written };
}

/** Each before its children. */
export function flattened(entries: readonly NavEntry[]): NavEntry[] {
  return entries.flatMap((entry) => [entry, ...flattened(entry.children)]);
}

/** Each once, at its first place. */
export function pathsIn(entries: readonly NavEntry[]): string[] {
  return [...new Set(flattened(entries).flatMap(({ path }) => path ?? []))];
}
