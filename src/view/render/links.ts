// Turns the links' tokens into addresses, and takes away every other address that is not the web's.
import type { Element, ElementContent, Root } from 'hast';
import { groupBy, remember } from '../../base/collections.ts';
import { decodePercents } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import type { FileProblem } from '../../lint/problem.ts';
import type { Anchors } from './anchors.ts';
import type { Destination } from './destination.ts';
import { addClass, attribute, element, type Parent, raw, text, textOf } from './elements.ts';
import type { LinkMark } from './marks.ts';
import { problemAnchor, problemMark } from './problems.ts';
import type { Rendering } from './rendering.ts';
import { LINK_SCHEMES } from './sanitise.ts';

const SAFE_URL = new RegExp(`^(?:(?:${LINK_SCHEMES.join('|')}):|//)`, 'i');
const IMAGE_URL = /^(?:(?:https?:)?\/\/|data:image\/)/i;
const ADDRESSES = new Set(['href', 'src', 'srcset', 'poster']);
const NOT_IN_GRAPH = 'Not judged: litdoc does not follow this link';

/** In a page that is opened from disk, `//host` would mean a network share. */
const withScheme = (url: string): string => (url.startsWith('//') ? `https:${url}` : url);

/** An ID link that is not synced yet has a problem, but works. */
const isBroken = ({ link, destination }: LinkMark, problemMarks: readonly Element[]): boolean =>
  problemMarks.length > 0 && !(link.kind === 'id' && destination.kind !== 'nowhere');

export class Links {
  private readonly drawn = new Set<Link>();
  private readonly problemsByFile = new Map<string, Map<number, FileProblem[]>>();
  private readonly shownProblems = new Set<string>();

  constructor(
    private readonly rendering: Rendering,
    private readonly anchors: Anchors,
  ) {}

  draw(root: Root): void {
    this.drawIn(root, undefined);
    // Listing a link draws it, so one that is included twice is listed once.
    const items = this.rendering.marks.all.flatMap((mark) =>
      mark.kind === 'link' && !this.drawn.has(mark.link) && this.isWorthListing(mark)
        ? [text(' '), ...this.linkInText(mark, mark.link.target)]
        : [],
    );
    if (items.length > 0) root.children.push(element('p', { class: 'ld-also' }, [text('Also refers to'), ...items]));
    // Such as a stale region, or text that was meant to be a link.
    for (const [start, problems] of this.problemsIn(this.rendering.path)) {
      if (this.shownProblems.has(problemAnchor(problems[0] as FileProblem))) continue;
      const spot = this.anchors.spotNear(start);
      addClass(spot, 'ld-page-problem');
      spot.children.push(this.markOf(problems, true));
    }
  }

  private isWorthListing(mark: LinkMark): boolean {
    if (this.problemsOf(mark).length > 0) return true;
    return mark.destination.kind === 'place' && !(mark.link.unused && mark.link.label !== undefined);
  }

  private problemsIn(path: string): Map<number, FileProblem[]> {
    const { book, graph } = this.rendering;
    return remember(this.problemsByFile, path, () =>
      groupBy(graph.formatOf(path) ? book.problems(path) : [], ({ start }) => start),
    );
  }

  private problemsOf({ part, link }: LinkMark): FileProblem[] {
    return this.problemsIn(part.path).get(part.stored(link.start) ?? -1) ?? [];
  }

  /** A definition may have many uses, and only the first has the ID. */
  private markOf(problems: FileProblem[], isOwn: boolean): Element {
    const { addresses, path } = this.rendering;
    const anchor = problemAnchor(problems[0] as FileProblem);
    const hasId = isOwn && !this.shownProblems.has(anchor);
    if (hasId) this.shownProblems.add(anchor);
    return problemMark(problems, hasId ? addresses.elementId(path, anchor) : undefined);
  }

  /** Notes that the link is on the page, and gives the mark of its problems. */
  private marksOf(mark: LinkMark): Element[] {
    this.drawn.add(mark.link);
    const problems = this.problemsOf(mark);
    return problems.length > 0 ? [this.markOf(problems, mark.part.path === this.rendering.path)] : [];
  }

  private lead(node: Element, destination: Destination, isMarked = false): void {
    const { addresses, path: here } = this.rendering;
    const { properties } = node;
    delete properties.href;
    if (isMarked) addClass(node, 'ld-broken');
    if (destination.kind === 'place') {
      const { anchor, note } = destination;
      const path = anchor && this.anchors.shows(destination.path, anchor) ? here : destination.path;
      Object.assign(properties, { href: addresses.page(path, anchor), 'data-path': path, 'data-anchor': anchor });
      properties.title ??= note;
    } else if (destination.kind === 'url' && SAFE_URL.test(destination.url)) {
      Object.assign(properties, { href: withScheme(destination.url), rel: 'noreferrer' });
    } else if (!isMarked) {
      addClass(node, 'ld-unjudged');
      properties.title = destination.kind === 'url' ? NOT_IN_GRAPH : destination.note;
    }
  }

