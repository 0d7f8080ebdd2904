// Doxygen's Markdown pages. They are read on the forge too, so a link that works there passes.
import { remember } from '../../base/collections.ts';
import type { Outline } from '../../base/outline.ts';
import { folderOf, isWithin, nameOf, relativePath, withoutExtension } from '../../base/paths.ts';
import { detach, quoteForPattern } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { emptyPage, type Page } from '../../formats/page.ts';
import { addDoxygen } from '../../formats/source/doxygen.ts';
import { fenceTest, isInCodeSpan } from '../../formats/templates.ts';
import { anchorsOf } from '../../pages/anchors.ts';
import { GITHUB_IDS } from '../../pages/slugs.ts';
import { explicitLabels, labelNamed, publishLabels } from '../labels.ts';
import { anywhereIn, asUrl, inRepository, type Meaning, relativeTo } from '../rules.ts';
import type { Generator, LinkRequest, Reader, Site } from '../site.ts';
import { CONFIGS, OTHER_CONFIGS, readSite, type Settings } from './settings.ts';

/** The table's scope for the sources that Doxygen reads. */
const SOURCES = 'sources';
const SOURCE =
  /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|in[cl]|ipp|tpp|cuh?|mm?|dox|doc|txt|py|java|cs|php|idl|f\d{0,2}|vhdl?)(?:\.in)?$/i;
const EXAMPLE = /^[ \t]{0,20}[\\@](code|verbatim|dot|startuml)\b[\s\S]{0,20000}?[\\@]end(?:\1|uml)/gm;
const OWN_LISTS = /^(?:index|todo|bug|test|deprecated|citelist)$/;
const DECLARES = String.raw`[\\@](?:anchor|page|(?:sub)*section|paragraph|defgroup|addtogroup|example)\s{1,9}`;
const NO_REFERENCE = String.raw`(?<![\\@](?:ref|subpage) )\b`;
const pageSets = new WeakMap<Settings, Set<string>>();

function extend(page: Page, { chars: text }: Outline): void {
  const found = emptyPage(false);
  addDoxygen(
    found,
    text.replace(EXAMPLE, (all) => ' '.repeat(all.length)),
    [{ start: 0, end: text.length }],
    true,
  );
  const isFenced = fenceTest(text);
  const isProse = ({ start }: { start: number }): boolean => !isFenced(start) && !isInCodeSpan(text, start);
  const { headingIds } = anchorsOf(page, GITHUB_IDS);
  const generated = new Set(headingIds.filter((_, i) => !page.headings[i]?.id));
  for (const { id, start } of found.anchors.filter(isProse)) page.anchors.push({ id: detach(id), start });
  const own = new Set(explicitLabels(page).map(({ id }) => id));
  for (const link of page.links) {
    // `#name` is looked for in all pages and sources, so it stays as it is when either end moves.
    const name = link.syntax === 'markdown' && /^#([\w:-]+)$/.exec(link.target)?.[1];
    const isOnForge = !name || (!own.has(name) && (generated.has(name.toLowerCase()) || !/[A-Z_:]/.test(name)));
    if (!isOnForge) Object.assign(link, { kind: 'label', target: name, start: link.start + 1 });
  }
  for (const { target, start, end, unused } of found.links.filter(isProse))
    page.links.push({ kind: unused ? 'label' : 'source', syntax: 'word', target: detach(target), start, end });
  page.slips &&= page.slips.filter(({ target }) => !/^[\\@]ref\b/.test(target));
}

const extension = defineExtension('doxygen', () => ({ hidden: EXAMPLE, extend }));

/** Whether a source has the word after `before`. The search ends at the first, so a verdict rests on few files. */
function isInSources({ table, text }: Reader, word: string, before: string): boolean {
  const pattern = new RegExp(String.raw`${quoteForPattern(word)}(?<=${before}.{${word.length}})(?![\w-])`);
  for (const path of table().namesIn(SOURCES).keys()) if (pattern.test(text(path) ?? '')) return true;
  return false;
}

