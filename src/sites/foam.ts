// A Foam workspace: notes that link to each other by name, with or without `.md`.
import { folderOf } from '../base/paths.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { AS_WRITTEN, anywhereIn, builtFrom, indexOf, relativeTo, rootedAt } from './rules.ts';
import type { Generator } from './site.ts';

const IDS: IdRules = { ...GITHUB_IDS, titleKey: (text) => text.trim().toLowerCase() };
const NOTES = { endings: [...builtFrom(['.md'], ''), AS_WRITTEN] };
const BY_NAME = { endings: [...NOTES.endings, ...indexOf(['index', 'README'], ['.md'])], skipsHidden: true };

export const foam: Generator = {
  configs: ['.vscode/foam.json'],
  configFolder: /(?:^|\/)\.foam$/,
  read(config, _, folder) {
    const home = folder ?? folderOf(config.replace(/\/foam\.json$/, ''));
    return [{ home, folders: [home], settings: {} }];
  },
  dialect: () => ({ wikiLinks: 'unless-defined' }),
  ids: () => IDS,
  meaning({ site: { home }, file, link, path }) {
    const byPath = [relativeTo(folderOf(file), NOTES), rootedAt(home, '/', NOTES), rootedAt('')];
    if (link.kind !== 'wiki') return { rules: byPath };
    return {
      rules: /^\.{0,2}\//.test(path) ? byPath : [anywhereIn(home, BY_NAME)],
      doubt: 'unwritten-note',
    };
  },
};
