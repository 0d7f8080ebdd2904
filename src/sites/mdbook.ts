import { Outline } from '../base/outline.ts';
import { childOf, folderOf, isWithin, joinPath } from '../base/paths.ts';
import { decodePercents } from '../formats/destination.ts';
import { scanMarkdown } from '../formats/markdown/index.ts';
import { builtFrom, EXACT, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import { dashedRepeat, type IdRules } from '../pages/slugs.ts';
import { folderNamedBy, GENERATED, type SiteKind, setting } from './site.ts';

const IDS: IdRules = {
  slug: (title) =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, '')
      .replace(/\s/g, '-'),
  repeat: dashedRepeat,
  caseSensitive: true,
  builtIn: /^(?:footnote|fr|admonition)-/,
};
const FORMS = [EXACT, builtFrom(['.md'], '.html'), indexOf(['README', 'index'], ['.md'], 'index.html')];

export const mdbook: SiteKind = {
  marker: /(?:^|\/)book\.toml$/,
  read(path, scout) {
    const config = scout.text(path);
    const folder = folderNamedBy(path, setting(config, 'src') ?? 'src');
    const summary = scout.text(childOf(folder, 'SUMMARY.md'));
    const { links } = scanMarkdown(new Outline(summary), { dialect: {}, detail: false });
    const built = links.flatMap(({ target }) => joinPath(folder, decodePercents(target.split('#')[0] ?? '')) ?? []);
    const generatesPages = /^\[output\.html\.redirect\]/m.test(config);
    return [{ kind: 'mdbook', folder, home: folderOf(path), built: summary ? built : undefined, generatesPages }];
  },
  dialect: { explicitIds: true, templates: 'mdbook' },
  ids: () => IDS,
  address({ site, from, link, path }) {
    const bases = [relativeTo(folderOf(from)), rootedAt(site.folder)];
    if (link.kind === 'include') return { bases, forms: [EXACT] };
    const leaves = path.startsWith('/') || !isWithin(site.folder, joinPath(folderOf(from), path) ?? '..');
    if (leaves && !path.endsWith('.md'))
      return { bases, forms: FORMS, unknown: 'it leads to what is served beside the book' };
    const isFragment = site.built && !site.built.includes(from) && !from.endsWith('SUMMARY.md');
    const isGenerated = (site.generatesPages && path.endsWith('.html')) || /(?:^|\/)(?:print|index)\.html$/.test(path);
    return {
      bases,
      forms: FORMS,
      unknown: isFragment
        ? 'the page is no chapter, and may be included anywhere'
        : isGenerated
          ? GENERATED
          : undefined,
    };
  },
};
