// The tags by which an include takes a part of a file.
import type { Span } from '../../base/text.ts';

const SELECTION = /(?:^|,)\s*tags?=(?:"([^"]*)"|'([^']*)'|([^,]*))/;
const DIRECTIVE = /\b(tag|end)::(\S{1,200}?)\[\](?=$|[ \r])/gm;

/** The tags that an include's options ask for, between semicolons. Undefined unless it takes just those. */
export function tagsIn(options: string): string | undefined {
  const names = (SELECTION.exec(options)?.slice(1).find(Boolean) ?? '').split(/[;,]/).map((name) => name.trim());
  const wanted = names.filter((name) => name && !name.startsWith('!'));
  return wanted.length === 0 || wanted.some((name) => /[*{]/.test(name)) ? undefined : wanted.join(';');
}

/** From the first of these tags to the end of the last. Undefined if the text lacks one. */
export function taggedSpan(text: string, tags: string): Span | undefined {
  const names = tags.split(';');
  const own = [...text.matchAll(DIRECTIVE)].filter(({ 2: name = '' }) => names.includes(name));
  if (!names.every((name) => own.some((one) => one[1] === 'tag' && one[2] === name))) return undefined;
  const last = own.at(-1);
  return { start: own[0]?.index ?? 0, end: last?.[1] === 'end' ? last.index : text.length };
}
