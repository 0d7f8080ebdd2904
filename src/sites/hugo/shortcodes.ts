// The links that shortcodes and front matter hold.
import type { Outline } from '../../base/outline.ts';
import { detach, quoteForPattern } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import { hasScheme } from '../../formats/destination.ts';
import type { Dialect, LinkTag } from '../../formats/dialect.ts';
import type { Link, Page } from '../../formats/page.ts';
import { addOwnIds } from './ids.ts';
import type { Shortcode } from './layouts.ts';
import type { Settings } from './settings.ts';

/** The scope of a link that a shortcode is given, and reads in its own way. */
export const ARGUMENT = '@argument';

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

function addArguments(page: Page, text: Outline, { layouts, unseen }: Settings): void {
  for (const call of page.calls ? text.chars.matchAll(CALL_WITH_ARGUMENTS) : []) {
    const isBuiltIn = call[1] === 'figure' && !layouts.shortcodes.figure && !unseen;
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

function hiddenIn({ layouts: { shortcodes }, mathDelimiters }: Settings): RegExp {
  const names = [
    ...VERBATIM.filter((name) => !shortcodes[name]),
    ...Object.keys(shortcodes).filter((name) => shortcodes[name]?.isVerbatim),
  ];
  const enclosed = String.raw`${OPEN}(${[...names, 'comment', '[\\w-]+\\.inline'].join('|')})(?![\w/.-])[^}]{0,500}(?<!\/[>%])\}\}[\s\S]{0,10000}?${OPEN}\/\s{0,40}\1${CLOSE}`;
  const math = mathDelimiters
    .filter(([open]) => open !== '$')
    .map(
      ([open = '', close = '']) => `${quoteForPattern(open)}(?:[^\`\\n]|\\n(?!\\n)){1,2000}?${quoteForPattern(close)}`,
    );
  return new RegExp([enclosed, ...math].join('|'), 'g');
}

function includeTags({ layouts: { shortcodes } }: Settings, how: Shortcode['includes']): LinkTag[] {
  const names = Object.keys(shortcodes).filter((name) => shortcodes[name]?.includes === how);
  const pattern = String.raw`${OPEN}(?:${names.map(quoteForPattern).join('|')})\s{1,40}(?:(?:file|path|page)=)?["\x60]?${UNQUOTED}(?=["\x60\s])`;
  return names.length > 0
    ? [{ kind: 'include', pattern: new RegExp(pattern, 'dg'), scope: how === 'computed' ? ARGUMENT : undefined }]
    : [];
}

const dialects = new WeakMap<Settings, Dialect>();

export function dialectOf(settings: Settings): Dialect {
  const dialect = dialects.get(settings) ?? {
    explicitIds: true,
    math: settings.mathDelimiters.some(([open]) => open === '$'),
    templates: {
      hidden: hiddenIn(settings),
      tags: [...REFERENCES, ...includeTags(settings, 'named'), ...includeTags(settings, 'computed')],
      opener: /\{\{[<%](?!\/\*)/,
      calls: CALL,
      extend(page: Page, text: Outline): void {
        addArguments(page, text, settings);
        addOwnIds(page, text, settings);
      },
    },
    looseFrontMatter: true,
    jsonFrontMatter: true,
    frontMatterLinks: {
      hint: /(?:pageRef|manualLinkRelref)["' \t]{0,40}[:=]|"url"|^[ \t]{1,40}url[ \t]{0,40}[:=]/im,
      find: frontMatterLinks,
    },
  };
  dialects.set(settings, dialect);
  return dialect;
}
