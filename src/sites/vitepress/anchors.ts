// The IDs of a page's headings, and those that the theme and components add.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { afterSteps } from '../../formats/data/script-texts.ts';
import { type IdRules, isInMarkdown } from '../../pages/slugs.ts';
import type { AnchorRequest, Site } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { componentKey, type Settings } from './settings.ts';

const EMOJI = /:[\w+-]{1,60}:/g;
const EMOJI_AS_WORD = /(?<!\S)(?::[\w+-]{1,60}:){1,9}(?![\w:])/g;
const THEME_IDS = /^(?:app|VPContent|VPSidebarNav|local-search)$/;
/** Those of Vue and of the default theme. */
const WITHOUT_IDS = /^(?:badge|clientonly|transition(?:group)?|keepalive|teleport|suspense|vp\w+)$/;
const COMPONENT = /<([A-Z]\w{0,80}|[a-z]\w{0,40}-[\w-]{1,80}|component)(?=[\s/>])/g;

export function ids({ settings: { slugSteps, isVersion2 } }: Site<Settings>): IdRules {
  const slug = slugSteps
    ? (title: string): string => String(afterSteps(slugSteps, title) ?? '').normalize()
    : SLUGS.vuepress.slug;
  const rules = { ...SLUGS.vuepress, slug, hasId: isInMarkdown };
  return {
    ...rules,
    // `:name:` is left out of the ID if it is an emoji's name, as it mostly is where it stands as a word.
    slug: (title) => slug(title.replace(EMOJI_AS_WORD, '')),
    alternative: { ...rules, slug: (title) => slug(title.replace(EMOJI, title.search(EMOJI_AS_WORD) < 0 ? '' : '$&')) },
    fragmentSlug: isVersion2 ? slug : undefined,
    unknown: slugSteps === null ? SLUGS.unknown.unknown : undefined,
  };
}

export function otherAnchor({ site, pages, fragment, text }: AnchorRequest<Settings>): true | Doubt | undefined {
  if (THEME_IDS.test(fragment)) return true;
  const components = new Map(Object.entries(site.settings.components));
  const hasId = (path: string): boolean =>
    [`id="${fragment}"`, `id='${fragment}'`].some((id) => text(path)?.includes(id));
  const names = new Set(pages.flatMap(({ calls }) => calls ?? []));
  let doubt: Doubt | undefined;
  for (const name of names) {
    const paths = components.get(componentKey(name));
    if (!paths && !WITHOUT_IDS.test(componentKey(name))) doubt ??= namedDoubt('component-id', name);
    for (const path of paths ?? []) {
      if (hasId(path)) return true;
      const code = text(path) ?? '';
      const template = code.slice(code.indexOf('<template'), code.lastIndexOf('</template>'));
      if (!template || /:id=|\sv-html=|\sv-bind=/.test(template)) doubt ??= namedDoubt('component-id', name);
      for (const { 1: inner } of template.matchAll(COMPONENT)) names.add(inner as string);
    }
  }
  // The theme may put any of its components around a page.
  const isInTheme = [...components.values()].flat().some((path) => path.includes('.vitepress/') && hasId(path));
  return isInTheme ? 'theme-component-id' : doubt;
}
