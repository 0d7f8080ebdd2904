// Writes a path or a fragment so that it survives its syntax, in the manner of the text that it replaces.

import { type Encoding, percents } from '../base/encoding.ts';
import { decodePercents, isUrl, splitTarget, TEMPLATE_PARAMETER } from '../formats/destination.ts';
import { decodeEntities } from '../formats/entities.ts';
import { resolveEscapes } from '../formats/markdown/syntax.ts';
import type { Link, Syntax } from '../formats/page.ts';

export interface Style {
  link: Pick<Link, 'kind' | 'syntax' | 'isFileName'>;
  /** The destination as it stands in the file. */
  raw: string;
  encoding: Encoding;
}

/** What cannot stand as it is, besides what is unsafe in every URL. */
const UNSAFE: Record<Syntax, RegExp> = {
  markdown: /[ <>`|]|&(?=#?\w+;)/g,
  angle: /[<>`|]|&(?=#?\w+;)/g,
  url: /[ <>`|"[\]()]/g,
  html: /[<>"']|&(?=#?\w+;)|,$/g,
  asciidoc: /[[\]]/g,
  rst: /[<>`\\]/g,
  label: /[[\]]/g,
  wiki: /[[\]|#^]/g,
  quoted: /["'`\\]|\$\{/g,
  'double-quoted': /["\\]/g,
  bare: /["\\,[\]{}]|: | #|^[-?:&*!|>%@`#'\s]|[\s:]$/g,
  word: /[\s"'\\]/g,
};

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** Markdown's backslash is all that there is for other characters than a space. */
function escapeFileName(text: string, { link, raw, encoding }: Style): string | undefined {
  if (/%20|\p{Cc}/u.test(text) || !text.isWellFormed() || !encoding.canWrite(text)) return undefined;
  let escaped = text.replace(/[\\<>`]|&(?=#?\w+;)/g, '\\$&');
  if (link.syntax === 'markdown' && (raw.includes('\\(') || !isBalanced(text)))
    escaped = escaped.replace(/[()]/g, '\\$&');
  return escaped.replace(link.syntax === 'angle' && !raw.includes('%20') ? /^ | $/g : / /g, '%20');
}

/** Undefined if the syntax has no way to write it. */
export function escapePart(text: string, { link, raw, encoding }: Style): string | undefined {
  if (link.isFileName) return escapeFileName(text, { link, raw, encoding });
  const unsafe = UNSAFE[link.syntax];
  if (!isUrl(link))
    return text.search(unsafe) < 0 && !/[\n\r]/.test(text) && encoding.canWrite(text) ? text : undefined;
  let escaped = text.replace(/[%#?\\{}]|[^ -~\u0080-\uffff]/g, percents).replace(unsafe, percents);
  if (link.syntax === 'rst') {
    // Blanks are dropped from a URI, and the path of an image is not decoded.
    if (link.kind === 'image')
      return /[%#?\\\n\r]/.test(text) || !encoding.canWrite(text) ? undefined : text.replaceAll(' ', '\\ ');
    escaped = escaped.replace(/ |_$/g, percents);
  }
  const allowsSpaces = link.syntax === 'angle' ? !raw.includes('%20') : raw.includes(' ');
  escaped = escaped.replace(allowsSpaces ? /^ | $/g : / /g, percents);
  if (link.syntax === 'markdown' && raw.includes('\\(')) escaped = escaped.replace(/[()]/g, '\\$&');
  else if (raw.includes('%28') || (link.syntax === 'markdown' && !isBalanced(escaped))) {
    escaped = escaped.replace(/[()]/g, percents);
  }
  const escapesAll = /%[c-f][\da-f]/i.test(raw);
  return escaped.replace(/[^ -~]/gu, (character) =>
    escapesAll || !character.isWellFormed() || /\s/.test(character) || !encoding.canWrite(character)
      ? percents(character)
      : character,
  );
}

/** A destination's text as the renderer would emit it. */
export function readRaw(raw: string, syntax: Syntax): string {
  if (syntax === 'markdown' || syntax === 'angle') return resolveEscapes(raw);
  if (syntax === 'rst') return raw.replace(/\\(.)|[ \t]*[\r\n]\s*/g, '$1');
  return syntax === 'html' ? decodeEntities(raw) : raw;
}

/** Segments that the old destination has too keep their old spelling. */
export function escapePath(path: string, oldRawPath: string, style: Style): string | undefined {
  const [form, template] = [TEMPLATE_PARAMETER.exec(oldRawPath)?.[1], TEMPLATE_PARAMETER.exec(path)?.[2]];
  if (form && template) return form + escapePart(template, style);
  const plain = (raw: string): string => {
    const text = readRaw(raw, style.link.syntax);
    if (style.link.isFileName) return splitTarget(text, style.link).path;
    return isUrl(style.link) ? decodePercents(text) : text;
  };
  const reusable = oldRawPath.split('/').filter(isBalanced);
  const spelled = new Map(reusable.map((raw) => [plain(raw).normalize(), raw]));
  const segments = path.split('/').map((segment) => spelled.get(segment.normalize()) ?? escapePart(segment, style));
  return segments.includes(undefined) ? undefined : segments.join('/');
}
