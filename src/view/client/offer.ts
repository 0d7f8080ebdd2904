import { DATA_EVENT } from '../frame/data/shapes.ts';

/** How a script of `lazy` hands its code to whoever loaded it, without a global name. */
export function offer(detail: unknown): void {
  document.currentScript?.dispatchEvent(new CustomEvent(DATA_EVENT, { detail }));
}
