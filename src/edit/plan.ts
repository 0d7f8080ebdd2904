// What a command is going to change, as plain data.
import { remember } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { applyEdits, type Span, type TextEdit } from '../base/text.ts';
import { refitTitles } from '../formats/rst/titles.ts';
import type { Address } from '../graph/resolution.ts';
import type { Source } from '../pages/pages.ts';
import type { Transfer } from './sections/transfer.ts';

export interface Move {
  from: string;
  to: string;
}

export interface Write {
  /** Where the file is before any move. */
  path: string;
  /** Undefined for a new file. */
  before: Buffer | undefined;
  after: Buffer;
  /** The bytes are a symlink's target. */
  symlink?: boolean;
}

/** A file to delete, tracked or not. The journal keeps its bytes and its mode. */
export interface Removal {
  /** Where the file is before any move. */
  path: string;
  before: Buffer;
  symlink?: boolean;
  /** Where its links and its URL lead afterwards. */
  successor?: Address;
}

/** Some edits of one file's navigation, with what they are meant to do. */
export interface EntryChange {
  file: string;
  edits: TextEdit[];
  /** How many entries they add. */
  added?: number;
  /** The destinations of the entries that they drop. */
  dropped?: Span[];
  /** The label that they write. */
  label?: string;
}

export interface Plan {
  /** Files or whole folders. They all happen at once, so one may go where another was. */
  moves: Move[];
  writes: Write[];
  removals?: Removal[];
  /** How many links it rewrites. */
  links: number;
  /** How many mentions it rewrites and leaves, and how many of the latter `--mentions` would rewrite. */
  mentions?: { rewritten: number; left: number; certain: number };
  /** What the user should look at afterwards. */
  notes: string[];
  /** The text that goes to another page. This and what follows tell the proof what is meant. */
  transfer?: Transfer;
  renamedAnchor?: { path: string; from: string; to: string };
  /** Where links are changed on purpose, or cannot be kept and are named in a note. */
  waived?: (Span & { path: string })[];
  /** The keys that lead to the redirects, in lower case, for each file in which it changes those. */
  redirectKeys?: Map<string, string[]>;
  /** For each file in which it rewrites mentions: their old texts, with the new ones. */
  words?: Map<string, Map<string, string>>;
  entries?: EntryChange[];
  /** Set if it writes new links, and rewrites generated regions. */
  addsLinks?: boolean;
}

export function waive(plan: Plan, path: string, { start, end }: Span): void {
  plan.waived ??= [];
  plan.waived.push({ path, start, end });
}

/** Tells the proof that a value of the file has another word in it on purpose. */
export function declareWord(plan: Plan, path: string, old: string, now: string): void {
  plan.words ??= new Map();
  remember(plan.words, path, () => new Map()).set(old, now);
}

/** One list for two steps, of which the second was planned on the result of the first. */
export function followedBy(first: readonly Write[], second: readonly Write[]): Write[] {
  const all = new Map(first.map((write) => [write.path, write]));
  for (const write of second) all.set(write.path, { ...write, before: (all.get(write.path) ?? write).before });
  return [...all.values()].filter(({ before, after }) => !before?.equals(after));
}

export function emptyPlan(): Plan {
  return { moves: [], writes: [], links: 0, notes: [] };
}

/** Where a path ends up. */
export function pathMover(moves: readonly Move[]): (path: string) => string {
  const destinations = new Map(moves.map(({ from, to }) => [from, to]));
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      const to = destinations.get(path.slice(0, end));
      if (to !== undefined) return to + path.slice(end);
    }
    return path;
  };
}

/** Each file that the plan removes, with its successor if it has one. */
export function successorsOf({ removals = [] }: Pick<Plan, 'removals'>): Map<string, Address | undefined> {
  return new Map(removals.map(({ path, successor }) => [path, successor]));
}

export function changesNothing({ moves, writes, removals = [] }: Plan): boolean {
  return moves.length + writes.length + removals.length === 0;
}

/** The file's text after the edits. */
export function editedText({ path, text, embedding }: Omit<Source, 'page'>, edits: readonly TextEdit[]): string {
  if (!embedding || edits.length === 0) return applyEdits(text, edits);
  const edited = applyEdits(
    text,
    edits.map((edit) => ({ ...edit, text: embedding.write(edit.text, text.slice(edit.start, edit.end)) })),
  );
  if (embedding.isDamaged(text, edited))
    throw new LitdocError(`that change would leave ${path} invalid`, 'Make it in an editor for such files.');
  return edited;
}

/** Undefined if the edits change nothing. Refuses rather than alter a byte outside them. */
export function writeOf(source: Omit<Source, 'page'> & Partial<Source>, edits: readonly TextEdit[]): Write | undefined {
  const { path, bytes, text, encoding } = source;
  const edited = editedText(source, [...edits, ...(source.page ? refitTitles(text, source.page, edits) : [])]);
  if (edited === text) return undefined;
  if (!encoding.encode(text).equals(bytes)) {
    throw new LitdocError(
      `${path} is not valid ${encoding.name}, so it cannot be rewritten without loss`,
      'Convert it to UTF-8, or set "encoding" in the config.',
    );
  }
  const unwritable = edits.find((edit) => !encoding.canWrite(edit.text));
  if (unwritable) {
    const character = [...unwritable.text].find((one) => !encoding.canWrite(one));
    throw new LitdocError(`${path} is in ${encoding.name}, which has no "${character}"`, 'Convert it to UTF-8.');
  }
  return { path, before: bytes, after: encoding.encode(edited) };
}
