// The state of a fuzzy search over pages and anchors.
import type { Target } from '../names/catalog.ts';
import { editLine, moveIn, type Press } from './keys.ts';

export interface Searcher {
  /** Every match, the best first. */
  find(query: string): Target[];
  /** The first lines of the target. */
  excerpt(target: Target, most: number): string[];
}

const PAGE = 10;

export class Search {
  query = '';
  cursor = 0;
  private found: Target[] | undefined;

  constructor(readonly searcher: Searcher) {}

  /** Searched when shown, so that a burst of keys costs one search. */
  get results(): Target[] {
    this.found ??= this.searcher.find(this.query);
    return this.found;
  }

  /** The choice on enter, null on escape, and undefined while the search goes on. */
  press(press: Press): Target | null | undefined {
    if (press === 'escape') return null;
    if (press === 'enter') return this.results[this.cursor];
    const query = editLine(this.query, press);
    if (query === undefined) {
      const arrow = { 'ctrl-p': 'up', 'ctrl-n': 'down', tab: 'down' }[press] ?? press;
      this.cursor = moveIn(this.cursor, this.results.length, PAGE, arrow) ?? this.cursor;
    } else Object.assign(this, { query, cursor: 0, found: undefined });
    return undefined;
  }
}
