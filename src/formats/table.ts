// Every format. A new one is a scanner and a row here.
import type { Outline } from '../base/outline.ts';
import { extensionOf, globMatcher, type Matcher } from '../base/paths.ts';
import type { Config, FormatName } from '../config/schema.ts';
import { asciidocScanner } from './asciidoc/index.ts';
import type { Dialect, ScanOptions } from './dialect.ts';
import { scanHtml } from './html.ts';
import { scanMarkdown } from './markdown/index.ts';
import { scanNotebook } from './notebook/index.ts';
import { IN_JSON } from './notebook/strings.ts';
import { type Embedding, emptyPage, type Page } from './page.ts';
import { scanRst } from './rst/index.ts';
import { sourceScanner } from './source/index.ts';
import { commentIn, LANGUAGES, type Language } from './source/languages.ts';

export type Family = 'markdown' | 'asciidoc' | 'rst' | 'notebook' | 'html' | 'source';

export interface Format {
  readonly name: string;
  readonly family: Family;
  readonly extensions: readonly string[];
  readonly language?: Language;
  readonly embedding?: Embedding;
  /** What it adds to the dialect of any site. */
  readonly dialect?: Dialect;
  scan(text: Outline, options: ScanOptions): Page;
  /** A comment that holds `text`, on a line of its own. */
  comment?(text: string): string;
}

const onWholeText =
  (scan: (text: string, options: ScanOptions) => Page): Format['scan'] =>
  (text, options) =>
    scan(text.whole(), options);

const htmlComment = (text: string): string => `<!-- ${text} -->`;
const mdxComment = (text: string): string => `{/* ${text} */}`;
const asciidocComment = (text: string): string => `// ${text}`;

export const MARKDOWN_EXTENSIONS = ['.md', '.markdown', '.mdown', '.mkd', '.mkdn'];
export const ASCIIDOC_EXTENSIONS = ['.adoc', '.asciidoc', '.asc'];

export const MARKDOWN_FORMAT: Format = {
  name: 'markdown',
  family: 'markdown',
  extensions: MARKDOWN_EXTENSIONS,
  scan: scanMarkdown,
  comment: htmlComment,
};

export const RST_FORMAT: Format = {
  name: 'rst',
  family: 'rst',
  extensions: ['.rst', '.rest'],
  scan: onWholeText(scanRst),
  comment: (text) => `.. ${text}`,
};

const DOCUMENTS: Format[] = [
  MARKDOWN_FORMAT,
  {
    name: 'mdx',
    family: 'markdown',
    extensions: ['.mdx'],
    dialect: { mdx: true, explicitIds: true },
    scan: scanMarkdown,
    comment: mdxComment,
  },
  {
    name: 'asciidoc',
    family: 'asciidoc',
    extensions: ASCIIDOC_EXTENSIONS,
    scan: onWholeText(asciidocScanner('asciidoctor')),
    comment: asciidocComment,
  },
  {
    name: 'asciidoc-py',
    family: 'asciidoc',
    extensions: [],
    scan: onWholeText(asciidocScanner('py')),
    comment: asciidocComment,
  },
  {
    name: 'notebook',
    family: 'notebook',
    extensions: ['.ipynb'],
    embedding: IN_JSON,
    dialect: { math: true },
    scan: scanNotebook,
    comment: htmlComment,
  },
  RST_FORMAT,
  { name: 'html', family: 'html', extensions: ['.html', '.htm'], scan: onWholeText(scanHtml), comment: htmlComment },
];

/** For a file, such as JSON, whose only links are those that a site finds in it. */
export const SETTINGS_FORMAT: Format = {
  name: 'settings',
  family: 'source',
  extensions: [],
  scan: (_, { detail }) => emptyPage(detail),
};

function sourceFormats(strict: boolean): Format[] {
  return LANGUAGES.map((language) => ({
    name: language.name,
    family: 'source',
    extensions: language.extensions,
    language,
    scan: onWholeText(sourceScanner(language, strict)),
    comment: (text) => commentIn(language, text),
  }));
}

function byExtension(formats: readonly Format[]): Map<string, Format> {
  return new Map(formats.flatMap((format) => format.extensions.map((extension) => [extension, format])));
}

/** A comment that the site's build takes, and does not show. */
export function commentFor(format: Format | undefined, { comments }: Dialect, text: string): string | undefined {
  if (format?.family !== 'markdown' || !comments) return format?.comment?.(text);
  return comments === 'mdx' ? mdxComment(text) : htmlComment(text);
}

/** How a file of that format is read, in a site of that dialect. No site reads the comments of source code. */
export function dialectIn(format: Format | undefined, ofSite: Dialect): Dialect {
  return format?.family === 'source' ? {} : format?.dialect ? { ...ofSite, ...format.dialect } : ofSite;
}

export type FormatFinder = (path: string) => Format | undefined;

export function formatFinder(config: Config): FormatFinder {
  const usual = byExtension([...DOCUMENTS, ...sourceFormats(false)]);
  // The last glob that matches wins, so that exceptions can follow a rule.
  const chosen = Object.entries(config.formats ?? {})
    .map(([glob, name]): [Matcher, FormatName] => [globMatcher([glob]), name])
    .reverse();
  if (chosen.length === 0) return (path) => usual.get(extensionOf(path));
  const strict = byExtension(sourceFormats(true));
  return (path) => {
    const name = chosen.find(([matches]) => matches(path))?.[1];
    if (name === undefined) return usual.get(extensionOf(path));
    // Of a language that is not in the table, `#` comments are the likeliest.
    if (name === 'source') return strict.get(extensionOf(path)) ?? strict.get('.sh');
    return DOCUMENTS.find((format) => format.name === name);
  };
}
