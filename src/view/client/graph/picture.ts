// The canvas of the link graph: its layout, which settles a little in each frame, and its zoom.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY, type Simulation } from 'd3-force';
import { select } from 'd3-selection';
import { zoom, zoomIdentity } from 'd3-zoom';
import { make } from '../dom.ts';
import { onThemeChange } from '../theme.ts';
import type { Dot, Net } from './model.ts';
import { paint, placeIn, radiusIn, type Scene } from './paint.ts';

const [LAYOUT_TIME_A_FRAME, MARGIN, POINTER_REACH, SMALL_NET] = [20, 40, 6, 60];

export class Picture {
  readonly canvas = make('canvas', { role: 'img', 'aria-label': 'The link graph. The list has the same pages.' });
  private readonly zoomer = zoom<HTMLCanvasElement, unknown>().scaleExtent([0.02, 8]);
  private scene: Scene = { dots: [], lines: [], view: zoomIdentity };
  private layout?: Simulation<Dot, undefined>;
  /** Until the reader moves it, the view follows the layout. */
  private isFitted = true;
  private isDue = false;

  constructor(private readonly centre: string | undefined) {
    const { canvas } = this;
    this.zoomer.on('zoom', ({ transform, sourceEvent }) => {
      this.scene.view = transform;
      if (sourceEvent) this.moved();
    });
    // Within a page, the plain wheel must go on scrolling.
    this.zoomer.filter((event) => (event.type === 'wheel' ? event.ctrlKey || centre === undefined : !event.button));
    select(canvas).call(this.zoomer);
    canvas.addEventListener('pointermove', (event) => this.choose(this.dotAt(event)));
    canvas.addEventListener('pointerleave', () => this.choose(undefined));
    canvas.addEventListener('click', (event) => {
      const dot = this.dotAt(event);
      if (dot && (event.ctrlKey || event.metaKey)) open(dot.href);
      else if (dot) location.assign(dot.href);
    });
    new ResizeObserver(() => this.repaint()).observe(canvas);
    onThemeChange(() => this.repaint());
  }

  show({ dots, lines }: Net): void {
    this.scene = { dots, lines, view: this.scene.view, centre: this.centre };
    const isSmall = dots.length < SMALL_NET;
    this.layout = forceSimulation(dots)
      .stop()
      .alphaDecay(0.035)
      .force('links', forceLink(lines).distance(isSmall ? 110 : 45))
      .force(
        'apart',
        forceManyBody()
          .strength(isSmall ? -350 : -70)
          .theta(1.2),
      )
      .force(
        'room',
        forceCollide<Dot>(({ radius }) => radius + 2),
      )
      .force('x', forceX().strength(0.06))
      .force('y', forceY().strength(0.09));
    this.fit();
  }

  choose(dot: Dot | undefined): void {
    if (dot === this.scene.chosen) return;
    this.scene.chosen = dot;
    this.canvas.style.cursor = dot ? 'pointer' : '';
    this.repaint();
  }

  /** Pans to a dot that is out of sight. */
  bringIntoSight(dot: Dot): void {
    const [x, y] = placeIn(this.scene, dot);
    if (x > 0 && y > 0 && x < this.canvas.clientWidth && y < this.canvas.clientHeight) return;
    this.zoomer.translateTo(select(this.canvas), dot.x ?? 0, dot.y ?? 0);
    this.moved();
  }

  zoomBy(factor: number): void {
    this.zoomer.scaleBy(select(this.canvas), factor);
    this.moved();
  }

  /** Shows all that pass the filter. */
  fit(): void {
    this.isFitted = true;
    this.repaint();
  }

  private moved(): void {
    this.isFitted = false;
    this.repaint();
  }

  private dotAt({ offsetX, offsetY }: MouseEvent): Dot | undefined {
    let [nearest, least] = [undefined as Dot | undefined, POINTER_REACH];
    for (const dot of this.scene.dots) {
      const [x, y] = placeIn(this.scene, dot);
      const gap = Math.hypot(x - offsetX, y - offsetY) - radiusIn(this.scene, dot);
      if (gap < least) [nearest, least] = [dot, gap];
    }
    return nearest;
  }

  private fitView(): void {
    const dots = this.scene.dots.filter(({ fits }) => fits);
    if (dots.length === 0) return;
    const extent = (axis: 'x' | 'y', size: number): { middle: number; scale: number } => {
      const least = dots.reduce((low, dot) => Math.min(low, dot[axis] ?? 0), Infinity);
      const most = dots.reduce((high, dot) => Math.max(high, dot[axis] ?? 0), -Infinity);
      return { middle: (least + most) / 2, scale: Math.max(1, size - 2 * MARGIN) / (most - least) };
    };
    const { clientWidth, clientHeight } = this.canvas;
    const [x, y] = [extent('x', clientWidth), extent('y', clientHeight)];
    const view = zoomIdentity.translate(clientWidth / 2, clientHeight / 2).scale(Math.min(x.scale, y.scale, 1.5));
    this.zoomer.transform(select(this.canvas), view.translate(-x.middle, -y.middle));
  }

  private repaint(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      const { layout, canvas } = this;
      if (!layout || !canvas.isConnected) return;
      const isSettled = (): boolean => layout.alpha() < 0.01;
      for (const end = performance.now() + LAYOUT_TIME_A_FRAME; !isSettled() && performance.now() < end; )
        layout.tick();
      canvas.setAttribute('aria-busy', String(!isSettled()));
      if (!isSettled()) this.repaint();
      if (this.isFitted) this.fitView();
      if (isSettled() || !matchMedia('(prefers-reduced-motion)').matches) paint(canvas, this.scene);
    });
  }
}
