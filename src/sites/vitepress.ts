import { childOf, folderOf, isWithin, joinPath } from '../base/paths.ts';
import { builtFrom, EXACT, indexOf, relativeTo, rootedAt } from '../graph/addressing.ts';
import { dashedRepeat, type IdRules } from '../pages/slugs.ts';
import { GENERATED, isPageUrl, type SiteKind, setting } from './site.ts';

function slug(title: string): string {
  const words = title
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .split(/[\s!-/:-@[-`{-~“”‘’]+/)
    .filter(Boolean);
  return words.join('-').replace(/^\d/, '_$&').toLowerCase().normalize();
}

const plain: IdRules = { slug, repeat: dashedRepeat, caseSensitive: true };
/** An emoji, whether written as such or as `:name:`, may be a token of its own, which the ID leaves out. */
const IDS: IdRules = {
  ...plain,
  alternative: { ...plain, slug: (title) => slug(title.replace(/:[\w+-]+:|\p{Extended_Pictographic}\uFE0F?/gu, '')) },
};
const URL_FORMS = [builtFrom(['.md'], ''), indexOf(['index'], ['.md']), builtFrom(['.md'], '.html'), EXACT];

export const vitepress: SiteKind = {
  marker: /(?:^|\/)\.vitepress\/config(?:\/index)?\.m?[jt]s$/,
  read(path, scout) {
    const config = scout.text(path);
    const home = folderOf(path.slice(0, path.lastIndexOf('.vitepress/') + 1));
    const folder = joinPath(home, setting(config, 'srcDir', false) ?? '') ?? home;
    const hasDynamicRoutes = [...scout.paths()].some((one) => isWithin(folder, one) && /\.paths\.m?[jt]s$/.test(one));
    const generatesPages = hasDynamicRoutes || /\brewrites\b|\bignoreDeadLinks/.test(config);
    return [
      { kind: 'vitepress', folder, home, generatesPages, idStyle: /\bslugify\b/.test(config) ? 'custom' : undefined },
    ];
  },
  dialect: { explicitIds: true, math: true, templates: 'vitepress' },
  ids: () => IDS,
  address: ({ site, from, path }) => ({
    bases: [relativeTo(folderOf(from)), rootedAt(site.folder), rootedAt(childOf(site.folder, 'public'))],
    forms: isPageUrl(path) ? URL_FORMS : [EXACT, ...URL_FORMS],
    unknown: site.generatesPages && (isPageUrl(path) || path.startsWith('/')) ? GENERATED : undefined,
  }),
};
