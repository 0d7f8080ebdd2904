// What the page says about itself, and what the browser remembers for the book.
import type { PageState, Settings } from '../frame/data/shapes.ts';
import { one } from './dom.ts';

export const settings: Settings = JSON.parse(document.documentElement.dataset.litdoc ?? '{}');

export const sheet = (): HTMLElement => one('.ld-sheet') as HTMLElement;
export const pageState = (): PageState => JSON.parse(sheet().dataset.page ?? '{}');

/** A browser may refuse all storage, and the view then only forgets. */
export function memory<Value>(name: string, span: 'tab' | 'lasting' = 'tab') {
  const storage = (): Storage => (span === 'tab' ? sessionStorage : localStorage);
  const key = span === 'tab' ? `litdoc ${settings.name} ${name}` : `litdoc ${name}`;
  return {
    get(): Value | undefined {
      try {
        return JSON.parse(storage().getItem(key) ?? 'null') ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(value: Value | undefined): void {
      try {
        storage().setItem(key, JSON.stringify(value ?? null));
      } catch {}
    },
  };
}
