// The pages of one language: those that files make, and the sections and terms that Hugo adds.
import { remember } from '../../base/collections.ts';
import { folderOf, foldersAbove } from '../../base/paths.ts';
import { asRecord } from '../../formats/front-matter.ts';
import type { Content } from '../site.ts';
import { type ContentFile, keyOf } from './files.ts';
import { matchesGlob } from './globs.ts';
import type { Language, Settings } from './settings.ts';

/** Front matter, with its keys in lower case. */
export type Fields = Record<string, unknown>;

export interface HugoPage {
  kind: 'home' | 'section' | 'page' | 'taxonomy' | 'term';
  /** The logical path, in its letter case. */
  path: string;
  fields: Fields;
  file?: ContentFile;
  /** For a list that has no file: the folder that it lists. */
  folder?: string;
}

/** By `keyOf` their paths. */
export type ContentPages = Map<string, HugoPage>;

export function fieldsOf(value: unknown): Fields {
  const fields: Fields = {};
  const record = asRecord(value);
  for (const key in record) fields[key.toLowerCase()] = record[key];
  return fields;
}

export const textsOf = (value: unknown): string[] =>
  value === undefined
    ? []
    : [value].flat().flatMap((one) => (typeof one === 'string' || typeof one === 'number' ? String(one) : []));

const isTrue = (value: unknown): boolean => value === true || value === 'true';

export const isDraft = ({ fields }: HugoPage, settings: Settings): boolean =>
  !settings.buildsDrafts && (isTrue(fields.draft) || fields.published === false);

/** It has a URL, for lists to link to, but no file there. */
export const isOnlyLinked = ({ fields }: HugoPage): boolean =>
  fieldsOf(fields.build ?? fields._build).render === 'link';

export function hasOwnPage({ fields, kind }: HugoPage, { disabledKinds }: Settings): boolean {
  const { render } = fieldsOf(fields.build ?? fields._build);
  return (
    !isTrue(fields.headless) &&
    render !== false &&
    render !== 'never' &&
    render !== 'link' &&
    !disabledKinds.includes(kind)
  );
}

const CASCADED = ['build', '_build', 'draft', 'headless', 'url', 'slug'];

function cascadeOf(rules: unknown): Fields[] {
  return rules === undefined
    ? []
    : [rules]
        .flat()
        .map(fieldsOf)
        .filter((rule) => CASCADED.some((key) => key in rule));
}

function applyCascades(pages: ContentPages, settings: Settings, { code }: Language): void {
  const cascades = new Map<string, Fields[]>();
  for (const [key, { fields }] of pages) {
    const rules = [...cascadeOf(fields.cascade), ...(key === '' ? cascadeOf(settings.cascade) : [])];
    if (rules.length > 0) cascades.set(key, rules);
  }
  for (const [key, page] of cascades.size > 0 ? pages : []) {
    for (const rule of [key, ...foldersAbove(key), ''].flatMap((above) => cascades.get(above) ?? [])) {
      const target = fieldsOf(rule.target ?? rule._target);
      const facts = { path: `/${key}`, kind: page.kind, lang: code, environment: 'production' };
      if (Object.entries(facts).every(([name, fact]) => textsOf(target[name]).every((glob) => matchesGlob(glob, fact))))
        for (const name of CASCADED) page.fields[name] ??= rule[name];
    }
  }
}

function addTerms(pages: ContentPages, settings: Settings, { taxonomies }: Language): void {
  const listed = [...pages.values()].filter((page) => !isDraft(page, settings));
  for (const plural of taxonomies) {
    remember(pages, plural, (): HugoPage => ({ kind: 'taxonomy', path: plural, fields: {} }));
    for (const { fields } of listed)
      for (const title of textsOf(fields[plural] ?? (fields.params ? fieldsOf(fields.params)[plural] : undefined)))
        remember(
          pages,
          keyOf(`${plural}/${title}`),
          (): HugoPage => ({ kind: 'term', path: `${plural}/${title}`, fields: { title } }),
        );
  }
}

/** A leaf bundle in any language makes resources of the files within it. */
export function pagesOf(all: ContentFile[], settings: Settings, language: Language, content: Content): ContentPages {
  const pages: ContentPages = new Map();
  const files = all.filter(({ languages }) => languages.includes(language.code));
  const branches = new Set(files.flatMap(({ role, path }) => (role === 'branch' ? keyOf(path) : [])));
  const bundles = new Set(
    all.flatMap(({ role, path }) => (role === 'leaf' && !branches.has(keyOf(path)) ? keyOf(path) : [])),
  );
  const isInBundle = (folder: string): boolean =>
    folder !== '' && (bundles.has(folder) || isInBundle(folderOf(folder)));
  const listKind = (key: string): HugoPage['kind'] => {
    if (key === '') return 'home';
    if (language.taxonomies.includes(key)) return 'taxonomy';
    return language.taxonomies.includes(key.split('/')[0] as string) ? 'term' : 'section';
  };
  for (const file of files) {
    const key = keyOf(file.path);
    if (file.role === 'resource' || file.role === 'adapter' || isInBundle(folderOf(key))) continue;
    if (pages.has(key) && (file.role !== 'branch' || pages.get(key)?.kind !== 'page')) continue;
    const kind = file.role === 'branch' ? listKind(key) : 'page';
    pages.set(key, { kind, path: file.path, file, fields: fieldsOf(content.frontMatter(file.source)) });
  }
  // The root and each top folder have a list, with or without a file.
  for (const { file } of [...pages.values()]) {
    const parts = file?.name.split('/') ?? [];
    for (const depth of parts.length > 1 ? [0, 1] : [0]) {
      const path = depth === 0 ? '' : (parts[0] as string);
      if (!file || pages.has(keyOf(path))) continue;
      const folder = file.source
        .split('/')
        .slice(0, depth - parts.length)
        .join('/');
      const isOwn = depth === 0 || `/${folder}`.endsWith(`/${path}`);
      pages.set(keyOf(path), { kind: listKind(keyOf(path)), path, fields: {}, folder: isOwn ? folder : undefined });
    }
  }
  remember(pages, '', (): HugoPage => ({ kind: 'home', path: '', fields: {} }));
  applyCascades(pages, settings, language);
  addTerms(pages, settings, language);
  return pages;
}
