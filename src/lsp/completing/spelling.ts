// Writes a new destination as the page's other links are written, or else as its site would have it.

import { once } from '../../base/collections.ts';
import { extensionOf, folderOf, nameOf } from '../../base/paths.ts';
import { hasScheme } from '../../formats/destination.ts';
import type { Graph } from '../../graph/graph.ts';
import { meaningOf } from '../../graph/meanings.ts';
import { tableOf } from '../../graph/publication.ts';
import type { Address, Found } from '../../graph/resolution.ts';
import { resolve } from '../../graph/resolve.ts';
import { showingsOf } from '../../graph/showings.ts';
import { type Model, respell } from '../../graph/spell.ts';
import { isDocument } from '../../pages/titles.ts';
import type { Rule } from '../../sites/rules.ts';
import type { Showing } from '../../sites/site.ts';
import { isShortXref, reaches } from './check.ts';
import type { Slot } from './slot.ts';

const MOST_NEIGHBOURS = 20;
const MOST_EXAMPLES = 15;

const isRooted = (path: string): boolean => path.startsWith('/');

/** A link to another page that is written as most of those in this page and its folder are. */
function exampleFor({ graph, source, link }: Slot, folder: string): Found | undefined {
  const beside = graph.pages().filter((path) => folderOf(path) === folderOf(source.path) && path !== source.path);
  const examples: Found[] = [];
  for (const from of [source.path, ...beside.slice(0, MOST_NEIGHBOURS)]) {
    for (const other of graph.page(from).links) {
      const isAlike = other.kind === link.kind && other.scope === link.scope && !hasScheme(other.target);
      if (!isAlike || other.target.startsWith('#') || examples.length >= MOST_EXAMPLES) continue;
      // What is being typed is no example, even if it happens to work.
      if (from === source.path && other.start === link.start) continue;
      const found = resolve(graph, from, other);
      if (found.status !== 'found' || found.unpublished || !found.manner || !isDocument(graph, found.place.path))
        continue;
      if (!folder || isRooted(folder) === isRooted(found.path)) examples.push(found);
    }
    if (examples.length > 0) break;
  }
  const styleOf = ({ path }: Found): string => `${isRooted(path)} ${path.endsWith('/') || extensionOf(path)}`;
  const votes = (one: Found): number => examples.filter((other) => styleOf(other) === styleOf(one)).length;
  return examples.toSorted((a, b) => votes(b) - votes(a))[0];
}

export class Speller {
  readonly showing: Showing;
  private readonly graph: Graph;

  /** `folder` is what was typed up to the last slash, decoded. */
  constructor(
    private readonly slot: Slot,
    private readonly folder: string,
  ) {
    this.graph = slot.graph;
    this.showing = showingsOf(slot.graph, slot.source.path)[0] as Showing;
  }

  rulesFor(path: string): Rule[] {
    return meaningOf(this.graph, this.showing, { ...this.slot.link, target: path }, path).rules;
  }

  private readonly example = once(() => exampleFor(this.slot, this.folder));

  /** How a destination would look that starts as the typed one does. */
  private *manners(target: string): Iterable<Pick<Model, 'path' | 'manner'>> {
    const { graph, folder, slot } = this;
    const example = isDocument(graph, target) ? this.example() : undefined;
    if (example?.manner) {
      const name = nameOf(example.path.replace(/\/$/, '')) + (example.path.endsWith('/') ? '/' : '');
      const path = folder ? folder + name : slot.link.kind === 'wiki' ? name : example.path;
      yield { path, manner: { ...example.manner, showing: undefined } };
    }
    const plain = (folder || (slot.link.kind === 'import' ? './' : '')) + nameOf(target);
    const rules = this.rulesFor(plain);
    const fits = (rule: Rule): boolean =>
      rule.kind === 'url' || (rule.prefix ? folder.startsWith(rule.prefix) : !isRooted(folder));
    const index = Math.max(0, rules.findIndex(fits));
    const rule = rules[index];
    if (rule?.kind === 'url') {
      const url = tableOf(graph, graph.siteOf(this.showing.page)).routesOf(target)[0]?.url ?? '';
      const manner = { rule: index, prefix: isRooted(folder) ? '/' : '' };
      yield { path: `${folder}x${url.endsWith('/') ? '/' : extensionOf(url)}`, manner };
    } else {
      // A wiki link names a note without its extension.
      const ending =
        slot.link.kind === 'wiki' && isDocument(graph, target) ? (['', extensionOf(target)] as const) : undefined;
      yield {
        path: plain + (graph.tree.folders.has(target) ? '/' : ''),
        manner: { rule: index, prefix: rule?.prefix ?? '', ending },
      };
    }
  }

  /** Undefined if no destination reaches the place from here. */
  spell({ path, fragment }: Address): string | undefined {
    const { graph, slot } = this;
    const { source } = slot;
    const link = { ...slot.link, target: '' };
    for (const manner of this.manners(path)) {
      const model = { ...manner, link, raw: '', target: '', encoding: source.encoding };
      let text = respell(graph, source.path, model, { path, fragment: fragment ?? null });
      // Without it, the name of a file would be taken for an ID.
      if (text && isShortXref(slot) && !text.includes('#')) text += '#';
      if (text && reaches(slot, text, path)) return text;
    }
    return undefined;
  }
}
