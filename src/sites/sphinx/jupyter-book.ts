// Jupyter Book 1 is Sphinx with MyST, set up by _config.yml and ordered by _toc.yml.
import { childOf, folderOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { keepPatterns } from '../patterns.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { linkContents } from './external-toc.ts';
import { readMyst } from './myst-settings.ts';
import type { Settings } from './settings.ts';

export function readBook(toc: string, scout: Scout): SiteFacts<Settings>[] {
  const home = folderOf(toc);
  // Other programs list files in a _toc.yml too.
  const isBook = scout.isFile(childOf(home, '_config.yml')) || scout.data(toc).get('root').exists;
  if (!isBook || scout.isFile(childOf(home, 'conf.py')) || !linkContents(toc, scout)) return [];
  const book = scout.data(childOf(home, '_config.yml')).asYaml11();
  const conf = book.get('sphinx', 'config');
  const setting = (name: string): Data => (conf.get(name).exists ? conf.get(name) : book.get('parse', name));
  const myst = readMyst((name) => setting(`myst_${name}`));
  const paths = (key: string): string[] => conf.select(`${key}.*`).flatMap((item) => scout.path(item, home) ?? []);
  const extensions = book.get('sphinx', 'extra_extensions').texts();
  const custom = conf.get('nb_custom_formats').entries();
  keepPatterns(scout, book.get('exclude_patterns').items(), home);
  const settings: Settings = {
    suffixes: [
      ['.md', 'markdown'],
      ['.ipynb', 'notebook'],
      ['.rst', 'restructuredtext'],
      ...custom.map(([suffix]): [string, string] => [suffix, 'notebook']),
    ],
    excluded: ['_build', '**.ipynb_checkpoints', ...book.get('exclude_patterns').texts()],
    // Pages in such a format are not read, and may declare labels.
    extensions: custom.length > 0 ? [...extensions, 'nb_custom_formats'] : extensions,
    hasOwnCode: book.get('sphinx', 'local_extensions').entries().length > 0,
    sectionLabels: extensions.includes('sphinx.ext.autosectionlabel')
      ? { prefix: conf.get('autosectionlabel_prefix_document').flag() === true }
      : undefined,
    inventories: conf
      .get('intersphinx_mapping')
      .entries()
      .map(([name]) => name),
    generated: [],
    copied: [
      [childOf(home, '_static'), '/_static/'],
      ...paths('html_extra_path').map((path): [string, string] => [path, '/']),
    ],
    around: '',
    myst: { ...myst, hasMath: myst.hasMath || !setting('myst_enable_extensions').exists },
  };
  const url = book.get('html', 'baseurl').text();
  return [{ home, folders: [home], base: url ? asBase(url) : undefined, host: hostOf(url), settings }];
}
