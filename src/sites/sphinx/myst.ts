// What a Markdown link means under Sphinx: a document, a file to download, or a label.
import type { Doubt } from '../../base/doubts.ts';
import { extensionOf, folderOf } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { idOfName, normalName } from '../../formats/rst/names.ts';
import { MARKDOWN_EXTENSIONS } from '../../formats/table.ts';
import { type IdRules, isInMarkdown } from '../../pages/slugs.ts';
import { AS_WRITTEN, asUrl, builtFrom, inRepository, type Meaning, relativeTo } from '../rules.ts';
import type { AnchorRequest, LinkRequest } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { BUILT_IN_LABEL, inSources, meaningInSphinx, ofDocument, ofLabel } from './meanings.ts';
import { EXTERNAL, REBASED } from './myst-syntax.ts';
import type { Settings } from './settings.ts';

const FILE = /^\.{0,2}\/|\/$|\.(?:md|rst|ipynb|txt|html?|pdf|png|jpe?g|gif|svg|py|json|ya?ml|toml|csv|zip|gz|sh)$/i;
/** As in `shop.Cart.add`. */
const SYMBOL = /^\w+(?:\.\w+)+(?:\(\))?$/;
const DOCUTILS_IDS: IdRules = { ...SLUGS.github, slug: idOfName, hasId: isInMarkdown };

/** Unlike GitHub's, it has no marks, such as the one that makes an emoji of a sign. */
const mystSlug = (title: string): string => SLUGS.github.slug(title).replace(/\p{M}/gu, '');

export const holdsMarkdown = (path: string): boolean => [...MARKDOWN_EXTENSIONS, '.ipynb'].includes(extensionOf(path));

export function markdownIds({ myst, extensions }: Settings): IdRules {
  const builtIn = /^(?:id\d+|equation-.+|index-\d+)$/;
  const unknown = myst?.hasOwnSlugs ? 'slug-function' : undefined;
  return {
    ...SLUGS.github,
    slug: mystSlug,
    hasId: isInMarkdown,
    htmlSlug: idOfName,
    builtIn,
    alternative: DOCUTILS_IDS,
    unknown,
    keepsNotebookIds: extensions.includes('nbsphinx'),
  };
}

function ofDestination(request: LinkRequest<Settings>): Meaning {
  const { site, file, path, link, isFile } = request;
  const { myst } = site.settings;
  const suffixes = site.settings.suffixes.map(([suffix]) => suffix);
  const rules = inSources(
    request,
    isPageUrl(path) ? [...builtFrom(suffixes, ''), AS_WRITTEN] : [AS_WRITTEN, ...builtFrom(suffixes, '')],
  );
  const { doubt, unpublished } = ofDocument(request);
  // Jupyter, nbsphinx and the older parsers of Markdown leave to the browser what they do not know.
  if (!myst || file.endsWith('.ipynb')) rules.push(asUrl(), ...inRepository(file));
  const named = FILE.test(path) ? undefined : ofLabel({ ...request, path: normalName(path) });
  return {
    rules,
    label: named?.label,
    doubt: doubt ?? named?.doubt ?? (named && SYMBOL.test(path) ? 'code-object' : undefined),
    unpublished(target) {
      if (!myst || !file.endsWith('.md')) return undefined;
      if (!isFile(target)) return 'is a folder, and MyST links only to files';
      const suffix = suffixes.find((one) => target.endsWith(one));
      // Any other file is offered for download.
      if (!suffix) return undefined;
      const lacksSuffix = /#./.test(link.target) && !path.endsWith(suffix);
      return lacksSuffix ? `must be named with its ${suffix} before an anchor` : unpublished?.(target);
    },
  };
}

/** Roles and directives mean what they do in reStructuredText. */
export function meaningInMarkdown(request: LinkRequest<Settings>): Meaning {
  const { site, link, file, inclusion } = request;
  if (link.syntax === 'rst' || (link.kind !== 'link' && link.kind !== 'image')) return meaningInSphinx(request);
  const isUrl =
    link.syntax === 'html' || (link.kind === 'link' && (site.settings.myst?.leavesLinks || link.scope === EXTERNAL));
  const meaning = link.kind === 'image' || isUrl ? meaningInSphinx(request) : ofDestination(request);
  const rebased = inclusion?.scope === REBASED ? [relativeTo(folderOf(file))] : [];
  // The extension html_image, and nbsphinx, copy what an `img` names.
  const served = link.kind === 'image' && isUrl ? [asUrl()] : [];
  return { ...meaning, rules: [...rebased, ...meaning.rules, ...served] };
}

/** `#name` finds a label in any document. */
export function labelAsAnchor({ site, path, fragment, table }: AnchorRequest<Settings>): true | Doubt | undefined {
  if (!site.settings.myst || !holdsMarkdown(path)) return undefined;
  if (BUILT_IN_LABEL.test(fragment) || table().labelled(normalName(fragment))) return true;
  return SYMBOL.test(fragment) ? 'code-object' : undefined;
}