function ofName(request: LinkRequest<Settings>): Meaning {
  const { site, link, table } = request;
  const name = link.target;
  const label = labelNamed(name, request, true);
  if (label) return { rules: [], label };
  if (OWN_LISTS.test(name) || table().at(`/${name}.html`)) return { rules: [], label: 'built in' };
  if (!isInSources(request, name.replace(/.*(?:::|\.)/, ''), NO_REFERENCE))
    return { rules: [], doubt: site.settings.isPartial || name.startsWith('md_') ? 'other-source' : undefined };
  // A plain word may be only a comment's prose.
  const isName = /[A-Z_:-]/.test(name) || isInSources(request, name, DECLARES);
  return isName ? { rules: [], label: 'built in' } : { rules: [], doubt: 'symbol' };
}

/** A page is named after its path, in one way up to version 1.9.4 and in another since. */
function namesOf({ home }: Site<Settings>, source: string): string[] {
  const path = withoutExtension(isWithin(home, source) ? relativePath(home, source) : source);
  const escaped = path.replace(/[_/.]/g, (sign) => ({ _: '__', '/': '_2' })[sign] ?? '_8');
  return [`md_${escaped}`, `md_${path.replace(/[^\w-]/g, '_')}`];
}

export const doxygen: Generator<Settings> = {
  configs: CONFIGS,
  otherConfigs: OTHER_CONFIGS,
  read: readSite,
  families: ['markdown', 'html'],
  // A manifest's home page is that of the project's main site, which this seldom is.
  usualHost: 'forge',
  leavesOut: ({ settings }, path) =>
    !remember(pageSets, settings, () => new Set([...settings.pages, ...settings.templates])).has(path),
  dialect: () => ({ explicitIds: true, extension: extension() }),
  ids: () => ({ ...GITHUB_IDS, builtIn: new RegExp(`${GITHUB_IDS.builtIn?.source}|^autotoc_md`) }),
  labels: { of: (_, page) => explicitLabels(page), included: () => undefined },
  publish(site, table, content) {
    const { pages, mainPage, inputs } = site.settings;
    if (mainPage) table.add('/index.html', mainPage);
    for (const source of pages) {
      for (const name of namesOf(site, source)) table.add(`/${name}.html`, source);
      publishLabels(table, source, content.labels(source));
    }
    const files = inputs.flatMap((input) => (content.isFile(input) ? input : content.filesIn(input)));
    // Headers have most names, and change least.
    for (const pattern of [/\.h\w{0,2}$/, SOURCE])
      for (const path of files) if (pattern.test(path)) table.name(SOURCES, path, path);
    table.open(/^\/[^/]+\.html$/, 'generated-pages');
  },
  meaning(request) {
    const { site, file, link, path } = request;
    const { templates, imageFolders } = site.settings;
    if (link.kind === 'label') return ofName(request);
    if (templates.includes(file)) return { rules: [relativeTo(folderOf(file))], doubt: 'template-file' };
    const isPage = /\.(?:md|markdown)$/.test(path);
    const others =
      link.kind === 'image' && link.syntax !== 'html'
        ? [relativeTo(site.home), ...imageFolders.map((folder) => anywhereIn(folder))]
        : isPage
          ? [relativeTo(site.home)]
          : link.kind === 'source'
            ? [anywhereIn('')]
            : path.endsWith('.html')
              ? [asUrl('host', { from: '/' })]
              : [];
    const isCopied = link.syntax === 'html' && link.kind === 'image' && request.hasFileNamed(nameOf(path));
    return { rules: [...inRepository(file), ...others], doubt: isCopied ? 'copied-namesake' : undefined };
  },
  otherAnchor(request) {
    const { table, fragment } = request;
    return table().labelled(fragment)?.name === fragment || isInSources(request, fragment, DECLARES) || undefined;
  },
};
