// Settings as they are written, with the span of each map, list and text. The reader of each language gives this tree.
import type { Span } from '../../base/text.ts';

export interface Part extends Span {
  kind: 'map' | 'list' | 'text' | 'empty' | 'other';
  members: Member[];
  value?: string;
  /** A number or a flag. A date is kept as it is written, in its own time zone. */
  scalar?: number | boolean | string;
  /** What a YAML alias names, or what its `tag` is put on. */
  inner?: Part;
  tag?: string;
  /** Without one, it is in brackets. A TOML table may be `implied` by the headers of those within it. */
  layout?: 'block' | 'table' | 'implied';
  /** Of a TOML table: its keys from the root, and those that each of its lines starts with. */
  keys?: { all: string[]; dotted: string[] };
  /** A TOML array of tables, whose keys are its indexes. */
  isArray?: boolean;
  /** Something computed is spread into it. */
  isPartial?: boolean;
}

export interface Member extends Span {
  key?: string;
  /** The key as it is written. */
  name?: Part;
  value: Part;
}

/** A reader that can go on past a mistake tells of it here. The others throw. */
export type Complain = (why: string, start: number) => void;

export function leaf({ start, end }: Span, value?: unknown): Part {
  if (typeof value === 'string') return { start, end, kind: 'text', value, members: [] };
  const scalar = typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
  return { start, end, kind: 'other', scalar, members: [] };
}

export const asItem = (value: Part): Member => ({ start: value.start, end: value.end, value });

export function partAt(part: Part | undefined, ...keys: string[]): Part | undefined {
  return keys.reduce((outer, name) => outer?.members.findLast(({ key }) => key === name)?.value, part);
}
