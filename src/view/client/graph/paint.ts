// Paints one frame of the link graph.
import type { ZoomTransform } from 'd3-zoom';
import type { Dot, Net } from './model.ts';

export interface Scene extends Net {
  view: ZoomTransform;
  /** The dot under the pointer, or whose link in the list has the focus. */
  chosen?: Dot;
  centre?: string;
}

const [FONT_SIZE, LONGEST_LABEL, CELL] = [12, 34, 8];
/** Labels may take one such square of pixels each, so that the dots stay visible. */
const ROOM_A_LABEL = 110 * 110;

export const radiusIn = ({ view }: Scene, dot: Dot): number => Math.max(2, dot.radius * Math.min(1.3, view.k ** 0.6));
export const placeIn = ({ view }: Scene, { x = 0, y = 0 }: Dot): [number, number] => view.apply([x, y]);

/** As many as fit without touching, the most linked first. */
function paintLabels(context: CanvasRenderingContext2D, scene: Scene, dots: readonly Dot[]): void {
  const { clientWidth, clientHeight } = context.canvas;
  const taken = new Set<number>();
  let room = (clientWidth * clientHeight) / ROOM_A_LABEL;
  for (const dot of dots) {
    const [x, middle] = placeIn(scene, dot);
    if (x < 0 || x > clientWidth || middle < 0 || middle > clientHeight) continue;
    const isCut = dot.title.length > LONGEST_LABEL && dot !== scene.chosen;
    const label = isCut ? `${dot.title.slice(0, LONGEST_LABEL - 1)}…` : dot.title;
    const { width } = context.measureText(label);
    const left = Math.max(4, Math.min(x - width / 2, clientWidth - width - 4));
    const top = middle + radiusIn(scene, dot) + 3;
    const cells: number[] = [];
    for (let row = Math.floor(top / CELL); row * CELL < top + FONT_SIZE; row++)
      for (let column = Math.floor(left / CELL); column * CELL < left + width; column++)
        cells.push(row * 4096 + column);
    if (cells.some((cell) => taken.has(cell))) continue;
    for (const cell of cells) taken.add(cell);
    context.strokeText(label, left, top);
    context.fillText(label, left, top);
    if (--room < 0) return;
  }
}

/** The canvas's own styles give the colours: its text, border and ground. */
export function paint(canvas: HTMLCanvasElement, scene: Scene): void {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const { color, backgroundColor, fontFamily } = getComputedStyle(canvas);
  const [width, height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
  Object.assign(canvas, { width, height });
  context.scale(devicePixelRatio, devicePixelRatio);
  const { chosen, dots, lines } = scene;
  const isLit = (dot: Dot): boolean => (chosen ? dot === chosen || chosen.neighbours.has(dot) : dot.fits);

  context.strokeStyle = color;
  for (const { source, target } of lines) {
    const isStrong = source === chosen || target === chosen;
    if (!isStrong && (chosen || !(source.fits || target.fits))) continue;
    context.globalAlpha = isStrong ? 0.6 : Math.max(0.06, Math.min(0.25, 5 / Math.sqrt(lines.length)));
    context.beginPath();
    context.moveTo(...placeIn(scene, source));
    context.lineTo(...placeIn(scene, target));
    context.stroke();
  }
  context.lineWidth = 2;
  for (const dot of dots) {
    context.globalAlpha = isLit(dot) ? 1 : 0.15;
    context.fillStyle = `oklch(0.66 0.12 ${dot.hue})`;
    context.beginPath();
    context.arc(...placeIn(scene, dot), radiusIn(scene, dot), 0, 2 * Math.PI);
    context.fill();
    if (dot === chosen || dot.path === scene.centre) context.stroke();
  }
  Object.assign(context, { globalAlpha: 1, fillStyle: color, strokeStyle: backgroundColor, lineWidth: 3 });
  Object.assign(context, { font: `${FONT_SIZE}px ${fontFamily}`, textBaseline: 'top', lineJoin: 'round' });
  paintLabels(context, scene, [...(chosen ? [chosen] : []), ...dots.filter(isLit)]);
}
