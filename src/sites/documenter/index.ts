// Julia's Documenter builds every page of `docs/src`, and copies its other files.
import { folderOf, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { urlByConventions } from '../conventions.ts';
import { asUrl, relativeTo } from '../rules.ts';
import type { Generator } from '../site.ts';
import { extension } from './references.ts';
import { readScript, type Settings } from './settings.ts';

const IDS: IdRules = {
  slug: (title) =>
    title
      .replace(/\s+/g, '-')
      .replaceAll('&', '-and-')
      .replace(/[^\p{L}\p{P}\p{Nd}]+/gu, '')
      .replace(/-+/g, '-')
      .replace(/^-|-$/g, ''),
  repeat: (slug, n) => `${slug}-${n + 1}`,
  caseSensitive: true,
  builtIn: /^(?:footnote|citeref)-/,
};

export const documenter: Generator<Settings> = {
  configs: ['make.jl'],
  read: readScript,
  dialect: ({ settings: { writes } }) => ({ admonitions: true, math: true, extension: extension({ writes }) }),
  ids: () => IDS,
  publish({ folders: [folder = ''] }, table, content) {
    table.isLenient = true;
    for (const source of content.filesIn(folder).filter((path) => path.endsWith('.md')))
      table.add(urlByConventions(relativePath(folder, source), { urls: 'folder', index: ['index'] }), source);
    table.serve(folder, '/', (path) => !path.endsWith('.md'));
  },
  meaning({ site: { folders, settings }, file, link, path, table, text }) {
    const from = link.isSetting ? (folders[0] as string) : folderOf(file);
    const meant = joinPath(from, path) ?? '';
    const isInNewFolder = folderOf(meant) !== folders[0] && !table().hasPagesIn(folderOf(meant));
    const mayBeWritten = settings.unwritten.includes(meant) || (settings.writes && isInNewFolder);
    const isSource = link.isSetting || path.endsWith('.md');
    const isChecked = settings.isStrict && link.syntax !== 'html' && !path.startsWith('/');
    // An example's code runs in the built page's folder, and may save a figure there.
    const mayBeSaved = !isSource && text(file)?.includes(`"${path}"`) && link.syntax !== 'html';
    return {
      rules: [relativeTo(from), ...(isSource || isChecked ? [] : [asUrl()])],
      unpublished: (found) =>
        isWithin(folders[0] as string, found) ? undefined : 'is outside the folder that Documenter builds',
      doubt: mayBeWritten ? 'make-script' : mayBeSaved ? 'page-code' : undefined,
    };
  },
  otherAnchor({ pages, fragment }) {
    const calls = pages.flatMap((page) => page.calls ?? []);
    if (calls.some((name) => name.endsWith('docs')) && fragment.includes('.')) return 'docstring';
    return calls.includes('eval') || calls.includes('bibliography') ? 'code-block' : undefined;
  },
};
