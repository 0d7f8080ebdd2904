// Sphinx builds every document below its source folder. Links name a document, a label, or a file beside the sources.
import type { Generator } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { documentName, LABELS, publishDocuments } from './documents.ts';
import { meaningInSphinx } from './meanings.ts';
import { readProject, type Settings } from './settings.ts';

export const sphinx: Generator<Settings> = {
  configs: ['conf.py'],
  read: readProject,
  families: ['rst'],
  leavesOut: (site, path) => documentName(site, path) === undefined,
  dialect: () => ({}),
  ids: () => SLUGS.github,
  labels: LABELS,
  publish: publishDocuments,
  meaning: meaningInSphinx,
};
