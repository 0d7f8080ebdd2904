// Translations that stand beside their originals, as `a.ja.md` does beside `a.md`.
import { groupBy } from '../../base/collections.ts';

const LANGUAGE_SUFFIX = /\.([a-z]{2}(?:[-_][A-Za-z]{2,4})?)(?=\.[^./]+$)/;
/** Fewer may be chance, such as `node.js.md` beside `node.md`, and they crowd nothing. */
const FEWEST = 3;

export const withoutLanguage = (path: string): string => path.replace(LANGUAGE_SUFFIX, '');

/** The paths of each language that has a number of translations. */
export function translationsIn(paths: readonly string[]): [language: string, paths: string[]][] {
  const all = new Set(paths);
  return [...groupBy(paths, (path) => LANGUAGE_SUFFIX.exec(path)?.[1] ?? '')].filter(
    ([language, own]) => language !== '' && own.filter((path) => all.has(withoutLanguage(path))).length >= FEWEST,
  );
}
