// One file while it is drawn. A renderer puts tokens for the graph's links and anchors into the text, makes HTML of
// it by any means, and hands that back; `finish` sanitises it and turns the tokens into what they stand for.

import { remember } from '../../base/collections.ts';
import type { Span, TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { lacks, select } from '../../graph/select.ts';
import type { Addresses } from '../addresses.ts';
import type { Book } from '../book.ts';
import type { Body } from './body.ts';
import { destinationOf } from './destination.ts';
import { Marks } from './marks.ts';
import { partOf, type ShownFile } from './part.ts';

/** `html` is not sanitised yet, and holds tokens. */
export type Renderer = (rendering: Rendering) => Pick<Body, 'html' | 'layout'>;

/** A few files that include each other many times can stand for a page of any size. */
const INCLUDES = { depth: 16, count: 1000, characters: 8_000_000, inNestedRepeats: 30 };

export class Rendering {
  readonly graph: Graph;
  readonly marks = new Marks();
  readonly needs = new Set<Body['needs'][number]>();
  /** The page itself, and what it includes. */
  readonly parts = new Map<string, ShownFile>();
  private readonly including: string[] = [];
  private readonly included = { count: 0, characters: 0, inNestedRepeats: 0 };
  /** The files and regions that have been included. */
  private readonly seen = new Set<string>();
  /** For each part: how many in its chain of includes, itself among them, had been included before. */
  private readonly repeatsAbove = new WeakMap<ShownFile, number>();

  constructor(
    readonly book: Book,
    readonly path: string,
    readonly addresses: Addresses,
  ) {
    this.graph = book.graph;
  }

  /** The page's own text. It is read at the first use, which a renderer of binary files never makes. */
  get part(): ShownFile {
    return remember(this.parts, this.path, () => partOf(this.graph, this.path));
  }

  /**
   * A token for a link. As an `href` or `src` it becomes the address; in text it becomes a link that shows `written`.
   * If it gets lost, the link is listed at the end of the page.
   */
  link(link: Link, part: ShownFile = this.part, written: string = link.target): string {
    return this.marks.add({ kind: 'link', part, link, written, destination: destinationOf(this.graph, part, link) });
  }

  /** A link to the web needs no token, if its renderer makes a link of it anyway. */
  isPlainUrl(link: Link, part: ShownFile = this.part): boolean {
    const isPlain = /^(?:https?:\/\/|mailto:|data:)[^\s{]*$/i.test(link.target) && link.kind !== 'id';
    return isPlain && destinationOf(this.graph, part, link).kind === 'url';
  }

  /** A token that, anywhere within a heading element, gives it the ID of the part's heading of that index. */
  heading(index: number, part: ShownFile = this.part): string {
    const id = part.anchors.headingIds[index] ?? '';
    return this.marks.add({ kind: 'anchor', part, id, isHeading: true, written: '' });
  }

  /** A token that becomes an empty element with the ID. An element that has the ID already needs none. */
  anchor(id: string, part: ShownFile = this.part): string {
    return this.marks.add({ kind: 'anchor', part, id, isHeading: false, written: '' });
  }

  /** A token for HTML that holds nothing of the page's but escaped text, and no tokens. It is not sanitised. */
  trusted(html: string, written = ''): string {
    return this.marks.add({ kind: 'trusted', html, written });
  }

  /** A token for HTML that must get past the text's renderer. It is sanitised. */
  markup(html: string, written = '', isBlock = false): string {
    return this.marks.add({ kind: 'markup', html, written, isBlock });
  }

  /** For a `class` attribute: `classes('box', 'note')` comes out as `ld-box ld-note`. A page's own classes are dropped. */
  classes(...names: string[]): string {
    return names.map((name) => this.marks.own + name).join(' ');
  }

  /** For an `id` attribute that is no anchor of the graph, such as a line's. */
  id(name: string): string {
    return this.marks.own + name;
  }

  /** Draws the file that an include names, or the part of it. Undefined if there is none, or past a limit. */
  include<Drawn>(link: Link, from: ShownFile, draw: (part: ShownFile, spans: Span[]) => Drawn): Drawn | undefined {
    const { graph, including, included } = this;
    const place = destinationOf(graph, from, link);
    if (place.kind !== 'place' || place.isFolder) return undefined;
    const key = `${place.path}#${link.selector?.written ?? place.anchor ?? ''}`;
    const isCircle = !link.verbatim && [`${this.path}#`, ...including].includes(key);
    // The size explodes only where a part that is included twice includes another twice, so that has the tightest limit.
    const repeats = this.repeatsAbove.get(from) ?? 0;
    if (repeats > 1) included.inNestedRepeats++;
    const isPastLimit =
      (repeats > 0 && included.inNestedRepeats > INCLUDES.inNestedRepeats) ||
      including.length >= INCLUDES.depth ||
      ++included.count > INCLUDES.count ||
      included.characters > INCLUDES.characters;
    const bytes = isCircle || isPastLimit ? undefined : this.book.bytes(place.path);
    if (!bytes || bytes.length > INCLUDES.characters || bytes.subarray(0, 8000).includes(0)) return undefined;
    const showing = { file: place.path, page: this.path, inclusion: { scope: link.scope, selector: link.selector } };
    const part = { ...remember(this.parts, place.path, () => partOf(graph, place.path)), showing };
    const spans = select(part.text, link.selector);
    if (link.selector && spans.length === 0 && lacks(part.text, link.selector)) return undefined;
    for (const { start, end } of spans) included.characters += end - start;
    this.repeatsAbove.set(part, repeats + Number(this.seen.has(key)));
    this.seen.add(key);
    including.push(key);
    try {
      return draw(part, spans);
    } finally {
      including.pop();
    }
  }
}

/** A span of a text with the edits that lie in it. Of two that overlap, the one that starts first is made. */
export function withEdits(text: string, { start, end }: Span, edits: readonly TextEdit[]): string {
  let [result, done] = ['', start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done || edit.end > end) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done, end);
}
