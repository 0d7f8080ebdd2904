// Which files are documents, whose links somebody here means to keep working.

import { remember } from '../base/collections.ts';
import { childOf, extensionOf, folderOf, isWithin, nameOf, stemOf } from '../base/paths.ts';
import { query } from '../store/query.ts';
import type { Publication } from './publication.ts';

const TESTS = /^(?:_{0,2}tests?_{0,2}|e2e|test-?suite|(?:integration|unit|ui)[-_]?tests?|[\w.]+\.tests)$/i;
const TEST_INPUTS =
  /^_{0,2}(?:(?:test[-_]?)?fixtures?|test[-_]?(?:data|files|resources|inputs?)|snapshots_+|golden)_{0,2}$/i;
const VENDORED = /^_?(?:vendor(?:ed)?|(?:third|3rd)[-_]?party|bower_components|site-packages)$|^(?:Pods|Godeps)$/i;
/** Below such a folder, one named `tests` or `vendor` is a chapter of the docs. */
const DOCS = /^_?(?:docs?|documentation|guides?|manual|handbook|book|wiki)$/i;
/** Names that mark a file as written for readers, such as `README` and `CONTRIBUTING`. */
const FOR_READERS = /^(?:[A-Z][A-Z_-]{3,}|[Rr]eadme)$/;

/** Is in every path that the patterns above can set aside, and spares the others all further work. */
const MAY_BE_ASIDE = /test|e2e|fixture|snapshot|golden|vendor|party|bower_|site-packages|pods|godeps|\.html?$/i;

/** The outermost name in the path that marks a kind of folder decides. */
function kindOf(folder: string): { kind: 'tests' | 'inputs' | 'vendored'; folder: string } | undefined {
  const names = folder.split('/');
  let tests: string | undefined;
  for (const [i, name] of names.entries()) {
    const at = (): string => names.slice(0, i + 1).join('/');
    if (TEST_INPUTS.test(name)) return { kind: 'inputs', folder: tests ?? at() };
    if (tests === undefined && DOCS.test(name) && !names.slice(i).some((one) => TEST_INPUTS.test(one))) break;
    if (VENDORED.test(name)) return { kind: 'vendored', folder: at() };
    if (TESTS.test(name)) tests ??= at();
  }
  return tests === undefined ? undefined : { kind: 'tests', folder: tests };
}

/** The pages that are not checked unless a document links to them or `include` names them, each with what it is. */
export const pagesSetAside = (graph: Publication): ReadonlyMap<string, string> => graph.memo(asideByPath);

const isListedAside = query('is set aside', (graph: Publication, path: string) => pagesSetAside(graph).has(path));

export const isSetAside = (graph: Publication, path: string): boolean =>
  MAY_BE_ASIDE.test(path) && isListedAside(graph, path);

const asideByPath = (graph: Publication): Map<string, string> => new Map(listSetAside(graph));

const listSetAside = query('set aside', (graph: Publication) => {
  const aside = new Map<string, string>();
  const kinds = new Map<string, ReturnType<typeof kindOf>>();
  for (const path of graph.config.include ? [] : graph.pages()) {
    if (!MAY_BE_ASIDE.test(path)) continue;
    const folder = folderOf(path);
    const found = remember(kinds, folder, () => kindOf(folder));
    if (!found) {
      // A browser puts what a saved page needs in a folder beside it.
      const isHtml = path.endsWith('.html') || path.endsWith('.htm');
      if (isHtml && (folder.endsWith('_files') || graph.tree.folders.has(childOf(folder, `${stemOf(path)}_files`))))
        aside.set(path, 'a saved page');
      continue;
    }
    const site = graph.siteOf(path);
    const isChapter = !site.isInferred && site.folders.some((own) => own !== '' && isWithin(own, found.folder));
    const isWritten = !!graph.formatOf(path)?.language || FOR_READERS.test(stemOf(path));
    if (isChapter || (found.kind === 'tests' && isWritten)) continue;
    aside.set(path, found.kind === 'vendored' ? 'vendored' : 'a test input');
  }
  return [...aside];
});

/** Whether a folder holds what was copied here, or what tests take as input. */
export function isForeignFolder(folder: string): boolean {
  return (kindOf(folder)?.kind ?? 'tests') !== 'tests';
}

export function isTestFile(path: string): boolean {
  return kindOf(folderOf(path))?.kind === 'tests' || /(?:^|\/)test_[^/]*$|[._](?:tests?|spec)\.\w+$/.test(path);
}

/** Whether a user who gives this path asks for such pages, and not for the documents around them. */
export function namesWhatIsSetAside(graph: Publication, path: string): boolean {
  return !graph.tree.folders.has(path) || kindOf(path) !== undefined;
}

const OTHER_MARKUP: Record<string, string> = {
  '.creole': 'Creole',
  '.dita': 'DITA',
  '.mdoc': 'Markdoc',
  '.mediawiki': 'MediaWiki',
  '.org': 'Org',
  '.pod': 'POD',
  '.qmd': 'Quarto outside a project with _quarto.yml',
  '.rdoc': 'RDoc',
  '.rmd': 'R Markdown other than the pages of pkgdown and Quarto',
  '.svx': 'mdsvex',
  '.texi': 'Texinfo',
  '.textile': 'Textile',
  '.typ': 'Typst',
};

/** The documents in a markup that litdoc does not read, each with the name of that. */
export const foreignDocuments = query('foreign documents', (graph: Publication) => {
  const foreign = new Map<string, string>();
  for (const path of graph.tree.paths) {
    const markup = OTHER_MARKUP[extensionOf(path)];
    const isOwn = markup && !nameOf(path).startsWith('.') && !path.includes('node_modules/') && !kindOf(folderOf(path));
    if (isOwn && !graph.formatOf(path) && !graph.isExcluded(path)) foreign.set(path, markup);
  }
  return [...foreign];
});
