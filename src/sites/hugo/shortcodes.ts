// The links that shortcodes and front matter hold.
import type { Outline } from '../../base/outline.ts';
import { detach, quoteForPattern } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import { hasScheme } from '../../formats/destination.ts';
import { type Dialect, defineExtension, type LinkTag } from '../../formats/dialect.ts';
import type { Link, Page } from '../../formats/page.ts';
import { markDashes } from '../dashes.ts';
import { addFenceIds } from '../fence-ids.ts';
import { addTermIds } from './ids.ts';
import type { Shortcode } from './layouts.ts';
import { dropRawHtmlIds } from './raw-html.ts';
import type { Settings } from './settings.ts';

/** The scope of a link that a shortcode is given, and reads in its own way. */
export const ARGUMENT = '@argument';

interface Options extends Pick<Settings, 'mathDelimiters' | 'hasSmartDashes' | 'hasTermIds' | 'idType' | 'dropsHtml'> {
  /** The shortcodes whose content is not Markdown. */
  verbatim: string[];
  /** The shortcodes that include the file that they are given, and those that compute a path from it. */
  including: string[];
  computing: string[];
  /** The site or its theme may replace Hugo's `figure`. */
  hasOwnFigure: boolean;
}

const OPEN = String.raw`\{\{[<%]\s{0,40}`;
const CLOSE = String.raw`\s{0,40}\/?[>%]\}\}`;
const WITHIN = '[^{}]{0,300}?';
const QUOTED = '["`](?<target>[^"`\\n]{1,500})["`]';
const UNQUOTED = '(?<target>[^\\s"`=>%]{1,500})';
const FRAGMENT = String.raw`(?<fragment>#[^\s"'()<>{}]{1,200})?`;

const reference = (args: string): LinkTag => ({
  kind: 'source',
  pattern: new RegExp(String.raw`${OPEN}(?:rel)?ref\s{1,40}${args}${CLOSE}${FRAGMENT}`, 'dgi'),
});
const LANGUAGE = `(?:(?=${WITHIN}\\blang=["\`]?(?<scope>[\\w-]{1,20}))|)`;
const REFERENCES = [QUOTED, UNQUOTED, `${LANGUAGE}${WITHIN}\\bpath=${QUOTED}${WITHIN}`].map(reference);

const CALL = /\{\{[<%]\s{0,40}(\w[\w./-]{0,80})/g;
const CALL_WITH_ARGUMENTS = /\{\{[<%]\s{0,40}([\w./-]{1,80})\s([^{}]{1,2000})\}\}/dg;
const ADDRESS = /(?<![\w-])(link|href|url|src|image)="([^"\s#][^"\n]{0,500})"/dg;
const VERBATIM = ['highlight', 'comment', 'code', 'code-toggle', 'mermaid', 'katex', 'math'];

function addArguments(page: Page, text: Outline, hasOwnFigure: boolean): void {
  for (const call of page.calls ? text.chars.matchAll(CALL_WITH_ARGUMENTS) : []) {
    const isBuiltIn = call[1] === 'figure' && !hasOwnFigure;
    const offset = call.indices?.[2]?.[0] ?? 0;
    for (const { 1: name, indices } of (call[2] as string).matchAll(ADDRESS)) {
      const [start, end] = (indices?.[2] ?? [0, 0]).map((at) => offset + at) as [number, number];
      const target = detach(text.slice(start, end));
      if (hasScheme(target) || page.links.some((link) => link.start === start)) continue;
      const kind = name === 'src' || name === 'image' ? 'image' : 'link';
      const link: Link = { kind, syntax: 'quoted', target, start, end, scope: ARGUMENT };
      page.links.push(isBuiltIn && name === 'src' ? link : { ...link, unsure: 'shortcode-argument' });
    }
  }
}

function frontMatterLinks(data: Data): (Link | undefined)[] {
  const fields = data.inAnyCase();
  const entries = ['menu.*', 'menus.*'].flatMap((pattern) => fields.select(pattern));
  return [
    ...entries.map((entry) => entry.get('pageRef').link({ kind: 'source', unused: true })),
    ...entries.map((entry) => entry.get('url').link({ kind: 'route', unsure: 'menu-has-page' })),
    // Docsy's.
    fields.get('manualLinkRelref').link({ kind: 'source' }),
  ];
}

function hiddenIn({ verbatim, mathDelimiters }: Options): RegExp {
  const enclosed = String.raw`${OPEN}(${[...verbatim, 'comment', '[\\w-]+\\.inline'].join('|')})(?![\w/.-])[^}]{0,500}(?<!\/[>%])\}\}[\s\S]{0,10000}?${OPEN}\/\s{0,40}\1${CLOSE}`;
  const math = mathDelimiters
    .filter(([open]) => open !== '$')
    .map(
      ([open = '', close = '']) => `${quoteForPattern(open)}(?:[^\`\\n]|\\n(?!\\n)){1,2000}?${quoteForPattern(close)}`,
    );
  return new RegExp([enclosed, ...math].join('|'), 'g');
}

function includeTags(names: string[], scope?: string): LinkTag[] {
  const pattern = String.raw`${OPEN}(?:${names.map(quoteForPattern).join('|')})\s{1,40}(?:(?:file|path|page)=)?["\x60]?${UNQUOTED}(?=["\x60\s])(?:[^{}]{0,800}\}\})?`;
  return names.length > 0 ? [{ kind: 'include', pattern: new RegExp(pattern, 'dg'), scope }] : [];
}

const extension = defineExtension('hugo', (options: Options) => ({
  hidden: hiddenIn(options),
  tags: [...REFERENCES, ...includeTags(options.including), ...includeTags(options.computing, ARGUMENT)],
  opener: /\{\{[<%](?!\/\*)/,
  calls: CALL,
  extend(page, text, isMarkdown) {
    if (isMarkdown && options.dropsHtml) dropRawHtmlIds(page, text.chars);
    if (isMarkdown) addFenceIds(page, text);
    addArguments(page, text, options.hasOwnFigure);
    if (options.hasSmartDashes) markDashes(page, text);
    if (options.hasTermIds) addTermIds(page, text, options.idType);
  },
  frontMatterLinks: {
    hint: /(?:pageRef|manualLinkRelref)["' \t]{0,40}[:=]|"url"|^[ \t]{1,40}url[ \t]{0,40}[:=]/im,
    find: frontMatterLinks,
  },
}));

export function dialectOf({ layouts: { shortcodes }, unseen, ...settings }: Settings): Dialect {
  const { mathDelimiters, hasSmartDashes, hasTermIds, idType, dropsHtml } = settings;
  const those = (test: (shortcode: Shortcode) => unknown): string[] =>
    Object.entries(shortcodes).flatMap(([name, shortcode]) => (test(shortcode) ? name : []));
  return {
    explicitIds: true,
    idText: { hasAltText: true, lacksUrls: true },
    math: mathDelimiters.some(([open]) => open === '$'),
    looseFrontMatter: true,
    jsonFrontMatter: true,
    extension: extension({
      verbatim: [...VERBATIM.filter((name) => !shortcodes[name]), ...those(({ isVerbatim }) => isVerbatim)],
      including: those(({ includes }) => includes === 'named'),
      computing: those(({ includes }) => includes === 'computed'),
      hasOwnFigure: !!(shortcodes.figure || unseen),
      mathDelimiters,
      hasSmartDashes,
      hasTermIds,
      idType,
      dropsHtml,
    }),
  };
}
