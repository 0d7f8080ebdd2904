// What a destination means in a Sphinx project.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, isWithin, joinPath } from '../../base/paths.ts';
import { AS_WRITTEN, asUrl, builtFrom, type Ending, type Meaning, relativeTo, rootedAt } from '../rules.ts';
import type { LinkRequest, Site } from '../site.ts';
import { DOC, documentName, FOLDER, patternOf, sourceFolder, urlOfDocument } from './documents.ts';
import type { Settings } from './settings.ts';
import { ofReference } from './surroundings.ts';

type Request = LinkRequest<Settings>;

const IMAGES = ['.svg', '.png', '.gif', '.jpg', '.jpeg', '.webp', '.pdf'];
export const BUILT_IN_LABEL = /^(?:genindex|modindex|py-modindex|search)$/;
/** Extensions that are known to declare no labels and to write no documents. */
const HARMLESS =
  /^(?:sphinx\.ext\.(?!auto(?:doc|summary)|apidoc)\w+|myst_parser|myst_nb|nbsphinx|recommonmark|sphinx_(?:copybutton|design|rtd_theme|tabs\.tabs|inline_tabs|issues|sitemap|togglebutton|reredirects)|sphinxext\.\w+|notfound\.extension|sphinxcontrib\.(?:mermaid|spelling|log_cabinet|jquery)|pallets_sphinx_themes)$/;
const ONLY_DOCSTRINGS = /^(?:sphinx\.ext\.autodoc|numpydoc|sphinx_autodoc_typehints)/;

/** From the document, also in a file that it includes; or with a slash, from the source folder. */
export function inSources({ site, page }: Request, endings?: readonly Ending[]): Meaning['rules'] {
  return [relativeTo(folderOf(page), { endings }), rootedAt(sourceFolder(site), '/', { endings })];
}

export function unknownCode({ settings: { extensions, hasOwnCode } }: Site<Settings>): string | undefined {
  const name = extensions.find(
    (one) => !HARMLESS.test(one) && !ONLY_DOCSTRINGS.test(one) && !one.startsWith('sphinx.'),
  );
  return name ? `the extension ${name}` : hasOwnCode ? 'the code of conf.py' : undefined;
}

/** Why a file that is not in the tree may be there when Sphinx reads it. */
function whyGenerated({ site, page, path, table, isFile }: Request): Doubt | undefined {
  const { generated, extensions, hasOwnCode } = site.settings;
  const meant = joinPath(path.startsWith('/') ? sourceFolder(site) : folderOf(page), path);
  if (meant === undefined) return undefined;
  if (generated.some((folder) => isWithin(folder, meant))) return 'extension-documents';
  const writes = hasOwnCode || extensions.some((name) => !HARMLESS.test(name) && !ONLY_DOCSTRINGS.test(name));
  const isNewFolder = isWithin(sourceFolder(site), meant) && table().named(FOLDER, folderOf(meant)) === undefined;
  // Git keeps no empty folder, so one that the build fills may hold a placeholder.
  const isKeptEmpty = (): boolean => ['.gitignore', '.gitkeep'].some((name) => isFile(childOf(folderOf(meant), name)));
  return writes && (isNewFolder || (folderOf(meant) !== sourceFolder(site) && isKeptEmpty())) && folderOf(meant) !== ''
    ? 'extension-folder'
    : undefined;
}

export function ofDocument(request: Request): Meaning {
  const { site, link, path } = request;
  const suffixes = site.settings.suffixes.map(([suffix]) => suffix);
  const endings = builtFrom(suffixes, '');
  // Only a toctree takes a name with its suffix.
  if (link.scope !== DOC) endings.push(...suffixes.map((suffix): Ending => [suffix, suffix]));
  const { inventories } = site.settings;
  const isForeign = path.includes(':') && inventories.some((name) => name === '*' || path.startsWith(`${name}:`));
  // Hardly any document has a colon in its name, and an extension can fill `intersphinx_mapping`.
  const supplier = link.scope === DOC && /^[\w.-]+:/.test(path) ? unknownCode(site) : undefined;
  return {
    rules: link.isSetting ? [rootedAt(sourceFolder(site), '', { endings })] : inSources(request, endings),
    doubt: isForeign ? 'intersphinx' : supplier ? namedDoubt('supplier', supplier) : whyGenerated(request),
    unpublished: (target) =>
      documentName(site, target) === undefined ? 'is not among the documents that Sphinx builds' : undefined,
  };
}

export function ofLabel({ site, path, table }: Request): Meaning {
  const { inventories, extensions, hasOwnCode } = site.settings;
  const name = path.toLowerCase();
  const supplier = extensions.find((one) => !HARMLESS.test(one)) ?? (hasOwnCode ? 'conf.py' : undefined);
  const doubt =
    inventories.length > 0 ? 'intersphinx-label' : supplier ? namedDoubt('label-supplier', supplier) : undefined;
  return { rules: [], label: table().labelled(name) ?? (BUILT_IN_LABEL.test(name) ? 'built in' : undefined), doubt };
}

/** A toctree's pattern must match another document. */
function ofGlob(request: Request): Meaning {
  const { site, page, link, table } = request;
  const own = documentName(site, page) ?? '';
  const pattern = patternOf(joinPath(link.target.startsWith('/') ? '' : folderOf(own), link.target) ?? '');
  const matches = [...table().namesIn(DOC)].flatMap(([name, source]) =>
    name !== own && pattern.test(name) ? source : [],
  );
  return {
    rules: [],
    matches,
    label: matches.length > 0 ? 'built in' : undefined,
    doubt: whyGenerated({ ...request, path: link.target }),
  };
}

export function meaningInSphinx(request: Request): Meaning {
  const { link, path, site } = request;
  if (link.kind === 'label') return link.scope === 'glob' ? ofGlob(request) : ofLabel(request);
  if (link.kind === 'reference') return ofReference(request);
  if (link.kind === 'source' && (link.scope === DOC || link.scope === 'toctree')) return ofDocument(request);
  // The target of a redirect starts from the old page, whose name is in `scope`.
  if (link.kind === 'link' && link.isRedirect)
    return { rules: [asUrl('host', { from: urlOfDocument(site.settings, link.from ?? '') })] };
  if (link.kind === 'link') {
    const doubt = path.startsWith('/') && site.base === undefined ? 'no-html-baseurl' : undefined;
    // In any document, nbsphinx leads a link to a source to its page, and copies any other file that a link names.
    const bySource = site.settings.extensions.includes('nbsphinx') && link.syntax !== 'html';
    return { rules: [asUrl(), ...(bySource ? [relativeTo(folderOf(request.page))] : [])], doubt };
  }
  const endings = path.endsWith('.*') ? builtFrom(IMAGES, '.*') : [AS_WRITTEN];
  return { rules: inSources(request, endings), doubt: link.kind === 'include' ? undefined : whyGenerated(request) };
}
