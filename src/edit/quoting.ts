// A path that cannot stand in a setting as the old one did may still do so in double quotes.
import { lineEndAt, lineStartAt, type Span, type TextEdit } from '../base/text.ts';
import type { Link } from '../formats/page.ts';

const BEFORE_VALUE = /(?:[:-] +|[[{,] *)$/;
const AFTER_VALUE = /^(?:\s*$|\s+#|\s*[,\]}])/;
/** YAML takes these for a number, a date, a flag or nothing. */
const NO_TEXT = /^(?:true|false|null|yes|no|on|off|~|[-+]?\.?\d[\d_.:-]*(?:e[-+]?\d+)?|0x[\da-f]+)$/i;

/** The link with its quotes, if it is a whole value. */
function valueAround(text: string, { start, end, syntax, isSetting }: Link): Span | undefined {
  if (syntax === 'quoted') {
    const isWhole = text[start - 1] === text[end] && (text[end] === '"' || (isSetting && text[end] === "'"));
    return isWhole ? { start: start - 1, end: end + 1 } : undefined;
  }
  const [lead, rest] = [text.slice(lineStartAt(text, start), start), text.slice(end, lineEndAt(text, end))];
  return syntax === 'bare' && BEFORE_VALUE.test(lead) && AFTER_VALUE.test(rest) ? { start, end } : undefined;
}

export const needsQuotes = (link: Link, written: string): boolean => link.syntax === 'bare' && NO_TEXT.test(written);

export function inDoubleQuotes(text: string, link: Link, written: string): TextEdit[] | undefined {
  const span = valueAround(text, link);
  return span && [{ ...span, text: `"${written}"` }];
}