  private linkInText(mark: LinkMark, shown: string): Element[] {
    const node = element('a', {}, [text(shown)]);
    const after = this.marksOf(mark);
    this.lead(node, mark.destination, isBroken(mark, after));
    return [node, ...after];
  }

  /** Returns the marks that must follow it. */
  private drawLink(node: Element): Element[] {
    const { marks, addresses, path } = this.rendering;
    const href = attribute(node, 'href');
    if (href === undefined) return [];
    const [mark] = marks.linksIn(href);
    const after = mark ? this.marksOf(mark) : [];
    const fragment = href.startsWith('#') ? decodePercents(href.slice(1)) : '';
    const note = this.anchors.local.get(fragment);
    if (mark) this.lead(node, mark.destination, isBroken(mark, after));
    else if (note) node.properties.href = addresses.page(path, note);
    else if (this.anchors.has(fragment)) this.lead(node, { kind: 'place', path, anchor: fragment });
    else this.lead(node, { kind: 'url', url: marks.written(href) });
    if (mark && node.children.length === 0 && !node.properties.id) node.children.push(text(mark.link.target));
    return after;
  }

  /** Undefined if nothing can be loaded from there. Only images may come from the web. */
  private sourceOf(written: string, isImage: boolean, after: Element[]): string | undefined {
    const { marks, addresses } = this.rendering;
    const [mark] = marks.linksIn(written);
    const destination: Destination = mark?.destination ?? { kind: 'url', url: marks.written(written) };
    if (mark) after.push(...this.marksOf(mark));
    if (destination.kind === 'place') return destination.isFolder ? undefined : addresses.raw(destination.path);
    return destination.kind === 'url' && isImage && IMAGE_URL.test(destination.url)
      ? withScheme(destination.url)
      : undefined;
  }

  private drawMedia(node: Element): Element[] {
    const { properties, tagName } = node;
    const after: Element[] = [];
    const [src, poster, srcset] = ['src', 'poster', 'srcset'].map((name) => attribute(node, name));
    properties.src = src && this.sourceOf(src, tagName === 'img', after);
    properties.poster = poster && this.sourceOf(poster, true, after);
    const candidates = [...(srcset ?? '').matchAll(/([^\s,]\S*?)(?:,(?=\s|$)|\s+([\d.]+[wx])|(?=\s|$))/g)].flatMap(
      ([, url = '', size = '']) => {
        const source = this.sourceOf(url, true, after);
        return source ? `${source.replaceAll(' ', '%20')} ${size}`.trim() : [];
      },
    );
    properties.srcset = candidates.join(', ') || undefined;
    if (tagName === 'video' || tagName === 'audio') Object.assign(properties, { controls: true, preload: 'metadata' });
    if (tagName !== 'img') {
      if (src && !properties.src && SAFE_URL.test(src))
        after.push(element('a', { href: withScheme(src), rel: ['noreferrer'] }, [text(src)]));
    } else if (properties.src || properties.srcset) {
      Object.assign(properties, { alt: properties.alt ?? '', loading: 'lazy', referrerpolicy: 'no-referrer' });
    } else {
      const name = this.rendering.marks.written(src ?? '');
      node.tagName = 'span';
      node.children = [text(attribute(node, 'alt') || name || 'image')];
      node.properties = { id: properties.id, class: 'ld-no-image', title: name || undefined };
    }
    return after;
  }

  /** Within a link or a player, `pending` collects the marks that will follow it. */
  private drawIn(parent: Parent, pending: Element[] | undefined): void {
    const { marks } = this.rendering;
    parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent[] => {
      if (node.type === 'text') return marks.isIn(node.value) ? this.drawText(node.value, pending) : [node];
      if (node.type !== 'element') return [node];
      for (const [name, value] of Object.entries(node.properties))
        if (typeof value === 'string' && !ADDRESSES.has(name)) node.properties[name] = marks.written(value);
      const isMedia = /^(?:img|source|video|audio)$/.test(node.tagName);
      const isClosed = isMedia || node.tagName === 'picture' || node.properties.href !== undefined;
      const after = isMedia ? this.drawMedia(node) : this.drawLink(node);
      this.drawIn(node, pending ?? (isClosed ? after : undefined));
      // The HTML parser makes an empty paragraph of each `</p>` that has no `<p>`.
      const isEmpty = node.tagName === 'p' && !node.properties.id && node.children.every((one) => one.type === 'text');
      if (isEmpty && textOf(node).trim() === '') return [];
      pending?.push(...after);
      return pending ? [node] : [node, ...after];
    });
  }

  private drawText(value: string, pending: Element[] | undefined): ElementContent[] {
    const { marks } = this.rendering;
    return marks.split(value).flatMap((piece): ElementContent[] => {
      if (typeof piece === 'string') return piece ? [text(piece)] : [];
      if (piece.kind === 'trusted') return [raw(piece.html)];
      const written = marks.written(piece.written);
      return piece.kind === 'link' && !pending ? this.linkInText(piece, written) : [text(written)];
    });
  }
}
