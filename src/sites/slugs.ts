// The rules for heading IDs that more than one generator has, or that the `slugs` setting may name.
import type { SlugName } from '../config/schema.ts';
import { dashedRepeat, GITHUB_IDS, githubSlug, type IdRules } from '../pages/slugs.ts';

const FOOTNOTE = /^(?:user-content-)?(?:fn(?:ref)?\d*|footnote)[-:\d]/;

const rules = (slug: IdRules['slug'], repeat = dashedRepeat): IdRules => ({
  slug,
  repeat,
  caseSensitive: true,
  builtIn: FOOTNOTE,
});

/** What stands between blanks and ASCII's punctuation. */
const wordsIn = (title: string): string[] => title.split(/[\s!-/:-@[-`{-~]+/).filter(Boolean);

export const SLUGS: Record<SlugName, IdRules> = {
  github: rules(githubSlug),
  gitlab: rules((title) => githubSlug(title).replace(/-+/g, '-')),
  'python-markdown': rules(
    (title) =>
      title
        .normalize('NFKD')
        .replace(/[^\w\s-]|[^\0-\x7f]/g, '')
        .trim()
        .toLowerCase()
        .replace(/[-\s]+/g, '-'),
    (id, n) => `${id}_${n}`,
  ),
  kramdown: rules(
    (title) =>
      title
        .replace(/^[^a-zA-Z]+|[^a-zA-Z\d -]/g, '')
        .replaceAll(' ', '-')
        .toLowerCase() || 'section',
  ),
  blackfriday: rules((title) => (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-')),
  vuepress: rules((title) => {
    const words = title
      .normalize('NFKD')
      .replace(/[\u0300-\u036f\t]/g, '')
      .split(/[\s!-/:-@[-`{-~“”‘’]+/)
      .filter(Boolean);
    return words.join('-').replace(/^\d/, '_$&').toLowerCase().normalize();
  }),
  mdbook: rules((title) =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, '')
      .replace(/\s/g, '-'),
  ),
  pandoc: rules(
    (title) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_.\s-]/gu, '')
        .trim()
        .replace(/\s+/g, '-')
        .replace(/^\P{L}+/u, '') || 'section',
  ),
  cased: rules((title) =>
    wordsIn(
      title
        .normalize('NFD')
        .replace(/(?<=[a-z])[\u0300-\u036f]+/gi, '')
        .normalize(),
    ).join('-'),
  ),
  compact: rules((title) => title.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, '')),
  underscores: rules((title) => wordsIn(title.toLowerCase()).join('_')),
  unknown: { ...GITHUB_IDS, caseSensitive: true, unknown: 'own-ids' },
};
