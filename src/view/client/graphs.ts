// Puts the link graph where a page has room for it. Its code and data are loaded only then.
import type { GraphData } from '../frame/data/shapes.ts';
import { make, one } from './dom.ts';
import type { MountGraph } from './lazy/graph.ts';
import { hrefIn, loadAsset, loadData } from './load.ts';
import { pageState } from './page.ts';

const shown = new WeakMap<HTMLElement, string>();

export async function drawGraph(): Promise<void> {
  const holder = one('.ld-whole-graph, .ld-around[open]');
  if (!holder) return;
  try {
    const [mount, data] = await Promise.all([loadAsset<MountGraph>('graph.js'), loadData<GraphData>('links.js')]);
    // The reader's zoom outlasts a change that leaves the links alone.
    if (shown.get(holder) === JSON.stringify(data)) return;
    shown.set(holder, JSON.stringify(data));
    const nodes: GraphData['nodes'] = data.nodes.map(([path, title, href]) => [
      path,
      title,
      hrefIn('links.js', href).href,
    ]);
    one('.ld-graph', holder)?.remove();
    mount(holder, { ...data, nodes }, pageState().file);
  } catch (error) {
    one('.ld-graph', holder)?.remove();
    holder.append(make('p', { class: 'ld-graph' }, `${(error as Error).message}.`));
  }
}
