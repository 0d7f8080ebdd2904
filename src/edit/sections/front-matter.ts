// How a site's new page begins. The pages beside it tell, since that depends on the theme as much as on the generator.
import { folderOf, isIndexPage } from '../../base/paths.ts';
import { applyEdits, withPlainLineEnds } from '../../base/text.ts';
import { listSome } from '../../base/words.ts';
import { writeText } from '../../formats/data/writing.ts';
import { frontMatterBody, frontMatterFields, frontMatterText } from '../../formats/front-matter.ts';
import { linesOfEntries } from '../../formats/front-matter-lines.ts';
import type { Graph } from '../../graph/graph.ts';
import { tableOf } from '../../graph/publication.ts';
import { isDocument } from '../../pages/titles.ts';
import { placingEdits } from '../navigation/entries.ts';

/** Text that was held back stays so. */
const VISIBILITY = /^(?:draft|published|unlisted|private|hidden|orphan|nav_exclude|noindex|password|expirydate)$/i;
const MANNER = /^(?:layout|type|template|date|publishdate|authors?|lang|language|mdx|format|displayed_sidebar)$/i;
/** These name one page, or place it. */
const IDENTITY =
  /^(?:.*title|id|uid|slug|url|path|permalink|canonical.*|alias(?:es)?|redirect.*|translationkey|sidebar.*|weight|order|nav_order|menus?|parent|has_children|prev|next|pagination.*|eleventynavigation|cascade)$/i;
/** A key is taken to be required if that many pages of a folder have it, and none lacks it. */
const LEAST_WITNESSES = 3;
const MOST_WITNESSES = 30;

export interface Opening {
  hasTitleField: boolean;
  hasTitleHeading: boolean;
  /** `text` is what the page is to hold. */
  frontMatter(title: string, text: string, notes: string[]): string;
}

export const titleField = (graph: Graph, path: string): string | undefined =>
  frontMatterText(graph.page(path).frontMatter, 'title');

/** The entry as it is written, where its lines can be told from the others. */
function copiedEntry(frontMatter: string, key: string, value: unknown): string[] {
  const { language, ...body } = frontMatterBody(frontMatter);
  const plain = withPlainLineEnds(frontMatter);
  const [lines] = (language !== 'json' && linesOfEntries(plain, body, language, [key.toLowerCase()])) || [];
  if (lines) return [frontMatter.slice(lines.start, lines.end).trimEnd()];
  if (language !== 'toml') return [`${key}: ${JSON.stringify(value)}`];
  return typeof value !== 'object' || Array.isArray(value) ? [`${key} = ${JSON.stringify(value)}`] : [];
}

export function openingOf(graph: Graph, home: string, to: string): Opening {
  const site = graph.siteOf(to);
  const neighbours = graph
    .pages()
    .filter((path) => folderOf(path) === folderOf(to) && isDocument(graph, path) && !isIndexPage(path))
    .slice(0, MOST_WITNESSES);
  // A folder's own page has another layout than those in the folder.
  const isUnlike = graph.siteOf(home) !== site || (isIndexPage(home) && folderOf(home) === folderOf(to));
  const model = isUnlike ? neighbours.findLast((path) => tableOf(graph, site).routesOf(path).length > 0) : home;
  const hasHeading = (path: string): boolean => graph.page(path).headings[0]?.level === 1;
  const titled = [model ?? home, ...neighbours].find((path) => hasHeading(path) || titleField(graph, path));
  const hasTitleField = titled !== undefined && !!titleField(graph, titled);
  const fieldsOf = (path: string): Record<string, unknown> => frontMatterFields(graph.page(path).frontMatter);

  const frontMatter = (title: string, text: string, notes: string[]): string => {
    const written = graph.page(model ?? home).frontMatter ?? '';
    const isToml = frontMatterBody(written).language === 'toml';
    const quote = /^title\s*[:=]\s*(["'])/m.exec(written)?.[1] ?? '';
    const manner = { language: isToml ? 'toml' : 'yaml', quote, lineEnd: '\n', step: '' } as const;
    const field = (key: string): string => `${key}${isToml ? ' =' : ':'} ${writeText(title, manner)}`;
    const lines = new Map<string, string[]>(hasTitleField ? [['title', [field('title')]]] : []);
    const witnesses = neighbours.length >= LEAST_WITNESSES ? neighbours.map(fieldsOf) : [];
    const used = [...text.matchAll(/(?:\b(?:page|front[mM]atter|page\.meta)\.|\bparam "?|\{\{ *)(\w+)(?![\w.])/g)];
    const wanted: string[] = [];
    for (const [key, value] of Object.entries(fieldsOf(home))) {
      const isUsed = used.some(([, name]) => name === key) && !IDENTITY.test(key);
      const isSafe = frontMatterBody(graph.page(home).frontMatter ?? '').language === 'toml' ? isToml : !isToml;
      if ((VISIBILITY.test(key) || isUsed) && isSafe)
        lines.set(key, copiedEntry(graph.page(home).frontMatter ?? '', key, value));
    }
    for (const [key, value] of Object.entries(model === undefined ? {} : fieldsOf(model))) {
      if (lines.has(key) || IDENTITY.test(key) || VISIBILITY.test(key)) continue;
      const isUsual = witnesses.length > 0 && witnesses.every((fields) => key in fields);
      const isShared = isUsual && witnesses.every((fields) => JSON.stringify(fields[key]) === JSON.stringify(value));
      if (!isUsual && !MANNER.test(key)) continue;
      const isOwn = !isShared && !MANNER.test(key);
      lines.set(key, isOwn && /^(?:description|summary)$/.test(key) ? [field(key)] : copiedEntry(written, key, value));
      if (isOwn) wanted.push(key);
    }
    if (wanted.length > 0)
      notes.push(`check ${listSome(wanted, 5)} in the front matter of ${to}: each page beside it has its own`);
    const fence = isToml ? '+++' : '---';
    const fenced = `${[fence, ...[...lines.values()].flat(), fence].join('\n').replaceAll('\r', '')}\n\n`;
    // Some generators only copy a file that has no front matter.
    const bare = graph.edited(new Map([[to, Buffer.from('Text\n')]]));
    const opening = lines.size > 0 || (written && !isPublishedAsPage(bare, to)) ? fenced : '';
    return model === undefined ? opening : applyEdits(opening, placingEdits(graph, model, opening));
  };
  return { hasTitleField, hasTitleHeading: !hasTitleField || hasHeading(titled), frontMatter };
}

export function isPublishedAsPage(graph: Graph, path: string): boolean {
  return tableOf(graph, graph.siteOf(path))
    .routesOf(path)
    .some(({ url }) => !/\.(?:mdx?|markdown|adoc)$/.test(url));
}
