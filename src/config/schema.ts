// The config's type, and the JSON Schema that both litdoc and editors check it against.
import { RULES, type RuleName, type Setting } from './rules.ts';

export const SITE_NAMES = [
  'github',
  'gitlab',
  'mkdocs',
  'mdbook',
  'docusaurus',
  'vitepress',
  'jekyll',
  'hugo',
  'obsidian',
  'antora',
  'starlight',
  'nextra',
  'fumadocs',
  'mintlify',
  'eleventy',
  'docsify',
  'exdoc',
  'documenter',
  'docc',
  'terraform',
  'bitbucket',
  'github-wiki',
  'gitlab-wiki',
  'foam',
  'zola',
  'docfx',
  'sphinx',
  'quarto',
  'pkgdown',
  'doxygen',
  'gitbook',
  'vuepress',
] as const;
const FORMAT_NAMES = [
  'markdown',
  'mdx',
  'asciidoc',
  'asciidoc-py',
  'rst',
  'notebook',
  'html',
  'source',
  'none',
] as const;

export type SiteName = (typeof SITE_NAMES)[number];
export type FormatName = (typeof FORMAT_NAMES)[number];

export const SLUG_NAMES = [
  'github',
  'gitlab',
  'python-markdown',
  'kramdown',
  'blackfriday',
  'vuepress',
  'mdbook',
  'pandoc',
  'cased',
  'compact',
  'underscores',
  'unknown',
] as const;
export type SlugName = (typeof SLUG_NAMES)[number];

/** A folder whose pages and files are published below a URL. */
export interface Root {
  folder: string;
  url?: string;
  flat?: boolean;
}

/** How a site that has no generator's name makes URLs of its files. */
export interface Conventions {
  urls?: 'html' | 'folder' | 'bare';
  index?: string[];
  numberPrefixes?: boolean;
  flat?: boolean;
  languages?: string[];
  lowerCase?: boolean;
  linksFrom?: 'page' | 'root';
  roots?: Root[];
}

const SOURCE_LINKS = ['pages', 'files', 'root'] as const;
export type SourceLinks = (typeof SOURCE_LINKS)[number];

export interface SiteConfig extends Conventions {
  folder: string;
  generator?: SiteName;
  config?: string;
  sourceLinks?: SourceLinks[];
  hasOtherAnchors?: boolean;
  isShallow?: boolean;
  base?: string;
  static?: string[];
  slugs?: SlugName;
  open?: string[];
}

export interface CommitConfig {
  preset?: 'keywords' | 'conventional';
  keywords?: Record<string, string>;
  maxLineLength?: number;
  types?: string[];
  scopes?: string[];
  ignore?: { authors?: string[]; headers?: string[] };
  trailers?: string[];
  ticket?: { prefixes: string[]; in?: 'header' | 'message' };
}

export interface ExternalConfig {
  timeoutSeconds?: number;
  retries?: number;
  concurrency?: number;
  perHost?: number;
  cacheHours?: number;
}

export interface EntityType {
  attributes?: string[];
  relations?: Record<string, string>;
}

export interface Config {
  include?: string[];
  exclude?: string[];
  site?: SiteName;
  sites?: SiteConfig[];
  formats?: Record<string, FormatName>;
  mounts?: Record<string, string>;
  attributes?: Record<string, string | number>;
  ignoreLinks?: string[];
  generated?: string[];
  linksFrom?: Record<string, string>;
  encoding?: string;
  repository?: { url?: string; branch?: string };
  rules?: Partial<Record<RuleName, Setting>>;
  external?: ExternalConfig;
  prefixes?: Record<string, string>;
  tagsFile?: string;
  types?: Record<string, EntityType>;
  terms?: Record<string, string>;
  autolink?: boolean;
  commit?: CommitConfig;
}

type JsonType = 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';

export interface Schema {
  description?: string;
  type?: JsonType | JsonType[];
  enum?: readonly string[];
  minimum?: number;
  minLength?: number;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  propertyNames?: { pattern: string; description: string };
}

const word: Schema = { type: 'string', minLength: 1 };
const text = (description: string): Schema => ({ description, ...word });
const list = (description: string): Schema => ({ description, type: 'array', items: word });
const whole = (description: string, minimum: number): Schema => ({ description, type: 'integer', minimum });
const amount = (description: string, minimum: number): Schema => ({ description, type: 'number', minimum });
const map = (description: string, values: Schema, pattern = '.', keys = 'not empty'): Schema => ({
  description,
  type: 'object',
  additionalProperties: values,
  propertyNames: { pattern, description: keys },
});
const record = (description: string, properties: Record<string, Schema>): Schema => ({
  description,
  type: 'object',
  properties,
  additionalProperties: false,
});

