// Swift's DocC finds articles and images by name, anywhere in a catalog.
import { extensionOf, folderOf, isWithin, nameOf, stemOf, withoutExtension } from '../base/paths.ts';
import { quoteForPattern } from '../base/text.ts';
import { defineExtension } from '../formats/dialect.ts';
import { dashedRepeat, type IdRules } from '../pages/slugs.ts';
import { asUrl, inRepository, type Meaning, rootedAt } from './rules.ts';
import type { Generator, LinkRequest } from './site.ts';

const [ARTICLES, ASSETS, CODE] = ['articles', 'assets', 'code'];
const VARIANT = /(?:~dark|@[123]x){1,2}(?=\.\w+$)/;
/** Such a page adds to a symbol's, and its file's name means nothing. */
const EXTENSION_PAGE = /^# +``/m;

const slug = (title: string): string =>
  title
    .split(/[\s–—-]+/)
    .filter(Boolean)
    .join('-')
    .replace(/(?!-)[\p{P}`]/gu, '');

const IDS: IdRules = {
  slug,
  repeat: dashedRepeat,
  caseSensitive: true,
  titleKey: slug,
  builtIn: /^(?:overview|topics|see-also|discussion|parameters|return-value|relationships)$/,
};

const extension = defineExtension('docc', () => ({
  tags: [
    {
      kind: 'image',
      pattern: /@(?:Image|PageImage|Video)\([^()]{0,200}?\bsource: {0,9}"(?<target>[^"\n]{1,300})"/dg,
      only: 'outside-fences',
    },
  ],
}));

/** `doc:Name` means an article, or else a symbol or a heading of the same page. */
function ofReference({ page, path, table, text }: LinkRequest): Meaning {
  const prefix = /^doc:(?:.*\/)?/.exec(path)?.[0] as string;
  const name = path.slice(prefix.length);
  if (path === 'doc:') return { rules: [rootedAt(page, prefix)] };
  const rules = [rootedAt('', prefix, { scope: ARTICLES })];
  const source = table().named(ARTICLES, name);
  if (source !== undefined && !EXTENSION_PAGE.test(text(source) ?? '')) return { rules };
  const code = [...table().namesIn(CODE).values()];
  if (prefix !== 'doc:' || /^[^A-Z]|[^\w-]/.test(name) || code.length === 0) return { rules, doubt: 'symbol' };
  const word = quoteForPattern(name.replace(/-[a-z\d]+$/, ''));
  const declaration = new RegExp(
    `\\b(?:class|struct|enum|protocol|actor|typealias|associatedtype|extension|macro|interface|case|let|var|func) +${word}\\b`,
  );
  const isModule = code.some((file) => `/${file}`.includes(`/${name}/`));
  if (isModule || code.some((file) => declaration.test(text(file) ?? ''))) return { rules: [], doubt: 'symbol' };
  const headings = text(page)?.match(/(?<=^#{2,6} ).*/gm) ?? [];
  return { rules, doubt: headings.some((title) => slug(title) === name) ? 'heading' : undefined };
}

export const docc: Generator = {
  configFolder: /[^/]\.docc$/,
  schemes: /^doc:(?!\/\/)/,
  read(config, _, given) {
    const catalog = given ?? config;
    const home = folderOf(catalog);
    // The comments of the target's code link to its articles too.
    return [{ home, folders: home === '' ? [catalog] : [catalog, home], settings: {} }];
  },
  leavesOut: ({ folders: [catalog = ''] }, path) => !isWithin(catalog, path) && !path.endsWith('.swift'),
  dialect: () => ({ extension: extension() }),
  ids: () => IDS,
  publish({ home, folders: [catalog = ''] }, table, content) {
    for (const source of content.filesIn(catalog)) {
      if (['.md', '.tutorial'].includes(extensionOf(source))) {
        const name = stemOf(source).replaceAll(' ', '-');
        table.add(`/documentation/${name.toLowerCase()}`, source);
        table.name(ARTICLES, name, source);
        continue;
      }
      const plain = nameOf(source).replace(VARIANT, '');
      for (const name of [plain, withoutExtension(plain), nameOf(source)]) table.name(ASSETS, name, source);
    }
    for (const source of content.filesIn(home))
      if (/\.(?:swift|h)$/.test(source) && !isWithin(catalog, source)) table.name(CODE, source, source);
    table.open(/^\/(?:documentation|tutorials)\//, 'symbol');
  },
  meaning(request) {
    const { file, link, path } = request;
    if (path.startsWith('doc:')) return ofReference(request);
    if (link.kind === 'image') return { rules: [rootedAt('', '', { scope: ASSETS }), ...inRepository(file)] };
    return { rules: [...inRepository(file), ...(path.startsWith('/') ? [asUrl()] : [])] };
  },
};
