// Sphinx builds every document below its source folder. Links name a document, a label, or a file beside the sources.
import type { Generator } from '../site.ts';
import { documentName, formatOf, LABELS, publishDocuments } from './documents.ts';
import { EXTERNAL_TOC } from './external-toc.ts';
import { readBook } from './jupyter-book.ts';
import { meaningInSphinx } from './meanings.ts';
import { holdsMarkdown, labelAsAnchor, markdownIds, meaningInMarkdown } from './myst.ts';
import { mystDialect } from './myst-syntax.ts';
import { readProject, type Settings } from './settings.ts';

export const sphinx: Generator<Settings> = {
  configs: ['conf.py', EXTERNAL_TOC],
  read: (config, scout, folder) =>
    config.endsWith(EXTERNAL_TOC) ? readBook(config, scout) : readProject(config, scout, folder),
  usualHost: 'read-the-docs',
  families: ['rst', 'markdown', 'notebook'],
  leavesOut: (site, path) => documentName(site, path) === undefined,
  dialect: ({ settings }) => (settings.myst ? mystDialect(settings.myst) : {}),
  ids: ({ settings }) => markdownIds(settings),
  formatOf,
  labels: LABELS,
  publish: publishDocuments,
  meaning: (request) => (holdsMarkdown(request.file) ? meaningInMarkdown(request) : meaningInSphinx(request)),
  otherAnchor: labelAsAnchor,
};
