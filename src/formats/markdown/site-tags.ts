// Finds the tags that a site acts on before it reads Markdown: shortcodes, Liquid and JSX. Code holds none.
import { matchAt, type Span } from '../../base/text.ts';
import { readTag } from '../html.ts';
import { fenceTest } from '../templates.ts';
import { isModuleCode } from './extensions.ts';

export interface SiteTag extends Span {
  /** `module` is MDX's import or export, or a comment: none is shown. */
  kind: 'template' | 'component' | 'element' | 'module';
  name: string;
  role: 'open' | 'close' | 'alone';
  /** As they are written. */
  args: string;
  /** Of an opener, the index of its closer. */
  closer?: number;
}

const LANDMARK = /\\[^\n]|`+|<!--|\{\{[<%]|\{%|\{\/\*|\{["'] ["']\}|<\/?(?:[a-zA-Z]|>)|^ {0,3}(?:import|export) /gm;
const SHORTCODE = /\{\{[<%]-?\s*(\/?)\s*(\w[\w./-]*)((?:"[^"]{0,2000}"|[^"]){0,2000}?)(\/?)\s*[>%]\}\}/y;
const LIQUID = /\{%-?\s*(end(?=\w))?([\w-]+)([\s\S]{0,2000}?)()-?%\}/y;
const CODE_SPAN = /(`+)(?!`)(?:[^\n]|\n(?![ \t]*\n)){1,2000}?(?<!`)\1(?!`)/y;
const COMMENT = /<!--[\s\S]{0,20000}?-->|\{\/\*[\s\S]{0,20000}?\*\/\}|\{["'] ["']\}/y;
const VOID = /^(?:br|hr|img|input|source|col|wbr|meta|link)$/;
const LONGEST_MODULE = 20_000;

/** At the first blank line outside brackets. */
function moduleEnd(text: string, start: number): number {
  let [depth, first] = [0, -1];
  const ahead = text.slice(start, start + LONGEST_MODULE);
  for (const { 0: sign, index } of ahead.matchAll(/[{(})]|\n[ \t]*(?=\n)|\n?$/g)) {
    if (sign.trim()) depth += '{('.includes(sign) ? 1 : -1;
    else if (depth <= 0) return start + index;
    else if (first < 0) first = index;
  }
  return start + first;
}

function elementAt(text: string, start: number, isMdx: boolean): SiteTag | Span | undefined {
  const fragment = isMdx && /^<\/?>/.exec(text.slice(start, start + 3))?.[0];
  if (fragment) return { kind: 'module', name: '', role: 'alone', args: '', start, end: start + fragment.length };
  const end = readTag(text, start)?.end;
  const [, slash, name = '', args = '', alone] =
    /^<(\/?)([\w.-]+)(\s.*?|)(\/?)>$/s.exec(text.slice(start, end ?? start)) ?? [];
  if (end === undefined || !name) return undefined;
  const isComponent = isMdx ? /^[A-Z]|\./.test(name) : /^[A-Z][a-z]+[A-Z]?\w*$/.test(name);
  const holdsMarkdown = isMdx || /\smarkdown(?:=|\s|$)/.test(args);
  if (!isComponent && !holdsMarkdown) return { start, end };
  const role = slash ? 'close' : alone || VOID.test(name) ? 'alone' : 'open';
  return { kind: isComponent ? 'component' : 'element', name, role, args, start, end };
}

/** A bare span is text to pass over. */
function readAt(text: string, start: number, sign: string, isMdx: boolean): SiteTag | Span | undefined {
  const hidden = (end: number): SiteTag => ({
    kind: 'module',
    name: '',
    role: 'alone',
    args: text.slice(start, end),
    start,
    end,
  });
  // An escape, or the end of a fence.
  if (sign[0] === '\\' || sign.includes('```')) return undefined;
  if (sign.endsWith('port ')) {
    const isModule = isMdx && isModuleCode(text.slice(start, start + 200).trimStart());
    return isModule ? hidden(moduleEnd(text, start)) : undefined;
  }
  if (sign[0] === '<' && sign !== '<!--') return elementAt(text, start, isMdx);
  const pattern = sign[0] === '`' ? CODE_SPAN : sign === '{%' ? LIQUID : sign.startsWith('{{') ? SHORTCODE : COMMENT;
  const match = matchAt(pattern, text, start);
  if (!match) return undefined;
  const end = start + match[0].length;
  if (pattern === COMMENT && sign !== '<!--') return isMdx ? hidden(end) : undefined;
  if (pattern === COMMENT || pattern === CODE_SPAN) return { start, end };
  const [, closes, name = '', args = '', alone] = match;
  return { kind: 'template', name, role: closes ? 'close' : alone ? 'alone' : 'open', args, start, end };
}

/** An opener that nothing closes stands alone. */
function pair(tags: SiteTag[]): void {
  const open: SiteTag[] = [];
  tags.forEach((tag, index) => {
    if (tag.role === 'open') open.push(tag);
    if (tag.role !== 'close') return;
    for (let at = open.length - 1; at >= Math.max(0, open.length - 200); at--) {
      const opener = open[at] as SiteTag;
      if (opener.name !== tag.name) continue;
      opener.closer = index;
      open.length = at;
      return;
    }
  });
}

export function siteTagsIn(text: string, isMdx: boolean): SiteTag[] {
  const tags: SiteTag[] = [];
  const isFenced = fenceTest(text);
  for (let match = matchAt(LANDMARK, text, 0); match; ) {
    const found = isFenced(match.index) ? undefined : readAt(text, match.index, match[0], isMdx);
    if (found && 'role' in found) tags.push(found as SiteTag);
    match = matchAt(LANDMARK, text, Math.max(found?.end ?? 0, match.index + match[0].length));
  }
  pair(tags);
  return tags;
}
