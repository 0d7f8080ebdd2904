// The links that a site reads from a page's front matter.

import { hasScheme } from './destination.ts';
import { type Dialect, extensionRules } from './dialect.ts';
import { readFrontMatter } from './front-matter.ts';
import { addComment, inTextOrder, type Page } from './page.ts';

export function addFrontMatterLinks(page: Page, dialect: Dialect): void {
  const { frontMatterLinks } = extensionRules(dialect);
  const { frontMatter } = page;
  if (!frontMatter || !frontMatterLinks?.hint.test(frontMatter)) return;
  const data = readFrontMatter(frontMatter);
  for (const link of frontMatterLinks.find(data)) if (link && !hasScheme(link.target)) page.links.push(link);
  for (const { 0: all, 1: text, index } of frontMatter.matchAll(/#[ \t]*(litdoc-.*)/g))
    addComment(page, text as string, index, index + all.length);
  inTextOrder(page);
}
