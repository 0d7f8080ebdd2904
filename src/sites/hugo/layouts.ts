// What the templates of a Hugo site do to links and IDs. They are searched for telling calls, and never run.
import { remember } from '../../base/collections.ts';
import { childOf, relativePath } from '../../base/paths.ts';
import type { Scout } from '../site.ts';
import { componentOf, type Mount } from './modules.ts';

/** What a render hook does with a destination. */
export interface Hook {
  /** It looks for a page or a resource of that name. */
  looksUp?: boolean;
  /** It may put the site's base, or the language's, before it. */
  addsBase?: boolean;
  /** It edits the text, as by cutting `.md` off. */
  rewrites?: boolean;
  /** Destinations that it treats in its own way, and starts of such. */
  words?: string[];
  prefixes?: string[];
  isEmbedded?: boolean;
}

export interface Shortcode {
  /** `*` stands for what is computed. */
  ids?: string[];
  /** It shows the page or file that its first argument names: as that is written, or by a path that it builds. */
  includes?: 'named' | 'computed';
  /** What it encloses is code or data. */
  isVerbatim?: boolean;
}

export interface Layouts {
  link?: Hook;
  image?: Hook;
  /** A render hook gives headings other IDs than Hugo's. */
  changesHeadingIds?: boolean;
  /** A template may fill a page with the text of one of its translations. */
  showsTranslations?: boolean;
  shortcodes: Record<string, Shortcode>;
  /** Those that any page may have. */
  ids: string[];
  /** The templates that may make any ID, without their extensions. */
  open: string[];
  /** The last parts of the names of all page templates. */
  names: string[];
}

const COMMENT = /\{\{-?\s*\/\*[\s\S]{0,10000}?\*\/\s*-?\}\}/g;
const ACTION = /\{\{[\s\S]{0,1000}?\}\}/g;
const PARTIAL = /\b(?:partial(?:Cached)?|partials\.Include(?:Cached)?)\s+["`]([^"`\n]{1,200})["`]/g;
const ID = /(?:[\s*]id|<a\s[^<>]{0,200}?\bname)=(?:"([^"]{1,200})"|'([^']{1,200})'|([^\s"'<>]{1,200}))/g;
const SHOWS_PAGE = /\.(?:RenderShortcodes|Content|RawContent)\b|\b(?:readFile|os\.ReadFile)\b/;
const MARKDOWN_HEADING = /^[ \t]{0,8}#{1,6} |["`]#{2,6} |\{#[\w{]/m;
const SPECIAL = /^_?(?:shortcodes|partials)\/|(?:^|\/)_markup\//;

function idsIn(template: string): string[] {
  const matches = template.replace(ACTION, '*').matchAll(ID);
  const ids = [...matches].map((match) => (match[1] ?? match[2] ?? match[3] ?? '').replace(/\*+/g, '*'));
  // Only the text before the first computed part and after the last is compared.
  return [...new Set(ids.map((id) => id.replace(/\*.*\*/s, '*')))];
}

export function matchesId(pattern: string, id: string): boolean {
  const [start = '', end] = pattern.split('*');
  return end === undefined ? id === start : id.startsWith(start) && id.endsWith(end);
}

