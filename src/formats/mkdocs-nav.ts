// The pages that `nav` in mkdocs.yml names.
import { library } from '../base/libraries.ts';
import { addComment, emptyPage, type Page, type ScanOptions } from './page.ts';
import { parseYaml } from './yaml.ts';

export function scanMkdocsNav(text: string, { detail }: ScanOptions): Page {
  const { isNode, visit } = library('yaml');
  const page = emptyPage(detail);
  const nav = parseYaml(text)?.get('nav', true);
  if (!isNode(nav)) return page;
  visit(nav, {
    Scalar(key, { value, range, tag }) {
      if (key === 'key' || tag || typeof value !== 'string' || !range || !/^[^/*][^*:]*\.(?:md|markdown)$/i.test(value))
        return;
      const start = range[0] + text.slice(range[0], range[1]).indexOf(value);
      if (start >= range[0])
        page.links.push({ kind: 'source', syntax: 'quoted', target: value, start, end: start + value.length });
    },
  });
  for (const match of text.matchAll(/#[ \t]*(litdoc-.*)/g))
    addComment(page, match[1] as string, match.index, match.index + match[0].length);
  return page;
}
