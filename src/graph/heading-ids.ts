// Which ID rules hold for a page: its site's, or AsciiDoc's as its attributes set them.
import { perObject } from '../base/collections.ts';
import { idOfName, normalName } from '../formats/rst/names.ts';
import { dashedRepeat, GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import type { Site } from '../sites/site.ts';
import { SLUGS } from '../sites/slugs.ts';
import { attributesAt } from './books.ts';
import { generatorOf, type Publication } from './publication.ts';

const HTML_IDS: IdRules = { ...GITHUB_IDS, caseSensitive: true };
const BUILT_IN =
  /^(?:toc|toctitle|header|content|preamble|footer|footnotes|_footnote(?:def|ref)?_\w+|L\d+(?:-L?\d+)?)$/;

/** A site puts only the document's body in a layout of its own. */
const IN_BODY = /^(?:toc|toctitle|preamble|footnotes|_footnote(?:def|ref)?_\w+)$/;

/** docutils numbers the IDs that it cannot make of a name, repeats among them, throughout a page. */
const DOCUTILS_IDS: IdRules = {
  slug: (title) => idOfName(title) || normalName(title),
  htmlSlug: idOfName,
  repeat: dashedRepeat,
  caseSensitive: true,
  builtIn: /^(?:id\d+|(?:index|footnote|footnote-reference|toc-entry|section)-\d+|contents)$/,
};
/** A forge gives each heading its own kind of ID too. */
const RST_ON_FORGE: IdRules = { ...GITHUB_IDS, alternative: DOCUTILS_IDS };

function asciidoctorIds(prefix: string, separator: string): IdRules {
  const slug = (title: string): string => {
    const id = prefix + title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_ .-]/gu, '');
    if (separator === '') return id.replaceAll(' ', '');
    const joined = id
      .replaceAll(separator, ' ')
      .replace(/[ .-]+/g, ' ')
      .replace(/ $/, '');
    return (prefix === '' ? joined.trimStart() : joined).replaceAll(' ', separator);
  };
  const titleKey = (text: string): string =>
    /[ \p{Lu}]/u.test(text) ? text.replace(/[`*_]/g, '').replaceAll('’', "'") : '';
  const repeat = (id: string, n: number): string => `${id}${separator}${n + 1}`;
  return {
    slug,
    repeat,
    caseSensitive: true,
    builtIn: BUILT_IN,
    titleKey,
  };
}

function pyIds(prefix: string): IdRules {
  const slug = (html: string): string =>
    prefix +
    html
      .replace(/[^\p{L}\p{N}_]+/gu, '_')
      .replace(/^_+|(?<!_)_+$/g, '')
      .toLowerCase();
  return {
    slug,
    repeat: (id, n) => `${id}_${n + 1}`,
    caseSensitive: true,
    builtIn: BUILT_IN,
  };
}

const siteRules = perObject((site: Site): IdRules => {
  const [own, chosen] = [generatorOf(site).ids(site), site.given?.slugs && SLUGS[site.given.slugs]];
  return chosen
    ? { ...own, slug: chosen.slug, repeat: chosen.repeat, unknown: chosen.unknown, alternative: undefined }
    : own;
});

/** Jupyter, GitHub and nbsphinx only put hyphens for blanks. Editors, MyST-NB and mkdocs-jupyter make the usual slug. */
function notebookRules(usual: IdRules): IdRules {
  const slug = (title: string): string => title.trim().replaceAll(' ', '-').normalize();
  return {
    slug,
    repeat: dashedRepeat,
    caseSensitive: true,
    builtIn: usual.builtIn,
    alternative: usual,
    isExactByUrl: usual.keepsNotebookIds,
  };
}

export function idRulesOf(graph: Publication, path: string, site: Site): IdRules {
  const format = graph.formatOf(path);
  if (format?.family === 'html') return HTML_IDS;
  if (format?.family === 'notebook') return notebookRules(siteRules(site));
  if (format?.family === 'rst') return generatorOf(site).isForge ? RST_ON_FORGE : DOCUTILS_IDS;
  if (format?.family === 'source') return GITHUB_IDS;
  if (format?.family !== 'asciidoc') return siteRules(site);
  return graph.memo(asciidocRules, path);
}

function asciidocRules(graph: Publication, path: string): IdRules {
  const lookup = attributesAt(graph, path, graph.page(path));
  const isPy = graph.formatOf(path)?.name === 'asciidoc-py';
  return graph.memo(rulesUnder, graph.siteOf(path), isPy, lookup('idprefix'), lookup('idseparator'));
}

/** One object for all pages that have these settings, so that a book is numbered once. */
function rulesUnder(graph: Publication, site: Site, isPy: boolean, prefix?: string, separator?: string): IdRules {
  const unknown = `${prefix}${separator}`.includes('{') ? 'unknown-id-settings' : undefined;
  const known = (value: string | undefined): string => (value === undefined || value.includes('{') ? '_' : value);
  if (isPy) return { ...pyIds(known(prefix)), unknown };
  const { otherAsciidocIds, families, isForge } = generatorOf(site);
  // A forge's IDs count only where the repository is known to be on one.
  const other = isForge && graph.settings.ownUrls.length === 0 ? undefined : otherAsciidocIds;
  const builtIn = families?.includes('asciidoc') ? IN_BODY : BUILT_IN;
  const alternative = other && asciidoctorIds(prefix ?? other.prefix, separator ?? other.separator);
  return { ...asciidoctorIds(known(prefix), known(separator).slice(0, 1)), alternative, unknown, builtIn };
}
