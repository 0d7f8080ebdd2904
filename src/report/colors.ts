import { library } from '../base/libraries.ts';

export type Colors = Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan', (text: string) => string>;

const plain = (text: string): string => text;

export function colors(enabled: boolean): Colors {
  if (enabled) return library('picocolors').createColors(true);
  return { bold: plain, dim: plain, red: plain, yellow: plain, green: plain, cyan: plain };
}
