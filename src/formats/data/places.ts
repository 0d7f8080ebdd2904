// Which members of settings hold an offset, and which text belongs to each.
import { lineStartAt, type Span } from '../../base/text.ts';
import type { Member, Part } from './node.ts';

/** One step from a map or a list to what it holds. */
export interface Step {
  holder: Part;
  member: Member;
}

export const holds = (part: Part | undefined, offset: number): boolean =>
  part?.type === 'text' && part.start <= offset && offset < part.end;

/** From `holder` down to the key or text at that offset. */
export function stepsTo(holder: Part, offset: number, seen = new Set<Part>()): Step[] | undefined {
  if (seen.has(holder)) return undefined;
  seen.add(holder);
  for (const member of holder.members) {
    const isHere = holds(member.name, offset) || holds(member.value, offset);
    const rest = isHere ? [] : stepsTo(member.value, offset, seen);
    if (rest) return [{ holder, member }, ...rest];
  }
  return undefined;
}

export function partAt(part: Part | undefined, ...keys: string[]): Part | undefined {
  return keys.reduce((outer, name) => outer?.members.findLast(({ key }) => key === name)?.value, part);
}

export const isList = ({ type }: Part): boolean => type === 'list';

/** TOML's `[[name]]`. */
export const isTableArray = (part: Part): boolean => isList(part) && part.keys !== undefined;

const endOf = ({ end, members }: Part): number =>
  members.reduce((last, member) => Math.max(last, member.value.keys ? endOf(member.value) : member.end), end);

/** A table of a TOML array starts at its header, and ends with the tables within it. */
export function spanOf(text: string, { holder, member }: Step): Span {
  if (!isTableArray(holder)) return { start: member.start, end: member.end };
  const first = member.value.members.find(({ name }) => name)?.start ?? member.value.start;
  const header = [...text.slice(0, lineStartAt(text, first)).matchAll(/^[ \t]*\[\[/gm)].at(-1);
  return { start: header ? header.index + header[0].length - 2 : first, end: endOf(member.value) };
}