export const CONVENTIONS: Record<keyof Conventions, Schema> = {
  urls: { description: 'Where a.md is published: a.html, a/ or a. Default: html.', enum: ['html', 'folder', 'bare'] },
  index: list('The names, without extension, of pages that stand for their folder. Default: index, README, _index.'),
  numberPrefixes: { description: 'Whether URLs leave out the 01- of 01-a.md.', type: 'boolean' },
  flat: { description: 'Whether all pages are published in one folder.', type: 'boolean' },
  languages: list('Folders that each hold one language. The first is published at the root too.'),
  lowerCase: { description: 'Whether URLs are in lower case, with hyphens for blanks.', type: 'boolean' },
  linksFrom: { description: 'Where a relative link starts. Default: page.', enum: ['page', 'root'] },
  roots: {
    description: 'Folders that are published below URLs of their own.',
    type: 'array',
    items: {
      ...record('One such folder.', {
        folder: { description: 'The folder.', type: 'string' },
        url: text('Its URL path, without the base. Default: /.'),
        flat: { description: 'Whether all its pages are published in one folder.', type: 'boolean' },
      }),
      required: ['folder'],
    },
  },
};

const SITE_SCHEMA: Schema = {
  ...record('One site.', {
    folder: { description: 'The folder of its pages.', type: 'string' },
    generator: { description: 'What builds it. Default: the one that is found there, if any.', enum: SITE_NAMES },
    config: text("The generator's config file, where it has another name or place than usual."),
    base: text('The URL path that it is served under.'),
    static: list('Folders whose files are served from its root.'),
    slugs: { description: 'How headings get their IDs.', enum: SLUG_NAMES },
    open: list('URL paths, without the base, below which the build adds pages.'),
    sourceLinks: {
      description:
        "What links may name by its path, since a plugin makes them work: pages, other files, or pages from the site's folder.",
      type: 'array',
      items: { enum: SOURCE_LINKS },
    },
    hasOtherAnchors: {
      description: 'Whether the build adds anchors, so that a missing one is not judged.',
      type: 'boolean',
    },
    isShallow: { description: 'Whether only the pages directly in the folder are its own.', type: 'boolean' },
    ...CONVENTIONS,
  }),
  required: ['folder'],
};

export const CONFIG_SCHEMA: Schema = record('Settings for litdoc.', {
  $schema: text('Where an editor finds this schema.'),
  include: list('Globs of the files to check. Default: all.'),
  exclude: list('Globs of files that are never checked or rewritten. Links may still point at them.'),
  site: { description: 'What renders the pages. Default: found from config files.', enum: SITE_NAMES },
  sites: { description: 'Sites, in place of what is found in their folders.', type: 'array', items: SITE_SCHEMA },
  formats: map('Globs, and the format of the files that match.', { enum: FORMAT_NAMES }),
  mounts: map(
    'URL prefixes, and the folders that they serve.',
    { type: 'string' },
    '^(/|https?://)',
    'a /path or a URL',
  ),
  attributes: map('Values for {name} in AsciiDoc targets and for value regions.', { type: ['string', 'number'] }),
  ignoreLinks: list('Globs of destinations that are never judged.'),
  generated: list('Globs of files that a build makes. A link to one that is absent is not judged.'),
  linksFrom: map('Globs of files, and the folder from which their relative links start.', { type: 'string' }),
  encoding: text('The code page of files that are not Unicode. Default: windows-1252.'),
  repository: record("This repository's web address. Default: from the origin remote.", {
    url: text('For example https://github.com/owner/name.'),
    branch: text('The default branch.'),
  }),
  rules: record(
    'Severities.',
    Object.fromEntries(
      Object.entries(RULES).map(([name, [, description]]) => [
        name,
        { description, enum: ['off', 'warning', 'error'] },
      ]),
    ),
  ),
  external: record('Settings for lint --external.', {
    timeoutSeconds: amount('For one request. Default: 10.', 0.01),
    retries: whole('After a 429, a 5xx or a network failure. Default: 2.', 0),
    concurrency: whole('Requests at once. Default: 16.', 1),
    perHost: whole('Requests at once to one host. Default: 2.', 1),
    cacheHours: amount('How long a good answer is trusted. Default: 24.', 0),
  }),
  prefixes: map('ID link prefixes, each with a folder or with a URL in which {id} stands for the name.', word),
  tagsFile: text('The ctags file for code: links. Default: tags.'),
  types: map(
    'Entity types.',
    record('What an entity of this type must have. A name that ends in ? is optional.', {
      attributes: list('Attribute names.'),
      relations: map('Attribute names, and the type of the entity that each must name.', word),
    }),
  ),
  terms: map('Words that sync replaces in displayed text.', word),
  autolink: { description: "Whether sync links each page's first mention of a defined term.", type: 'boolean' },
  commit: record('The commit message format.', {
    preset: { description: 'Default: keywords.', enum: ['keywords', 'conventional'] },
    keywords: map('More keywords, each with its meaning.', { type: 'string' }, '^[A-Z]+$', 'capital letters only'),
    maxLineLength: whole('In columns. Default: 80, or 100 for conventional.', 1),
    types: list('The allowed types of the conventional preset: words in any script, or emoji.'),
    scopes: list('The allowed scopes of the conventional preset. Default: any.'),
    ignore: record('Commits that are not checked.', {
      authors: list("Globs of an author's name or address."),
      headers: list('Globs of a whole header.'),
    }),
    trailers: list('Trailers that every message must have, such as Signed-off-by.'),
    ticket: {
      ...record('Requires every message to name a ticket.', {
        prefixes: list("What stands before a ticket's number, such as PROJ- or #."),
        in: { description: 'Where it must be. Default: message.', enum: ['header', 'message'] },
      }),
      required: ['prefixes'],
    },
  }),
});
