// The links of the navbar, the footer and the site's own React code.
import { childOf } from '../../base/paths.ts';
import { Data, type LinkTraits } from '../../formats/data/data.ts';
import { literalNode } from '../../formats/data/node.ts';
import type { MenuItem } from '../menus.ts';
import type { Scout } from '../site.ts';
import { type Section, scopeOf } from './model.ts';

const BARS = ['navbar.items', 'footer.links'];
/** A dropdown or a column has items, and those have none. */
const DEEPEST_BAR = 1;
const CODE_FOLDERS = ['src/pages', 'src/components', 'src/theme'];
const CODE_LINKS: [RegExp, LinkTraits][] = [
  [
    /\b(?:useBaseUrl|withBaseUrl)\(\s{0,40}(["'`])([^"'`\s$]{1,300})\1\s{0,40}[,)]/dg,
    { kind: 'route', unsure: 'in-code' },
  ],
  [
    /\b(?:to|href|src|link|url)(?:=\{?|: )(["'`])((?:\/|docs\/|blog\/)[^"'`\s$]{1,300})\1(?! ?\+)/dg,
    { kind: 'route', unsure: 'in-code' },
  ],
  [
    /\b(?:from |require\()(["'])((?:\.\.?|@site)\/[^"'\s]{1,300}\.(?:mdx?|png|jpe?g|gif|svg|webp))\1/dg,
    { kind: 'import', unsure: 'in-code' },
  ],
];

export function readNavigation(config: Data, sections: readonly Section[], scout: Scout): void {
  const theme = config.get('themeConfig');
  const route = (value: Data): void => scout.link(value, { kind: 'route' });
  const menus = BARS.flatMap((path) => theme.select(`${path}.**`));
  const declared = new Map<unknown, MenuItem>();
  for (const item of menus) {
    const type = item.get('type').text();
    // The site's own component gives its keys their meaning.
    if (type?.startsWith('custom-')) continue;
    const id = item.get('docsPluginId').text() ?? 'default';
    const latest = sections.find((one) => one.kind === 'docs' && one.id === id && one.isLatest);
    const declare = (key: string, traits: LinkTraits = { kind: 'route' }): unknown =>
      declared.set(item.node, scout.item(item.get(key), traits, item.get('label')));
    if (type === 'doc' && latest) declare('docId', { kind: 'name', scope: scopeOf(latest) });
    if (item.get('href').text()?.startsWith('/')) declare('href');
    else if (!item.get('href').exists && !item.get('docId').exists && type !== 'docSidebar') declare('to');
  }
  const itemsIn = (list: Data, depth = 0): MenuItem[] =>
    (depth > DEEPEST_BAR ? [] : list.items()).map((item) => ({
      ...declared.get(item.node),
      items: itemsIn(item.get('items'), depth + 1),
    }));
  for (const bar of BARS.flatMap((path) => theme.select(path)))
    scout.menus.sideLists.push({ kind: 'bar', items: itemsIn(bar) });
  for (const path of ['navbar.logo', 'footer.logo'])
    for (const key of ['src', 'srcDark', 'href']) theme.select(`${path}.${key}`).forEach(route);
  [theme.get('image'), config.get('favicon')].forEach(route);
}

/** A component's values are not settings, so a miss counts only where the link is known to have worked. */
export function readCodeLinks(home: string, scout: Scout): void {
  const paths = CODE_FOLDERS.flatMap((folder) => scout.filesIn(childOf(home, folder)));
  for (const path of paths.filter((one) => /\.[jt]sx?$/.test(one))) {
    const text = scout.text(path);
    for (const [pattern, traits] of CODE_LINKS) {
      for (const { 2: target = '', indices } of text.matchAll(pattern)) {
        const [start = 0, end = 0] = indices?.[2] ?? [];
        scout.link(new Data(literalNode(target, path, text, { start: start - 1, end: end + 1 })), traits);
      }
    }
  }
}
