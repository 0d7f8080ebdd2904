// Macros, cross references and anchors in the text of one block.
import { once } from '../../base/collections.ts';
import { detach, matchAt, type Span, subtractSpans } from '../../base/text.ts';
import type { Link, LinkKind, Page } from '../page.ts';
import { readBareUrl } from '../urls.ts';
import type { Flavor } from './titles.ts';

export interface AsciidocContext {
  page: Page;
  flavor: Flavor;
  /** As they stand at this point of the page; null where a condition decides. */
  attributes: Map<string, string | null>;
  /** Inside an ifdef or its like. */
  conditional: boolean;
  /** How many attribute entries and includes there have been. */
  step: number;
}

export const ATTRIBUTE_REFERENCE = /\{([\w][\w-]{0,99})\}/g;

const START =
  /(?<![\w\\])(link|xref|image|anchor|pass|stem|latexmath|asciimath):|(?<!\\)(?:<<|\[\[\[?|\[#)|:\/\/|[+`$]/g;
const MACRO_REST = /(\+\+[^\n]{1,500}?\+\+|[^\s[]{0,2000})\[((?:\\\]|[^\]]){0,1000})\]/y;
const IMAGE_REST = /([^\s[:][^\n[]{0,500})\[([^\]]{0,1000})\]/y;
// Made at their first use: every run would pay for building Unicode's classes.
const XREF = once(() => /<<([\p{L}\p{N}_#/.:{"][^,<>]{0,500}?)(?:,\s*([^<>]{0,1000}))?>>/uy);
const ANCHOR = once(
  () =>
    /\[\[(?:\[|(?!\d))([\p{L}\p{N}_:][\p{L}\p{N}_:.-]{0,200})(?:,\s*([^\]]{1,200}))?\]\]|\[#([\w:-]{1,200})[^\]\n]{0,200}\](?=[#*_`])/uy,
);
const PASSTHROUGH: Record<Flavor, RegExp> = {
  asciidoctor:
    /\+\+\+[\s\S]{0,2000}?\+\+\+|\+\+[\s\S]{1,1000}?\+\+|\$\$[\s\S]{1,1000}?\$\$|(?<![\w;:])\+(?:\S|\S[\s\S]{0,500}?\S)\+(?!\w)/y,
  py: /\+\+\+[\s\S]{0,2000}?\+\+\+|\$\$[\s\S]{1,1000}?\$\$|(?<![`\w])`(?:[^`\s]|[^`\s][^`]{0,500}?\S)`(?![`\w])/y,
};
const NOT_PROSE = /`[^`\n]{1,500}`|\{[\w-]{1,100}\}|\b\w{1,20}:{1,2}[^\s[]{1,500}\[/g;

/** What a cross reference's text means: `id`, `file#id` or `file.adoc`. */
export function xrefTarget(raw: string, isMacro: boolean): string {
  return raw.includes('#') || (isMacro && /\.(?:adoc|asciidoc|asc)$|\}$|\$.*\.\w+$/.test(raw)) ? raw : `#${raw}`;
}

export function addLink(
  context: AsciidocContext,
  kind: LinkKind,
  target: string,
  span: Span,
  whole: Span,
  text?: Span,
): Link {
  const { page, attributes } = context;
  const link: Link = { kind, syntax: 'asciidoc', target: detach(target), ...span };
  const names = [...target.matchAll(ATTRIBUTE_REFERENCE)].map((match) => match[1] as string);
  const known = [...names, ...(kind === 'image' ? ['imagesdir'] : [])].filter((name) => attributes.has(name));
  if (known.length > 0)
    link.attributes = Object.fromEntries(known.map((name) => [name, attributes.get(name) ?? `{${name}}`]));
  if (names.length > 0 || kind === 'image' || kind === 'include') link.step = context.step;
  if (kind === 'xref' && /^#.*\{/.test(target)) link.unsure = 'attribute-names-page';
  if (context.conditional) link.unsure = 'under-condition';
  page.links.push(page.detail ? Object.assign(link, { whole, text }) : link);
  return link;
}

/** An image may lead to a page. `start` is where its attributes begin. */
export function addImageXref(context: AsciidocContext, attributes: string, start: number): void {
  const match = /(?:^|,) *xref=["']?([^\s"',\]]{1,500})/d.exec(attributes);
  const [from = 0, to = 0] = match?.indices?.[1] ?? [];
  const span = { start: start + from, end: start + to };
  if (match) addLink(context, 'xref', xrefTarget(match[1] as string, true), span, span);
}

export function scanInline(context: AsciidocContext, text: string, base: number): void {
  const { page, flavor } = context;
  const span = (start: number, length: number): Span => ({ start: base + start, end: base + start + length });
  const markup: Span[] = [];

  /** These return where scanning goes on, or 0 if nothing starts here. */
  const macro = (name: string, start: number, at: number): number => {
    const match = matchAt(name === 'image' && flavor !== 'py' ? IMAGE_REST : MACRO_REST, text, at);
    const [all, written = '', shown = ''] = match ?? [];
    if (!all) return 0;
    const [end, shownAt] = [at + all.length, at + written.length + 1];
    const isLink = name === 'link' || name === 'xref';
    markup.push(span(start, (isLink ? shownAt : end) - start));
    if (name === 'anchor') page.anchors.push({ id: detach(written), start: base + start, title: shown || undefined });
    if ((!isLink && name !== 'image') || written === '' || written.startsWith(':')) return end;
    const guard = /^\+\+.+\+\+$/.test(written) ? 2 : 0;
    const raw = written.slice(guard, written.length - guard);
    const target = name === 'xref' ? xrefTarget(raw, true) : raw;
    addLink(
      context,
      name as LinkKind,
      target,
      span(at + guard, raw.length),
      span(start, end - start),
      span(shownAt, shown.length),
    );
    if (name === 'image') addImageXref(context, shown, base + shownAt);
    return shownAt;
  };
  const crossReference = (start: number): number => {
    const [all, written, shown = ''] = matchAt(XREF(), text, start) ?? [];
    if (!all || !written) return 0;
    const raw = written.trimEnd();
    const shownAt = start + all.length - 2 - shown.length;
    const target = flavor === 'py' ? `#${raw}` : xrefTarget(raw.replace(/\s+/g, ' '), false);
    addLink(context, 'xref', target, span(start + 2, raw.length), span(start, all.length), span(shownAt, shown.length));
    markup.push(span(start, shownAt - start));
    return start + all.length;
  };
  const anchor = (start: number): number => {
    const [all, id, title, shorthand] = matchAt(ANCHOR(), text, start) ?? [];
    if (!all) return 0;
    page.anchors.push({ id: detach((id ?? shorthand) as string), start: base + start, title });
    markup.push(span(start, all.length));
    return start + all.length;
  };
  const url = (colon: number): number => {
    const found = readBareUrl(text, colon);
    if (!found) return 0;
    const place = span(found.start, found.end - found.start);
    addLink(context, 'link', text.slice(found.start, found.end), place, place);
    markup.push(place);
    return found.end;
  };
  const passthrough = (start: number): number => {
    const length = text[start - 1] === '\\' ? 0 : (matchAt(PASSTHROUGH[flavor], text, start)?.[0].length ?? 0);
    if (length > 0) markup.push(span(start, length));
    return length && start + length;
  };

  const readers: Record<string, (start: number) => number> = { '<': crossReference, '[': anchor, ':': url };
  for (let at = 0, match = matchAt(START, text, 0); match; match = matchAt(START, text, at)) {
    const [{ index }, [token, name]] = [match, match];
    at =
      (name ? macro(name, index, index + token.length) : (readers[token[0] as string] ?? passthrough)(index)) ||
      index + token.length;
  }
  if (!page.detail) return;
  for (const match of text.matchAll(NOT_PROSE)) markup.push(span(match.index, match[0].length));
  for (const prose of subtractSpans(span(0, text.length), markup)) page.detail.prose.push(prose);
}
