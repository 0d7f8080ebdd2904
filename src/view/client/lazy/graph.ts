// The link graph: a picture, and beside it a list of the same pages.
import type { GraphData } from '../../frame/data/shapes.ts';
import { button, make } from '../dom.ts';
import { type Dot, netOf } from '../graph/model.ts';
import { Picture } from '../graph/picture.ts';
import { offer } from '../offer.ts';

const LISTED_AT_ONCE = 200;
const ZOOM_STEP = 1.5;
/** More pages without any link than this would crowd out the rest. */
const CROWD = 30;

/** With a centre, it shows the pages around that one. */
function mountGraph(holder: HTMLElement, data: GraphData, centre: string | undefined): void {
  const picture = new Picture(centre);
  const filter = make('input', { type: 'search', placeholder: 'Filter by title or path', 'aria-label': 'Filter' });
  const reaches = ['One link away', 'Two links away', 'Three links away'].map((name) => make('option', {}, name));
  const depth = make('select', { 'aria-label': 'Reach' }, ...reaches);
  const status = make('span', { class: 'ld-note', role: 'status' });
  const list = make('ul', { class: 'ld-graph-list', 'aria-label': 'Pages, the most linked first' });
  const unlinked = data.nodes.length - new Set(data.edges.flat()).size;
  const isCrowded = centre === undefined && unlinked > CROWD && data.edges.length > 0;
  const withUnlinked = make('input', { type: 'checkbox', checked: !isCrowded });
  let dots: Dot[] = [];

  function itemOf(dot: Dot): HTMLElement {
    const link = make('a', { href: dot.href, title: dot.path }, dot.title);
    link.addEventListener('focus', () => picture.bringIntoSight(dot));
    for (const type of ['focus', 'pointerenter']) link.addEventListener(type, () => picture.choose(dot));
    for (const type of ['blur', 'pointerleave']) link.addEventListener(type, () => picture.choose(undefined));
    return make('li', {}, link, make('span', { class: 'ld-note', title: 'Linked pages' }, String(dot.neighbours.size)));
  }

  function listFrom(rest: readonly Dot[]): HTMLElement[] {
    const items = rest.slice(0, LISTED_AT_ONCE).map(itemOf);
    list.append(...items);
    const showMore = (): void => {
      more.remove();
      listFrom(rest.slice(LISTED_AT_ONCE))[0]?.querySelector('a')?.focus();
    };
    const more = make('li', {}, button('Show more', showMore));
    if (rest.length > LISTED_AT_ONCE) list.append(more);
    return items;
  }

  function applyFilter(): void {
    const words = filter.value.toLowerCase().split(/\s+/);
    for (const dot of dots) dot.fits = words.every((word) => `${dot.title} ${dot.path}`.toLowerCase().includes(word));
    const fitting = dots.filter(({ fits }) => fits);
    const pages = `${dots.length} ${dots.length === 1 ? 'page' : 'pages'}`;
    status.textContent = fitting.length < dots.length ? `${fitting.length} of ${pages}` : pages;
    list.replaceChildren();
    listFrom(fitting);
    picture.fit();
  }

  function lay(): void {
    const net = netOf(data, centre, depth.selectedIndex + 1);
    dots = net.dots.filter(({ neighbours }) => withUnlinked.checked || neighbours.size > 0);
    picture.show({ ...net, dots });
    applyFilter();
  }

  filter.addEventListener('input', applyFilter);
  for (const control of [depth, withUnlinked]) control.addEventListener('change', lay);
  const tools = [
    button('+', () => picture.zoomBy(ZOOM_STEP), { 'aria-label': 'Zoom in' }),
    button('−', () => picture.zoomBy(1 / ZOOM_STEP), { 'aria-label': 'Zoom out' }),
    button('Fit', () => picture.fit()),
    isCrowded && make('label', { class: 'ld-note' }, withUnlinked, ` Also the ${unlinked} with no link`),
  ];
  const bar = make('div', { class: 'ld-graph-tools' }, filter, centre !== undefined && depth, ...tools, status);
  holder.append(make('div', { class: 'ld-graph' }, bar, picture.canvas, list));
  lay();
}

export type MountGraph = typeof mountGraph;
offer(mountGraph);
