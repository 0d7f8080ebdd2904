// Reads book.toml and SUMMARY.md.

import { Outline } from '../../base/outline.ts';
import { childOf, folderOf, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import { withPlainLineEnds } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import { splitTarget } from '../../formats/destination.ts';
import type { Dialect } from '../../formats/dialect.ts';
import { scanMarkdown } from '../../formats/markdown/index.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';

export interface Settings {
  /** Unset if SUMMARY.md is generated: then every page is a chapter. */
  isListed: boolean;
  /** The URLs that are redirected, some with a fragment. A redirect's target has its index here as `Link.entry`. */
  redirects: string[];
  /** One that litdoc does not know, and that may therefore have links and anchors of its own kind. */
  preprocessor?: string;
  /** One besides HTML, whose output may be published with the book. */
  renderer?: string;
  /** Undefined where the default holds, which differs between versions. */
  createsMissing?: boolean;
  smartPunctuation?: boolean;
  hasMath: boolean;
  hasDefinitionLists: boolean;
  hasPrintPage: boolean;
  readmeIsIndex: boolean;
}

/** The scope of a redirect's key that names a fragment of a chapter. */
export const REDIRECTED = 'redirected';

const SUMMARY_DIALECT: Dialect = { fileNames: true };

const PLAIN_PREPROCESSORS = new Set(
  `links index admonish alerts catppuccin emojicodes external-links gettext graphviz katex last-changed mermaid
  open-on-gh pagetoc plantuml svgbob toc typst-math`.split(/\s+/),
);

export function urlOf(chapter: string, { readmeIsIndex }: Pick<Settings, 'readmeIsIndex'>): string {
  const path = readmeIsIndex ? chapter.replace(/(?<=^|\/)readme\.\w+$/i, 'index.md') : chapter;
  return `/${path.replace(/\.\w+$/, '')}.html`;
}

/** From the book's folder, in their order. */
export function chaptersIn(summary: string, folder: string): string[] {
  const { links } = scanMarkdown(new Outline(withPlainLineEnds(summary)), { dialect: SUMMARY_DIALECT, detail: false });
  return links.flatMap((link) => {
    const written = link.isFileName ? splitTarget(link.target, link).path : '';
    const path = written && joinPath(folder, written);
    return path && isWithin(folder, path) ? relativePath(folder, path) : [];
  });
}

function declareFiles(html: Data, home: string, scout: Scout, isCopied: boolean): void {
  scout.path(html.get('theme'), home);
  // A preprocessor's installer often writes its own styles and scripts just before the build.
  const unsure = isCopied ? 'preprocessor-file' : undefined;
  for (const file of ['additional-css', 'additional-js'].flatMap((key) => html.get(key).items()))
    scout.link(file, { kind: 'path', unsure });
}

export function readBook(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const [data, home] = [scout.data(config), folderOf(config)];
  const html = data.get('output', 'html');
  const folder = given ?? scout.path(data.get('book', 'src'), home) ?? childOf(home, 'src');
  const preprocessors = data
    .get('preprocessor')
    .entries()
    .map(([name]) => name);
  const summary = childOf(folder, 'SUMMARY.md');
  // It decides what is published, so a move must rewrite it with the settings, before the pages.
  scout.text(summary);
  const isListed = scout.isFile(summary) && !preprocessors.some((name) => name.includes('summary'));
  const redirects = html.get('redirect').entries();
  const settings: Settings = {
    isListed,
    redirects: redirects.map(([from]) => `/${joinPath('', from) ?? from}`),
    preprocessor: preprocessors.find((name) => !PLAIN_PREPROCESSORS.has(name)),
    renderer: data
      .get('output')
      .entries()
      .map(([name]) => name)
      .find((name) => !/^(?:html|markdown|linkcheck2?)$/.test(name)),
    createsMissing: data.get('build', 'create-missing').flag(),
    smartPunctuation: html.get('smart-punctuation').flag() ?? html.get('curly-quotes').flag(),
    // MathJax runs in the browser, when Markdown has made its links already.
    hasMath: preprocessors.some((name) => /katex|math|typst/.test(name)),
    hasDefinitionLists: html.get('definition-lists').flag() ?? true,
    hasPrintPage: html.get('print', 'enable').flag() ?? true,
    readmeIsIndex: data.get('build', 'use-default-preprocessors').flag() !== false || preprocessors.includes('index'),
  };
  for (const [index, [from, to, key]] of redirects.entries()) {
    scout.link(to, { kind: 'link', entry: index, isRedirect: true });
    // The build fails unless such a key names a chapter, or a page that is redirected as a whole.
    if (from.includes('#')) scout.link(key, { kind: 'route', scope: REDIRECTED });
  }
  scout.menus.trees.push([{ contents: summary, hasDrafts: true }, ...(isListed ? [] : [{ folder }])]);
  declareFiles(html, home, scout, preprocessors.length > 0);
  const url = html.get('site-url').text();
  const extendsReferences = settings.preprocessor !== undefined;
  const rootPage = scout.isFile(summary) ? summary : undefined;
  return [
    {
      home,
      folders: [folder],
      rootPage,
      base: url && asBase(url),
      host: hostOf(url) ?? html.get('cname').text()?.toLowerCase(),
      extendsReferences,
      dialects: { [summary]: SUMMARY_DIALECT },
      settings,
    },
  ];
}
