// Every feature. A new one is a file and a row here.
import type { Feature } from '../feature.ts';
import { diagnostics } from './diagnostics.ts';

export const FEATURES: readonly Feature[] = [diagnostics];
