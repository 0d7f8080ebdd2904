// Rules that look at a page as a whole. A new one is a function and a row in PAGE_RULES.
import type { Page } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Finding } from './problem.ts';

type PageRule = (page: Page, path: string, graph: Graph) => Finding[];

const unreadableFile: PageRule = (_, path, graph) => {
  const why = graph.unreadable.get(path);
  return why
    ? [{ rule: 'unreadable-file', start: 0, end: 0, target: '', message: `cannot read the file: ${why}` }]
    : [];
};

const escapedLink: PageRule = (page) =>
  page.escapedLinks.map(({ start, end, target }) => ({
    rule: 'escaped-link',
    start,
    end,
    target,
    message: 'the backslashes make this link plain text',
  }));

export const PAGE_RULES: readonly PageRule[] = [unreadableFile, escapedLink];
