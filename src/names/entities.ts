// Pages and sections that declare an `id`, a `type` or `tags`.

import { once, remember } from '../base/collections.ts';
import type { Span } from '../base/text.ts';
import { frontMatterFields, frontMatterText } from '../formats/front-matter.ts';
import type { Directive } from '../formats/page.ts';
import { isGenerated } from '../formats/regions.ts';
import { headingAbove } from '../pages/anchors.ts';
import type { Pages } from '../pages/pages.ts';
import { allPages, titleOf } from '../pages/titles.ts';

/** The span is its declaration. */
export interface Entity extends Span {
  path: string;
  fragment?: string;
  title: string;
  id?: string;
  type?: string;
  /** In the order written, those of the form `key=value` included. */
  tags: string[];
  /** From `key=value` tags, front matter and AsciiDoc attributes. */
  attribute(name: string): string[];
}

const FIELD = /(?:^|[\s;])(id|type|tags):[ \t]+/;
const DECLARATION = /^(?:id|type|tags)[ \t]*[:=].*?(?=\s*$)/m;
/** Commented-out code says `id: string` far more often than anyone declares it. */
const LOOKS_LIKE_CODE =
  /[,;{}()[\]"']$|^\w+: (?:\d+(?: .*)?|ignore|str(?:ing)?|number|u?int\d*|integer|uuid|any|null|none|bool(?:ean)?)$/i;
/** Comments in source that are at most this far apart belong together. */
const SAME_COMMENT = 60;

function listOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(listOf);
  if (typeof value === 'object' && value !== null)
    return Object.entries(value).map(([key, inner]) => `${key}=${inner}`);
  return String(value ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function entityAt(
  place: Pick<Entity, 'path' | 'fragment' | 'title' | 'start' | 'end'>,
  data: () => Record<string, unknown> = () => ({}),
): Entity {
  const entity: Entity = {
    ...place,
    tags: [],
    attribute(name) {
      const tagged = entity.tags.flatMap((tag) =>
        tag.startsWith(`${name}=`) ? tag.slice(name.length + 1).trim() : [],
      );
      return tagged.length > 0 || !Object.hasOwn(data(), name) ? tagged : listOf(data()[name]);
    },
  };
  return entity;
}

function pageEntity(pages: Pages, path: string): Entity {
  const { frontMatter, attributes = {} } = pages.page(path);
  const data = once(() => ({ ...attributes, ...frontMatterFields(frontMatter) }));
  const declaration = DECLARATION.exec(frontMatter ?? '');
  const start = declaration?.index ?? 0;
  const entity = entityAt(
    { path, title: titleOf(pages, path), start, end: start + (declaration?.[0].length ?? 0) },
    data,
  );
  entity.id = frontMatterText(frontMatter, 'id') ?? attributes.id;
  entity.type = frontMatterText(frontMatter, 'type') ?? attributes.type;
  entity.tags = listOf(frontMatterFields(frontMatter, ['tags']).tags ?? attributes.tags);
  return entity;
}

function declare(entity: Entity, { text, start, end }: Directive): void {
  const parts = text.split(FIELD);
  for (let i = 1; i < parts.length; i += 2) {
    const value = (parts[i + 1] as string)
      .replace(/\n[\s\S]*/, '')
      .trim()
      .replace(/;$/, '');
    if (parts[i] === 'tags') for (const tag of listOf(value.replace(/^\[(.*)\]$/, '$1'))) entity.tags.push(tag);
    else entity[parts[i] as 'id' | 'type'] = value;
  }
  if (entity.end === 0) Object.assign(entity, { start, end });
}

/** The page itself comes first, whether it declares anything or not. */
export function entitiesIn(pages: Pages, path: string): Entity[] {
  const page = pages.page(path);
  const language = pages.formatOf(path)?.language;
  const byPlace = new Map<number, Entity>([[-1, pageEntity(pages, path)]]);
  let last: { end: number; place: number } | undefined;
  for (const directive of page.directives) {
    const { text, start, end } = directive;
    if (text.search(FIELD) !== 0 || isGenerated(page, start)) continue;
    if (language && (/YAML|TOML/.test(language.name) || LOOKS_LIKE_CODE.test(text))) continue;
    const index = headingAbove(page, start);
    const heading = page.headings[index];
    const isOfSection = heading && (language ? start - heading.end < SAME_COMMENT : index > 0 || heading.level > 1);
    const ownPlace = language && last ? start : -1;
    const place =
      language && last && start - last.end < SAME_COMMENT ? last.place : isOfSection ? heading.start : ownPlace;
    const entity = remember(byPlace, place, () => {
      const section = isOfSection
        ? { fragment: pages.anchors(path).headingIds[index], title: heading.title.trim() }
        : {};
      return entityAt({ path, title: titleOf(pages, path), ...section, start, end });
    });
    declare(entity, directive);
    last = { end, place };
  }
  return [...byPlace.values()];
}

/** Parses no front matter that lacks the key, for jobs that must cost nothing where no ID is declared. */
export function mayDeclareId(pages: Pages, path: string): boolean {
  const { frontMatter, attributes, directives } = pages.page(path);
  return !!(attributes?.id || frontMatterText(frontMatter, 'id')) || directives.some(({ text }) => /\bid:/.test(text));
}

export function allEntities(pages: Pages): Entity[] {
  return pages.memo(allPages).flatMap((path) => entitiesIn(pages, path));
}
