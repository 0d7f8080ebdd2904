// The entry of the view's own bundle, which no hook loads.
export { build } from './build/index.ts';
export { serve } from './serve/index.ts';
