// Zola spells paths and anchors in ASCII, unless its `slugify` settings say otherwise.

const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', ł: 'l', þ: 'th', ı: 'i' };

const inLatin = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøđðłþı]/g, (letter) => LETTERS[letter] as string);

/** Zola has a word for every other character, such as `ri-ben` for 日本, from a table that litdoc lacks. */
export const isSpellable = (text: string): boolean => !/[^\0-\x7f\s‘’“”«»–—…]/.test(inLatin(text));

export const asciiSlug = (text: string): string => (inLatin(text).match(/[a-z\d]+/g) ?? []).join('-');

export function pathSlug(name: string, strategy: string): string {
  if (strategy === 'on') return asciiSlug(name);
  return strategy === 'safe' ? name.replace(/(?<![ .])[ .]+$|[<>:"/\\|?*]/g, '') : name;
}
