import { folderOf } from '../base/paths.ts';
import { builtFrom, EXACT, relativeTo, rootedAt } from '../graph/addressing.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import type { SiteKind } from './site.ts';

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
const FORMS = [builtFrom(['.md'], ''), EXACT];

export const obsidian: SiteKind = {
  marker: /(?:^|\/)\.obsidian\/[^/]+$/,
  read: (path) => [{ kind: 'obsidian', folder: folderOf(folderOf(path)), home: folderOf(folderOf(path)) }],
  dialect: { wikiLinks: true, math: true, templates: 'obsidian' },
  ids: () => IDS,
  address({ site: { folder }, from, link, path }) {
    const [byName, own] = [{ prefix: '', folder, byName: true }, relativeTo(folderOf(from))];
    const bases = link.kind === 'wiki' && !path.startsWith('.') ? [byName, own] : [own, byName];
    return { bases: [...bases, rootedAt(folder)], forms: FORMS };
  },
};
