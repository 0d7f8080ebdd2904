// The URL of a page, a post or a collection's document.
import { MONTHS } from '../../base/dates.ts';
import { extensionOf, folderOf, nameOf, stemOf, withoutExtension } from '../../base/paths.ts';
import { decodePercents } from '../../formats/destination.ts';
import type { Entry } from './entries.ts';
import type { Settings } from './settings.ts';

type Fields = Record<string, unknown>;

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const DAY = 86_400_000;
export const DATED_NAME = /^(\d{2,4}-\d{1,2}-\d{1,2})-(.*)$/;
const TIME =
  /^(\d{2,4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)[.\d]*)? *([ap]m)? *(Z|UTC|[+-]\d\d?:?(?:\d\d)?)?)?/i;

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

function inZone(instant: number, timeZone: string): Date {
  try {
    return new Date(`${new Date(instant).toLocaleString('sv', { timeZone }).replace(' ', 'T')}Z`);
  } catch {
    return new Date(instant);
  }
}

/** What the clock of the build shows, in the UTC fields. Without a time zone in the config, it may be either of two. */
export function datesOf({ timezone }: Settings, entry: Entry, fields: Fields): Date[] {
  const written = textOf(fields.date) ?? DATED_NAME.exec(nameOf(entry.path))?.[1] ?? '';
  const match = TIME.exec(written);
  if (!match) return [new Date(`${written} UTC`)].filter((date) => written && !Number.isNaN(date.getTime()));
  const [year = 0, month = 0, day, hour = 0, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const hours = match[7] ? (hour % 12) + (/p/i.test(match[7]) ? 12 : 0) : hour;
  const clock = Date.UTC(year < 100 ? 2000 + year : year, month - 1, day, hours, minute, second);
  // YAML takes a time with seconds and no zone for UTC.
  if (!match[8] && (!match[6] || match[7])) return [new Date(clock)];
  const [, sign = '+', zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(match[8] ?? '') ?? [];
  const instant = clock - Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000;
  return timezone
    ? [inZone(instant, timezone), ...(match[8] ? [] : [new Date(clock)])]
    : [new Date(instant), new Date(clock)];
}

function datePlaceholders(date: Date): Record<string, string | undefined> {
  const padded = (value: number, width = 2): string => String(value).padStart(width, '0');
  const dayOfYear = (one: Date): number => Math.floor((one.getTime() - Date.UTC(one.getUTCFullYear(), 0, 1)) / DAY) + 1;
  const [month, weekday] = [date.getUTCMonth(), date.getUTCDay()];
  const thursday = new Date(date.getTime() + (4 - (weekday || 7)) * DAY);
  return {
    year: String(date.getUTCFullYear()),
    short_year: padded(date.getUTCFullYear() % 100),
    month: padded(month + 1),
    i_month: String(month + 1),
    short_month: MONTHS[month]?.slice(0, 3),
    long_month: MONTHS[month],
    day: padded(date.getUTCDate()),
    i_day: String(date.getUTCDate()),
    y_day: padded(dayOfYear(date), 3),
    w_year: String(thursday.getUTCFullYear()),
    week: padded(Math.ceil(dayOfYear(thursday) / 7)),
    w_day: String(weekday || 7),
    short_day: DAYS[weekday]?.slice(0, 3),
    long_day: DAYS[weekday],
    hour: padded(date.getUTCHours()),
    minute: padded(date.getUTCMinutes()),
    second: padded(date.getUTCSeconds()),
  };
}

const dashed = (text: string, others: RegExp): string => text.replace(others, '-').replace(/^-|-$/g, '');
const slugOf = (text: string): string => dashed(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();

export function titleOf({ path }: Entry, fields: Fields): string {
  return textOf(fields.slug) ?? (DATED_NAME.exec(stemOf(path))?.[2] ?? stemOf(path)).replace(/\.+$/, '');
}

function categoriesOf({ above }: Entry, { category, categories }: Fields): string[] {
  const own = typeof categories === 'string' ? categories.split(/\s+/) : categories;
  return [above?.split('/'), own, category].flat(2).flatMap((one) => textOf(one) || []);
}

/** Undefined if a placeholder has no known value. */
function filled(template: string, values: Record<string, string | undefined>): string | undefined {
  let isKnown = true;
  const url = template.replace(/:([a-z_]*[a-z])/g, (_, name: string) => {
    isKnown &&= Object.hasOwn(values, name);
    return values[name] ?? '';
  });
  return isKnown ? tidy(url) : undefined;
}

export const tidy = (url: string): string =>
  decodePercents(`/${url}`.replaceAll('..', '/').replaceAll('./', '').replace(/\/+/g, '/'));

/** How the site's style ends the URLs of pages and documents. */
function suffixOf({ permalink }: Settings): string {
  const style = permalink === 'weekdate' ? '' : (STYLES.get(permalink) ?? permalink);
  return /(?:\/|:output_ext)$/.exec(style)?.[0] ?? '';
}

export function pageUrl(settings: Settings, path: string, permalink: string | undefined, extension: string): string {
  const isHtml = /^\.x?html?$/.test(extension);
  const usual =
    isHtml && stemOf(path) === 'index' ? '/:path/' : `/:path/:basename${isHtml ? suffixOf(settings) : ':output_ext'}`;
  const values: Record<string, string> = { path: folderOf(path), basename: stemOf(path), output_ext: extension };
  return tidy(
    (permalink ?? usual).replace(/:(path|basename|output_ext)/g, (_, name: string) => values[name] as string),
  );
}

export function templateOf(settings: Settings, { type }: Entry): string {
  const isPost = type === 'posts' || type === 'drafts';
  const usual = isPost
    ? (STYLES.get(settings.permalink) ?? settings.permalink)
    : `/:collection/:path${suffixOf(settings)}`;
  return settings.collections[isPost ? 'posts' : type]?.permalink ?? usual;
}

/** None if the URL depends on the day of the build. */
export function documentUrls(settings: Settings, entry: Entry, fields: Fields, extension: string): string[] {
  const [title, categories] = [titleOf(entry, fields), categoriesOf(entry, fields)];
  const values = {
    collection: entry.type,
    path: withoutExtension(entry.path),
    name: slugOf(stemOf(entry.path)),
    title: dashed(title, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    slug: slugOf(title),
    categories: [...new Set(categories.map((one) => one.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(slugOf))].join('/'),
    output_ext: extension,
  };
  const template = textOf(fields.permalink) ?? templateOf(settings, entry);
  const undated = filled(template, values);
  if (undated !== undefined) return [undated];
  return [
    ...new Set(
      datesOf(settings, entry, fields).flatMap(
        (date) => filled(template, { ...values, ...datePlaceholders(date) }) ?? [],
      ),
    ),
  ];
}

/** A file without front matter, in a collection. */
export function attachmentUrl(settings: Settings, entry: Entry): string | undefined {
  const values = {
    collection: entry.type,
    path: withoutExtension(entry.path),
    name: stemOf(entry.path),
    title: '',
    output_ext: '',
  };
  return filled(templateOf(settings, entry), values)?.replace(
    /\/?$/,
    () => extensionOf(entry.path) && entry.path.slice(values.path.length),
  );
}
