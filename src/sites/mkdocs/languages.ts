// The i18n plugin: one build for each language, in which a file's translation stands in for it.
import { childOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';

export interface Languages {
  /** The default one first. */
  codes: string[];
  byFolder: boolean;
  fallsBack: boolean;
  /** Before version 1, the default language was published under its code too. */
  repeatsDefault: boolean;
}

/** The scope of the names by which any language's files go. A language's own is its code. */
export const ANY_LANGUAGE = '*';

export function readLanguages(options: Data): Languages | undefined {
  const list = options.get('languages');
  const old = options.get('default_language').text();
  const listed = list
    .items()
    .toSorted((a, b) => Number(b.get('default').flag() ?? 0) - Number(a.get('default').flag() ?? 0));
  const codes = old
    ? [old, ...list.entries().map(([code]) => code)]
    : listed.flatMap((one) => one.get('locale').text() ?? []);
  if (codes.length === 0) return undefined;
  return {
    codes: [...new Set(codes)],
    byFolder: options.get('docs_structure').text() === 'folder',
    fallsBack: options.get('fallback_to_default').flag() ?? true,
    repeatsDefault: old !== undefined,
  };
}

/** A file's language, if its path says one, and the path without it. */
export function splitLanguage({ codes, byFolder }: Languages, path: string): { code?: string; name: string } {
  const code = (byFolder ? /^([^/]+)\// : /\.([^./]+)\.\w+$/).exec(path)?.[1];
  if (code === undefined || !codes.includes(code)) return { name: path };
  return { code, name: byFolder ? path.slice(code.length + 1) : path.replace(/\.[^./]+(?=\.\w+$)/, '') };
}

/** The files of one language's build by their names, its own translations first. */
export function editionOf(languages: Languages, code: string, paths: readonly string[]): Map<string, string> {
  const [main] = languages.codes;
  const files = paths.map((path) => ({ path, ...splitLanguage(languages, path) }));
  const edition = new Map<string, string>();
  for (const wanted of [code, main, undefined]) {
    for (const file of files) {
      const isOldAsset = languages.repeatsDefault && !file.path.endsWith('.md');
      const isShown = wanted === code || code === main || languages.fallsBack || isOldAsset;
      if (file.code === wanted && isShown && !edition.has(file.name)) edition.set(file.name, file.path);
    }
  }
  return edition;
}

/** What a link in that language may call a file, from the site's folder. */
export function namesOf({ byFolder }: Languages, code: string, name: string): string[] {
  return byFolder ? [childOf(code, name), name] : [name];
}
