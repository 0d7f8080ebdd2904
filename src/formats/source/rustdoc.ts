// The pages that Rust's `#[doc = include_str!("…")]` pulls in, and the symbols that they may name.
import type { Span } from '../../base/text.ts';
import type { Link } from '../page.ts';

const OPENING = /\bdoc\s*=\s*(?:(?:core|std)::)?include_str!\(\s*$/;
const MOST_OPENING = 80;

/** For a string literal, with its quotes. */
export function pageIncludedAt(text: string, { start, end }: Span): Link | undefined {
  const target = /^"([^"\\\n]+)"$/.exec(text.slice(start, end))?.[1];
  if (target === undefined || !OPENING.test(text.slice(Math.max(0, start - MOST_OPENING), start))) return undefined;
  return { kind: 'path', syntax: 'quoted', target, start: start + 1, end: end - 1 };
}

const SYMBOL = /^(`?)([a-z]+@)?(&?\w+(?:<[\w ,']*>)?(?:::\w+)*)(\(\)|!(?:\(\)|\[\]|\{\})?)?\1(?:#[\w.-]*)?$/;
const BUILT_PAGE =
  /(?:^|\/)(?:(?:struct|enum|trait|fn|macro|type|constant|static|union|attr|derive|primitive)\.\w+|index)\.html(?:#|$)/;
const PRIMITIVE =
  /^(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str|slice|array|tuple|std|core|alloc|crate|self|super)$/;

/** True if a label or destination has a form that rustdoc resolves; a plain word is given back, to be looked for. */
export function asSymbol(target: string): boolean | string {
  if (BUILT_PAGE.test(target)) return true;
  const [, ticks, kind, path, suffix] = SYMBOL.exec(target) ?? [];
  if (path === undefined) return false;
  return Boolean(ticks || kind || suffix) || /::|^[A-Z]\w*[a-z]/.test(path) || PRIMITIVE.test(path) || path;
}
