// What a file of settings says, in any language, with the place of each literal.
import type { Span } from '../../base/text.ts';

/** Where a text stands just as it reads, so that those bytes can be replaced. */
export interface Literal extends Span {
  path: string;
  isQuoted: boolean;
}

export interface TextNode {
  type: 'text';
  value: string;
  literal?: Literal;
}

export type Entry = [key: TextNode, value: Node];

export type Node =
  | TextNode
  | { type: 'scalar'; value: number | boolean | null; written?: string }
  /** `isPartial`: something computed was spread into it. */
  | { type: 'list'; items: Node[]; isPartial?: boolean }
  | { type: 'map'; entries: Entry[]; isPartial?: boolean }
  /** A function of a package, called or only named; or a YAML tag. */
  | { type: 'call'; name: string; args: Node[] }
  /**
   * Computed. `options` are the values that it is known to choose from. A function of the tree's own has `apply`. Given
   * a value with `steps`, it may return one with more: the methods that it calls on that value, in order.
   */
  | { type: 'unknown'; options?: Node[]; apply?(args: Node[]): Node; steps?: { method: string; args: Node[] }[] };

/** Why a file of settings cannot be read, and at which offset. */
export interface Fault {
  path: string;
  start: number;
  why: string;
  /** It may be sound, but is too large or too deep for litdoc. */
  isPastLimit?: boolean;
}

export const UNKNOWN: Node = { type: 'unknown' };

export const textNode = (value: string): TextNode => ({ type: 'text', value });

/** `span` is the token, with its quotes if it has any. */
export function literalNode(value: string, path: string, text: string, span: Span): TextNode {
  const isQuoted = /["'`]/.test(text[span.start] ?? '');
  const start = span.start + Number(isQuoted);
  const end = span.end - Number(isQuoted);
  return text.slice(start, end) === value
    ? { type: 'text', value, literal: { path, start, end, isQuoted } }
    : textNode(value);
}

export function scalarNode(value: unknown, written?: string): Node {
  if (typeof value === 'string') return textNode(value);
  const isSet = typeof value === 'number' || typeof value === 'boolean';
  return isSet ? { type: 'scalar', value, written } : { type: 'scalar', value: null };
}
