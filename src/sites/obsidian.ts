import { folderOf } from '../base/paths.ts';
import type { Dialect } from '../formats/dialect.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { AS_WRITTEN, anywhereIn, builtFrom, relativeTo, rootedAt } from './rules.ts';
import type { Generator } from './site.ts';

/** A heading is named by its text, in any case and without punctuation. */
const IDS: IdRules = {
  slug: (title) =>
    title
      .replace(/[[\]#|^:\\]|%%/g, ' ')
      .replace(/\s+/g, ' ')
      .trim(),
  repeat: (slug, n) => `${slug} ${n}`,
  caseSensitive: false,
  titleKey: (text) =>
    text
      .slice(text.lastIndexOf('#') + 1)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ''),
  alternative: GITHUB_IDS,
};
const NOTES = { endings: [...builtFrom(['.md'], ''), AS_WRITTEN] };
const DIALECT: Dialect = {
  wikiLinks: true,
  math: true,
  templates: { hidden: /%%[\s\S]*?%%/g, inert: /`[^`\n]{1,500}`/g },
};

export const obsidian: Generator = {
  configFolder: /(?:^|\/)\.obsidian$/,
  read: (config, _, folder = folderOf(config)) => [{ home: folder, folders: [folder], settings: {} }],
  dialect: () => DIALECT,
  ids: () => IDS,
  meaning({ site: { home }, file, link, path }) {
    const [byName, own] = [anywhereIn(home, NOTES), relativeTo(folderOf(file), NOTES)];
    const rules = link.kind === 'wiki' && !path.startsWith('.') ? [byName, own] : [own, byName];
    return { rules: [...rules, rootedAt(home, '/', NOTES)] };
  },
};
