// Material's blog, which publishes its posts by their dates and titles.
import { childOf, isWithin, joinPath, relativePath, stemOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { frontMatterEnd } from '../../formats/front-matter.ts';
import type { Scout } from '../site.ts';
import type { Table } from '../table.ts';
import { type SlugStyle, slugOf, slugStyleOf } from './slugs.ts';

/** Its folders are from the site's. */
export interface Blog {
  folder: string;
  posts: string;
  urlFormat: string;
  dateFormat: string;
  mostCategories: number;
  slug: SlugStyle;
  showsDrafts: boolean;
  /** Where the archive, the categories and their like are, from its folder. */
  lists: string[];
  /** The heading that each post starts with. */
  titles: Record<string, string>;
}

export const POST_KEYS = ['date', 'slug', 'title', 'categories', 'draft'];
const LISTS = { archive: 'archive/', categories: 'category/', authors_profiles: 'author/', pagination: 'page/' };
const LOWER: SlugStyle = { kind: 'pymdownx', separator: '-', letterCase: 'lower' };

export function readBlog(options: Data, docs: string, scout: Scout): Blog {
  const text = (key: string, usual: string): string => options.get(key).text() ?? usual;
  scout.path(options.get('blog_dir'), docs);
  if (!text('post_dir', '').includes('{')) scout.path(options.get('post_dir'), docs);
  const folder = joinPath('', text('blog_dir', 'blog')) ?? '';
  const posts = joinPath('', text('post_dir', '{blog}/posts').replace('{blog}', folder || '.')) ?? '';
  const titles = scout.filesIn(childOf(docs, posts)).flatMap((path) => {
    const post = path.endsWith('.md') ? scout.text(path) : '';
    const title = /^# (.*)/.exec(post.slice(frontMatterEnd(post)).trimStart())?.[1];
    return title ? [[relativePath(docs, path), title]] : [];
  });
  const [slugify, separator] = [options.get('post_slugify'), text('post_slugify_separator', '-')];
  return {
    folder,
    posts,
    urlFormat: text('post_url_format', '{date}/{slug}'),
    dateFormat: text('post_url_date_format', 'yyyy/MM/dd'),
    mostCategories: Number(text('post_url_max_categories', '1')),
    slug: slugify.exists ? slugStyleOf(slugify, separator) : { ...LOWER, separator },
    showsDrafts: options.get('draft').exists && options.get('draft').flag() !== false,
    lists: Object.entries(LISTS).map(([key, usual]) => text(`${key}_url_format`, usual).split('{')[0] as string),
    titles: Object.fromEntries(titles),
  };
}

function dateIn(value: unknown, format: string): string | undefined {
  const created = typeof value === 'object' && value && 'created' in value ? value.created : value;
  const [, yyyy = '', MM = '', dd = ''] = /^(\d{4})-(\d\d)-(\d\d)/.exec(String(created)) ?? [];
  const parts: Record<string, string> = { yyyy, MM, dd, yy: yyyy.slice(2), M: `${Number(MM)}`, d: `${Number(dd)}` };
  const date = format.replace(/([a-zA-Z])\1*/g, (part) => parts[part] ?? '?');
  return yyyy && !date.includes('?') ? date : undefined;
}

/** The path of the page that a post is published as. Undefined if that cannot be known. */
export function postPath(blog: Blog, path: string, fields: Record<string, unknown>): string | undefined {
  const title = String(fields.title ?? blog.titles[path] ?? stemOf(path).replace(/[-_]/g, ' '));
  const categories = Array.isArray(fields.categories) ? fields.categories.slice(0, blog.mostCategories) : [];
  const parts: Record<string, string | undefined> = {
    date: dateIn(fields.date, blog.dateFormat),
    file: stemOf(path),
    slug: fields.slug ? String(fields.slug) : blog.slug.kind === 'unknown' ? undefined : slugOf(title, blog.slug),
    categories: categories.map((name) => slugOf(String(name), LOWER)).join('/'),
  };
  const name = blog.urlFormat.replace(/\{(\w+)\}/g, (_, key) => parts[key] ?? '\0');
  return name.includes('\0') ? undefined : `${joinPath(blog.folder, name)}.md`;
}

export function blogOf(blogs: readonly Blog[], path: string): Blog | undefined {
  return blogs.find(({ posts }) => isWithin(posts, path));
}

export function addLists(table: Table, { folder, lists }: Blog): void {
  for (const list of lists) table.open(`/${childOf(folder, list)}`, 'blog-pages');
}
