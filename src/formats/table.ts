import { extensionOf, globMatcher, type Matcher } from '../base/paths.ts';
import type { Config, FormatName } from '../config/schema.ts';
import { scanHtml } from './html.ts';
import { scanMarkdown } from './markdown/index.ts';
import type { Page, ScanOptions } from './page.ts';

export interface Format {
  /** Tells the formats apart in the cache. */
  readonly name: string;
  readonly family: 'markdown' | 'asciidoc' | 'html' | 'source';
  scan(text: string, options: ScanOptions): Page;
  /** A comment that holds `text`, on a line of its own. */
  comment(text: string): string;
}

const htmlComment = (text: string): string => `<!-- ${text} -->`;

const DOCUMENTS: (Format & { extensions: string[] })[] = [
  {
    name: 'markdown',
    family: 'markdown',
    extensions: ['.md', '.markdown', '.mdown', '.mkd', '.mkdn'],
    scan: scanMarkdown,
    comment: htmlComment,
  },
  { name: 'html', family: 'html', extensions: ['.html', '.htm'], scan: scanHtml, comment: htmlComment },
];

const BY_EXTENSION = new Map<string, Format>(
  DOCUMENTS.flatMap((format) => format.extensions.map((extension) => [extension, format])),
);

export type FormatFinder = (path: string) => Format | undefined;

export function formatFinder(config: Config): FormatFinder {
  // The last glob that matches wins, so that exceptions can follow a rule.
  const chosen = Object.entries(config.formats ?? {})
    .map(([glob, name]): [Matcher, FormatName] => [globMatcher([glob]), name])
    .reverse();
  return (path) => {
    const name = chosen.length > 0 ? chosen.find(([matches]) => matches(path))?.[1] : undefined;
    return name === undefined ? BY_EXTENSION.get(extensionOf(path)) : DOCUMENTS.find((format) => format.name === name);
  };
}
