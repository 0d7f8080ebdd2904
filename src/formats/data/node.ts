// What a file of settings says, in any language, and where each part of it is written.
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

/** How a node is written, which is what an edit needs. What is computed or merged has no such place. */
interface Layout extends Span {
  /** What is written in it. Unlike `items` and `entries`, an alias or a spread is one opaque member. */
  members: Member[];
  /** Without one, it is in brackets. A TOML table may be `implied` by headers, or in brackets by `dotted` keys. */
  layout?: 'block' | 'table' | 'implied' | 'dotted';
  /** Of a TOML table: its keys from the root, and those that each of its lines starts with. */
  keys?: { all: string[]; dotted: string[] };
  /** A YAML key that has no value. */
  isEmpty?: boolean;
}

/** A node that is written in one place. */
export type Part = Node & Layout;

export interface Member extends Span {
  /** Undefined in a list, and where it is computed. */
  key?: string;
  /** The key as it is written. */
  name?: Part;
  value: Part;
}

/** A reader that can go on past a mistake tells of it here. The others throw. */
export type Complain = (why: string, start: number) => void;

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

export const isPart = (node: Node | undefined): node is Part => node !== undefined && 'members' in node;

export const textIn = (node: Node | undefined): string | undefined => (node?.type === 'text' ? node.value : undefined);

/** Something that an edit can move or remove, but not look into. */
export const opaque = ({ start, end }: Span): Part => ({ type: 'unknown', start, end, members: [] });

export const asItem = (value: Part): Member => ({ start: value.start, end: value.end, value });

export function listPart({ start, end }: Span, items: Part[]): Part {
  return { type: 'list', items, start, end, members: items.map(asItem) };
}

/** `span` is the token, with its quotes if it has any. */
export function literalNode(value: string, path: string, text: string, span: Span): TextNode & Part {
  const isQuoted = /["'`]/.test(text[span.start] ?? '');
  const start = span.start + Number(isQuoted);
  const end = span.end - Number(isQuoted);
  const literal = text.slice(start, end) === value ? { path, start, end, isQuoted } : undefined;
  return { type: 'text', value, literal, start: span.start, end: span.end, members: [] };
}

/** A text, a number, a flag or nothing, as a parser read it from that span. */
export function scalarPart(value: unknown, path: string, text: string, { start, end }: Span): Part {
  if (typeof value === 'string') return literalNode(value, path, text, { start, end });
  return { ...scalarNode(value, text.slice(start, end)), start, end, members: [] };
}

export function scalarNode(value: unknown, written?: string): Node {
  if (typeof value === 'string') return textNode(value);
  const isSet = typeof value === 'number' || typeof value === 'boolean';
  return isSet ? { type: 'scalar', value, written } : { type: 'scalar', value: null };
}
