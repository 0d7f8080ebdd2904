// The slug functions that a config may name, for headings, tabs and posts.
import type { Data } from '../../formats/data/data.ts';
import { type IdRules, isInMarkdown } from '../../pages/slugs.ts';
import { SLUGS } from '../slugs.ts';

export interface SlugStyle {
  kind: 'ascii' | 'unicode' | 'pymdownx' | 'unknown';
  separator: string;
  /** These three are pymdownx's. */
  letterCase?: string;
  normalForm?: string;
  isEncoded?: boolean;
}

export interface IdSettings {
  slug: SlugStyle;
  hasEmoji: boolean;
  hasSmartDashes: boolean;
  hasSmartSymbols: boolean;
}

export function slugStyleOf(slugify: Data, separator = '-'): SlugStyle {
  const [call = slugify] = slugify.args();
  const name = (slugify.callee() ?? slugify.text() ?? call.get('object').text() ?? '').replace(/^.*:/, '');
  if (!slugify.exists || /^markdown\.extensions\.\w+\.slugify$/.test(name)) return { kind: 'ascii', separator };
  if (name === 'markdown.extensions.toc.slugify_unicode') return { kind: 'unicode', separator };
  if (!name.startsWith('pymdownx.slugs.')) return { kind: 'unknown', separator };
  if (name !== 'pymdownx.slugs.slugify') {
    const letterCase = name.includes('gfm') ? 'lower-ascii' : name.includes('cased') ? 'none' : 'lower';
    return { kind: 'pymdownx', separator, letterCase, isEncoded: name.endsWith('encoded') };
  }
  const options = call.get('kwds');
  return {
    kind: 'pymdownx',
    separator,
    letterCase: options.get('case').text(),
    normalForm: /^NFK?[CD]$/.exec(options.get('normalize').text() ?? '')?.[0],
    isEncoded: options.get('percent_encode').flag(),
  };
}

function inCase(text: string, letterCase = 'none'): string {
  if (letterCase === 'lower-ascii') return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (letterCase === 'fold') return text.toUpperCase().toLowerCase().replaceAll('ς', 'σ');
  return letterCase === 'lower' ? text.toLowerCase() : text;
}

export function slugOf(title: string, { kind, separator, letterCase, normalForm, isEncoded }: SlugStyle): string {
  if (kind === 'pymdownx') {
    const words = inCase(title.normalize(normalForm).trim(), letterCase).replace(/[^\p{L}\p{N}_ -]/gu, '');
    const slug = words.split(' ').join(separator);
    return isEncoded ? encodeURIComponent(slug) : slug;
  }
  const letters = kind === 'unicode' ? title : title.normalize('NFKD').replace(/[^\0-\x7f]/g, '');
  const words = letters
    .replace(/[^\p{L}\p{N}_\s-]/gu, '')
    .trim()
    .toLowerCase();
  return (separator ? words.replaceAll(separator, ' ') : words).split(/\s+/).join(separator);
}

/** A repeat of `a_1` is `a_2`. */
export function repeatOf(id: string, n: number): string {
  const number = /_(\d{1,9})$/.exec(id);
  return number ? `${id.slice(0, number.index)}_${Number(number[1]) + n}` : `${id}_${n}`;
}

export function idRulesOf({ slug: style, hasEmoji, hasSmartDashes, hasSmartSymbols }: IdSettings): IdRules {
  const rulesFor = (shown: (title: string) => string): IdRules => ({
    slug: (title) => slugOf(shown(title), style) || '_1',
    repeat: repeatOf,
    caseSensitive: true,
    hasId: isInMarkdown,
    builtIn: /^(?:fn(?:ref\d*)?:|__)/,
    unknown: style.kind === 'unknown' ? SLUGS.unknown.unknown : undefined,
  });
  const asWritten = rulesFor((title) => title);
  // Extensions make images and signs of these before the ID is made, unless they are in code or name no emoji.
  const replaced = rulesFor((title) => {
    const plain = title.replace(/:[\w+-]{1,80}:/g, '');
    const dashed = hasSmartDashes ? plain.replace(/(?<!-)-{2,3}(?!-)/g, '–') : plain;
    return hasSmartSymbols ? dashed.replace(/\((?:c|r|tm)\)|<?-->|<--|\+\/-/g, '©') : dashed;
  });
  return hasEmoji ? { ...replaced, alternative: asWritten } : { ...asWritten, alternative: replaced };
}
