// The links that a site reads from a page's front matter.
import { blank } from '../base/text.ts';
import { Data } from './data/data.ts';
import { parseSettings } from './data/read.ts';
import { hasScheme } from './destination.ts';
import type { Dialect } from './dialect.ts';
import { addComment, inTextOrder, type Page } from './page.ts';

export function addFrontMatterLinks(page: Page, { frontMatterLinks }: Dialect): void {
  const { frontMatter } = page;
  if (!frontMatter || !frontMatterLinks?.hint.test(frontMatter)) return;
  const language = frontMatter.startsWith('{') ? '.json' : frontMatter.startsWith('+') ? '.toml' : '.yaml';
  const body = language === '.json' ? frontMatter : frontMatter.replace(/^.*|\n.+\s*$/g, blank);
  const data = new Data(parseSettings(body, language));
  for (const link of frontMatterLinks.find(data)) if (link && !hasScheme(link.target)) page.links.push(link);
  for (const { 0: all, 1: text, index } of body.matchAll(/#[ \t]*(litdoc-.*)/g))
    addComment(page, text as string, index, index + all.length);
  inTextOrder(page);
}
