// The part of the link graph that is shown.
import type { SimulationNodeDatum } from 'd3-force';
import type { GraphData } from '../../frame/data/shapes.ts';

export interface Dot extends SimulationNodeDatum {
  path: string;
  title: string;
  href: string;
  neighbours: Set<Dot>;
  radius: number;
  hue: number;
  /** Whether it passes the filter. */
  fits: boolean;
}

export interface Net {
  /** The most linked first. */
  dots: Dot[];
  lines: { source: Dot; target: Dot }[];
}

const GOLDEN_ANGLE = 137.5;

/** The folders that tell pages apart: those just below where most of the pages are. */
function hues(paths: readonly string[]): number[] {
  const prefixes = (path: string): string[] => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  const sizes = new Map<string, number>();
  for (const folder of paths.flatMap(prefixes)) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
  const groups = new Map<string, number>();
  return paths.map((path) => {
    const group = prefixes(path).find((folder) => (sizes.get(folder) as number) <= paths.length / 2) ?? '';
    if (!groups.has(group)) groups.set(group, (250 + groups.size * GOLDEN_ANGLE) % 360);
    return groups.get(group) as number;
  });
}

function near({ nodes, edges }: GraphData, centre: string, depth: number): Set<number> {
  let reached = new Set([nodes.findIndex(([path]) => path === centre)]);
  for (let step = 0; step < depth; step++)
    reached = new Set([...reached, ...edges.filter((ends) => ends.some((end) => reached.has(end))).flat()]);
  return reached;
}

/** With a centre, only what is within `depth` links of it. */
export function netOf(data: GraphData, centre: string | undefined, depth: number): Net {
  const kept = centre === undefined ? undefined : near(data, centre, depth);
  const colours = hues(data.nodes.map(([path]) => path));
  const dots = data.nodes.map(([path, title, href], i): Dot | undefined =>
    kept?.has(i) === false
      ? undefined
      : { path, title, href, neighbours: new Set(), radius: 0, hue: colours[i] as number, fits: true },
  );
  const lines = data.edges.flatMap(([from, to]) => {
    const [source, target] = [dots[from], dots[to]];
    if (!source || !target) return [];
    source.neighbours.add(target);
    target.neighbours.add(source);
    return { source, target };
  });
  const shown = dots.filter((dot) => dot !== undefined);
  for (const dot of shown) dot.radius = Math.min(16, 3.5 + 1.2 * Math.sqrt(dot.neighbours.size));
  const rank = (dot: Dot): number => (dot.path === centre ? Number.MAX_VALUE : dot.neighbours.size);
  return { dots: shown.sort((a, b) => rank(b) - rank(a)), lines };
}
