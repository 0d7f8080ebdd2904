// The labels that each page of a site declares for all the others, cached page by page.
import { checksum } from '../base/checksum.ts';
import { scanRst } from '../formats/rst/index.ts';
import type { Pages } from '../pages/pages.ts';
import { summariesOf } from '../pages/summaries.ts';
import type { Labels, Site } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';

type Summary = [own: Omit<Label, 'source'>[], includes: string[]];

/** For each document, by the path that the generator sees: its labels, and those of the files that it includes. */
export function labelsByDocument(
  pages: Pages,
  site: Site,
  labels: Labels,
  documents: ReadonlyMap<string, string>,
): Map<string, Label[]> {
  const topic = `labels ${checksum(JSON.stringify(site.settings))}`;
  const known = new Map<string, Summary>();
  const read = (paths: string[]): void => {
    const summaries = summariesOf(pages, paths, topic, (path) => {
      // What has no format of its own, such as `CHANGES.txt`, is read as its includer is.
      const page = pages.formatOf(path) ? pages.page(path) : scanRst(pages.text(path) ?? '', { detail: false });
      const includes = page.links.flatMap(({ kind, verbatim, target }) =>
        kind === 'include' && !verbatim ? target : [],
      );
      return JSON.stringify([labels.of(site, page, pages.anchors(path).headingIds), includes]);
    });
    for (const [i, path] of paths.entries()) known.set(path, JSON.parse(summaries[i] as string));
  };
  read([...documents.values()]);
  const labelsIn = (document: string, real: string): Label[] => {
    const found: Label[] = [];
    const parts = new Set([real]);
    for (const source of parts) {
      if (!known.has(source)) read([source]);
      const [own, includes] = known.get(source) as Summary;
      for (const label of own) found.push({ ...label, source });
      for (const target of includes) {
        const path = labels.included(site, document, target);
        const place = path === undefined ? undefined : pages.tree.locate(path);
        if (place?.kind === 'file') parts.add(place.path);
      }
    }
    return found;
  };
  return new Map([...documents].map(([document, real]) => [document, labelsIn(document, real)]));
}
