// Eleventy finds the data of a template, or of a folder, by its name.
import { childOf, extensionOf, folderOf, isWithin, nameOf } from '../../base/paths.ts';
import type { Site } from '../site.ts';
import type { Settings } from './settings.ts';

const ENDINGS = ['.json', ...['json', 'js', 'mjs', 'cjs', 'ts', 'yaml', 'yml'].map((end) => `.11tydata.${end}`)];
const TEMPLATE = /\.(?:mdx?|html|njk|liquid|webc|hbs|mustache|ejs|pug|haml|vto|[cm]?[jt]sx?(?<=\.11ty\.\w+))$/;

export function companions({ folders: [input = ''], settings }: Site<Settings>, path: string): string[] {
  if (!isWithin(input, path) || settings.hidden.some((folder) => isWithin(folder, path))) return [];
  const named = (stem: string): string[] => ENDINGS.map((ending) => stem + ending);
  if (extensionOf(path) === '') return named(childOf(path, nameOf(path)));
  const stem = path.replace(TEMPLATE, '').replace(/\.11ty$/, '');
  // `tea/tea.json` is the folder's, although there is a `tea/tea.md`.
  return stem === path || nameOf(stem) === nameOf(folderOf(path)) ? [] : named(stem);
}
