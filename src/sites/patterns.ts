// The patterns by which settings choose a site's files. `mv` keeps the files and folders that they name outright.
import { Data, type LinkTraits } from '../formats/data/data.ts';
import { literalNode } from '../formats/data/node.ts';
import type { Scout } from './site.ts';

const PLAIN = String.raw`[^*?!{}()[\],/\\]+`;
const PLAIN_PATH = `${PLAIN}(?:/${PLAIN})*`;
/** What a pattern starts with, up to the end of a name: a path, or a choice of paths in braces. */
const HEAD = new RegExp(
  String.raw`^(?:! ?)?(?:\.?/)?(?:\{(${PLAIN_PATH}(?:,${PLAIN_PATH})*)\}|(${PLAIN_PATH}))(?=/|$)`,
  'd',
);
const PATTERN_LINE = /^([ \t]*)([^\s#]\S*(?: [^\s#]\S*)*)/gm;

/** `from` is the folder that they start in, or how the generator reads them. A miss is no fault. */
export function keepPatterns(scout: Scout, patterns: readonly Data[], from: string | LinkTraits): void {
  const traits: LinkTraits = typeof from === 'string' ? { kind: 'path', from } : from;
  for (const pattern of patterns) {
    const head = HEAD.exec(pattern.text() ?? '');
    if (!head) continue;
    const group = head[1] === undefined ? 2 : 1;
    let start = head.indices?.[group]?.[0] ?? 0;
    for (const value of head[group]?.split(',') ?? []) {
      scout.link(pattern.slice(start, start + value.length), { ...traits, unused: true, isPattern: true });
      start += value.length + 1;
    }
  }
}

/** The lines of a file, or of a part of it, that are written as in .gitignore. */
export function patternLines(path: string, text: string, start = 0, end = text.length): Data[] {
  return [...text.slice(start, end).matchAll(PATTERN_LINE)].map(({ index, 1: indent = '', 2: line = '' }) => {
    const at = start + index + indent.length;
    return new Data(literalNode(line, path, text, { start: at, end: at + line.length }));
  });
}

/** Whether a text is these parts, with anything between them. */
export function fits(parts: readonly string[], text: string): boolean {
  if (parts.length === 1) return text === parts[0];
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of parts.slice(1, -1)) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.endsWith(last) && at <= text.length - last.length;
}
