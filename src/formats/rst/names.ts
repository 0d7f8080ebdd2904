// How docutils compares names, and makes IDs of them.

export const normalName = (name: string): string => name.trim().replace(/\s+/g, ' ').toLowerCase().normalize();

/** Letters that have no decomposition. */
const PLAIN: Record<string, string> = {
  ß: 'sz',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ŧ: 't',
};

/** '' if the name has no letter of ASCII. */
export function idOfName(name: string): string {
  const words = name
    .toLowerCase()
    .replace(/[ßæœøđħıłŧ]/g, (letter) => PLAIN[letter] as string)
    .normalize('NFKD')
    .replace(/[^\0-\x7f]/g, '')
    .match(/[a-z\d]+/g);
  return (words ?? []).join('-').replace(/^[-\d]+/, '');
}