function hookOf(template: string): Hook {
  const literals = (pattern: RegExp): string[] => [
    ...new Set([...template.matchAll(pattern)].map((match) => match[1] as string)),
  ];
  return {
    looksUp: /\bGetPage\b|\b(?:rel)?ref\s|\.(?:Rel)?Ref\b|[rR]esources\.(?:Get|Match|ByType)/.test(template),
    addsBase: /\b(?:rel|abs)(?:Lang)?URL\b|\bBaseURL\b/i.test(template),
    rewrites:
      /\breplace(?:RE)?\b|\bstrings\.Replace|\bTrimSuffix\b|\bpath\.Join\b|\.File\.Dir\b|["`]\.\.\/(?:%s)?["`]/.test(
        template,
      ),
    words: literals(/\beq\s+\S{0,40}(?:Destination|\.String|\.Path|\$dest\w*|\$link|\$url)\s+"([^"\n]{1,80})"/g),
    prefixes: literals(
      /\b[hH]asPrefix\s+\S{1,60}\s+"(?!http|mailto|tel|ftp)([^"\n/.#][^"\n]{0,80}|\/\w[^"\n]{0,80})"/g,
    ),
  };
}

function shortcodeOf(own: string, whole: string): Shortcode {
  const showsPage = SHOWS_PAGE.test(whole);
  const isCode = /\bhighlight\b|\bHighlight|<pre\b|```|\b[uU]nmarshal\b/.test(own);
  const takesName = /\.Get\s+(?:0|"(?:file|path|page)")/.test(own) && /GetPage|[rR]eadFile/.test(whole);
  const includes = showsPage && takesName && !isCode && !/\.Inner/.test(own);
  const ids = MARKDOWN_HEADING.test(whole) || (showsPage && !includes && !isCode) ? ['*'] : idsIn(whole);
  return {
    ids: ids.length > 0 ? ids : undefined,
    includes: includes
      ? /\bprint[f ]|\bpath\.|\bMatch\b|\bdelimit\b|\breplace/.test(whole.replace(/\b(?:error|warn)f\b.*/g, ''))
        ? 'computed'
        : 'named'
      : undefined,
    isVerbatim: (/\.Inner/.test(own) && isCode && !/markdownify|RenderString/.test(whole)) || undefined,
  };
}

/** By their paths below `layouts`, in the spelling that old and new versions share. */
function templatesIn(scout: Scout, mounts: Mount[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { source, target, isFile } of mounts.filter((mount) => componentOf(mount) === 'layouts')) {
    for (const path of source === undefined ? [] : isFile ? [source] : scout.filesIn(source)) {
      const name = childOf(relativePath('layouts', target), relativePath(source as string, path));
      if (/\.(?:html|md)$/.test(name))
        remember(
          files,
          name
            .replace(/^_default\/|^_(?=shortcodes|partials)/, '')
            .replace(/\.[^/]*$/, '')
            .toLowerCase() + (/\.[^/]*\.|\.md$/.exec(name)?.[0] ?? ''),
          () => path,
        );
    }
  }
  return files;
}

export function readLayouts(scout: Scout, mounts: Mount[]): Layouts {
  const files = templatesIn(scout, mounts);
  scout.load(files.values());
  const texts = new Map([...files].map(([name, path]) => [name, scout.text(path).replace(COMMENT, '')]));
  const withPartials = (name: string): string => {
    const names = new Set([name]);
    for (const one of names)
      for (const [, partial = ''] of texts.get(one)?.matchAll(PARTIAL) ?? [])
        names.add(`partials/${partial.toLowerCase().replace(/\.html$/, '')}`);
    return [...names].map((one) => texts.get(one) ?? '').join('\n');
  };
  const hookText = (kind: string): string =>
    [...texts.keys()]
      .filter((name) => name.endsWith(`_markup/render-${kind}`))
      .map(withPartials)
      .join('\n');
  const [link, image, heading] = ['link', 'image', 'heading'].map(hookText);
  const layouts: Layouts = {
    link: link ? hookOf(link) : undefined,
    image: image ? hookOf(image) : undefined,
    changesHeadingIds:
      !!heading &&
      ((/\sid=/.test(heading) && !/\.Anchor|\.Attributes/.test(heading)) ||
        /\.Anchor\b[^}\n]{0,80}\breplace|\breplace[^}\n]{0,80}\.Anchor\b/.test(heading)),
    shortcodes: {},
    ids: [],
    open: [],
    names: [],
  };
  const [ids, names] = [new Set<string>(), new Set<string>()];
  for (const [name, text] of texts) {
    const stem = name.replace(/\..*/, '');
    const shortcode = /(?:^|\/)_?shortcodes\/(.+)/.exec(stem)?.[1];
    if (shortcode) {
      // A variant for a language or an output format counts only where there is no other.
      if (name === stem || !texts.has(stem)) layouts.shortcodes[shortcode] = shortcodeOf(text, withPartials(name));
      continue;
    }
    for (const id of idsIn(text)) if (/\w/.test(id)) ids.add(id);
    if (/\.(?:All)?Translations\b|\.Sites\b/.test(text) && /\.Content\b/.test(text)) layouts.showsTranslations = true;
    if (SPECIAL.test(name)) continue;
    const last = stem.slice(stem.lastIndexOf('/') + 1);
    names.add(last);
    // The partials of a template for all pages make the frame, whose IDs pages do not link to.
    const body = /^(?:baseof|single|list|page|section|all)$/.test(last) ? text : withPartials(name);
    if (idsIn(body).includes('*') || /\brange\b[\s\S]{0,500}?\.Content\b/.test(text)) layouts.open.push(stem);
  }
  return { ...layouts, ids: [...ids], names: [...names] };
}
