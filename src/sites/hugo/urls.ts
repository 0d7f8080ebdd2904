// The URL of a Hugo page.
import { MONTHS } from '../../base/dates.ts';
import { childOf, folderOf, foldersAbove, nameOf } from '../../base/paths.ts';
import { keyOf } from './files.ts';
import { matchesGlob } from './globs.ts';
import { type ContentPages, type HugoPage, textsOf } from './pages.ts';
import type { Language, Settings } from './settings.ts';

/** Stands in a URL for a part that cannot be known. */
export const UNKNOWN_PART = '\0';

const TOKEN = /:([a-z]+|\d+)(?:\[([^\]]{0,20})\])?/gi;
const DATED_NAME = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)/;

export const withoutAccents = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{Mn}/gu, '')
    .normalize();

function sanitized(text: string, { keepsCase, dropsAccents }: Settings): string {
  const kept = /^[\w/.-]*$/.test(text)
    ? text
    : (dropsAccents ? withoutAccents(text) : text)
        .replace(/[^\p{L}\p{Nd}\p{M}\s./\\_#+~@\0-]/gu, '')
        .trim()
        .replace(/\s+/g, ' ')
        .replace(/ ?- ?| /g, '-');
  return keepsCase ? kept : kept.toLowerCase();
}

const hyphenated = (path: string): string => path.replaceAll(' ', '-');

function slugOf({ fields, path }: HugoPage, { dates }: Settings): string | undefined {
  const isDatedByName = dates.find((key) => key === ':filename' || textsOf(fields[key])[0]) === ':filename';
  return textsOf(fields.slug)[0] || (isDatedByName && DATED_NAME.exec(nameOf(path))?.[2]) || undefined;
}

/** Year, month and day, as they are written. */
function dateOf({ fields, path }: HugoPage, { dates }: Settings): string[] {
  for (const key of dates) {
    const text = key === ':filename' ? DATED_NAME.exec(nameOf(path))?.[1] : textsOf(fields[key])[0];
    if (text || key === ':git' || key === ':filemodtime')
      return /^(\d{4})-(\d\d)-(\d\d)/.exec(text ?? '')?.slice(1) ?? [];
  }
  return [];
}

/** `cut` is as in `:sections[1:last]`. */
function sliced(parts: string[], cut: string | undefined): string {
  const [from = '', to] = cut?.split(':') ?? ['', ''];
  const index = (text: string): number => (text === 'last' ? parts.length - 1 : Number(text));
  return to === undefined ? (parts[index(from)] ?? '') : parts.slice(index(from), to ? index(to) : undefined).join('/');
}

function expanded(pattern: string, page: HugoPage, pages: ContentPages, settings: Settings): string {
  const [year, month, day] = dateOf(page, settings);
  const above = [page.path, ...foldersAbove(page.path)].reverse().flatMap((path) => pages.get(keyOf(path)) ?? []);
  const sections = above.filter(({ kind }) => kind !== 'page' && kind !== 'home');
  const name = hyphenated(nameOf(page.path));
  const title = textsOf(page.fields.title)[0] ?? (page.file ? '' : name);
  const slug = slugOf(page, settings);
  const names = sections.map(({ path }) => hyphenated(nameOf(path)));
  const slugs = sections.map((one) => textsOf(one.fields.slug)[0] ?? textsOf(one.fields.title)[0] ?? nameOf(one.path));
  const filename = page.kind === 'page' ? name : '';
  const partFor = (token: string, cut: string | undefined): string | undefined =>
    new Map([
      ['year', year],
      ['2006', year],
      ['06', year?.slice(2)],
      ['month', month],
      ['01', month],
      ['1', month && String(Number(month))],
      ['monthname', MONTHS[Number(month) - 1]],
      ['day', day],
      ['02', day],
      ['2', day && String(Number(day))],
      ['section', names[0] ?? ''],
      ['sections', sliced(names, cut)],
      ['sectionslug', slugs[0] ?? ''],
      ['sectionslugs', sliced(slugs, cut)],
      ['title', title],
      ['slug', slug ?? title],
      ['filename', filename],
      ['slugorfilename', slug ?? filename],
      ['contentbasename', name],
      ['slugorcontentbasename', slug ?? name],
    ]).get(token);
  return pattern
    .split('\\:')
    .map((part) => part.replace(TOKEN, (_, token, cut) => sanitized(partFor(token, cut) ?? UNKNOWN_PART, settings)))
    .join(':');
}

export interface PageAddress {
  url: string;
  /** Where its resources and other formats go, with a slash at the end. */
  folder: string;
}

export function addressOf(
  page: HugoPage,
  pages: ContentPages,
  settings: Settings,
  { prefix, base, permalinks }: Language,
): PageAddress {
  const { kind, path, fields } = page;
  const key = keyOf(path);
  const section = kind === 'page' && !key.includes('/') ? '' : (key.split('/')[0] as string);
  const isUgly = settings.uglyUrls === true || (settings.uglyUrls !== false && settings.uglyUrls.includes(section));
  const at = (written: string, mayBeUgly: boolean): PageAddress => {
    const folder = `/${written}/`.replace(/\/{2,}/g, '/');
    return { url: mayBeUgly && isUgly && folder !== '/' ? `${folder.slice(0, -1)}.html` : folder, folder };
  };
  const [own] = textsOf(fields.url);
  if (own && !own.includes('://')) {
    const written = own.includes(':') ? expanded(own, page, pages, settings) : own;
    const whole = own.startsWith('/') && base === undefined ? written : `${prefix}/${written}`;
    if (written.endsWith('/') || !written.includes('.')) return at(whole, false);
    const url = at(whole, false).url.slice(0, -1);
    return { url: url.replace(/\/index\.html$/, '/'), folder: `${folderOf(url)}/` };
  }
  const mayBeUgly = kind === 'page' || kind === 'term';
  const rule = permalinks.find(
    (one) =>
      one.kinds.includes(kind) && (one.path ? matchesGlob(one.path, `/${key}`) : (one.section ?? section) === section),
  );
  if (rule) return at(`${prefix}/${sanitized(expanded(rule.pattern, page, pages, settings), settings)}`, mayBeUgly);
  const slug = mayBeUgly ? slugOf(page, settings) : undefined;
  const natural = slug ? childOf(hyphenated(folderOf(path)), slug) : hyphenated(path);
  return at(`${prefix}/${sanitized(natural, settings)}`, mayBeUgly);
}

export const bare = (url: string): string => url.replace(/^\/|\/$/g, '');
