// The screen of `litdoc find`.
import type { Target } from '../names/catalog.ts';
import { divider, legend } from './rows.ts';
import type { View } from './screen.tsx';
import { Search, type Searcher } from './search.ts';
import { SEARCH_KEYS, searchRows } from './search-view.ts';

export function pickerView(searcher: Searcher): View<Target | null> {
  const search = new Search(searcher);
  return {
    rows(width, height) {
      const keys = legend(SEARCH_KEYS, width);
      return [...searchRows(search, width, Math.max(2, height - keys.length - 1)), divider(width), ...keys];
    },
    press: (press) => (press === 'ctrl-c' ? null : search.press(press)),
  };
}
