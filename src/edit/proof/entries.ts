// The edits of a navigation add, drop and relabel the entries that they say, and do nothing else.
import { LitdocError } from '../../base/errors.ts';
import { contains, type Span } from '../../base/text.ts';
import { spanOf } from '../../formats/data/places.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Source } from '../../pages/pages.ts';
import { editorOf } from '../navigation/in-settings.ts';
import { allListed } from '../navigation/listed.ts';
import { type EntryChange, editedText, type Plan } from '../plan.ts';
import { isSettingsFile, said, type Word, wordsIn } from './values.ts';

const changesIn = (plan: Plan, path: string): EntryChange[] => (plan.entries ?? []).filter(({ file }) => file === path);

export const entriesAddedIn = (plan: Plan, path: string): number =>
  changesIn(plan, path).reduce((sum, { added = 0 }) => sum + added, 0);

/** What `long` has more than `short`, if it has all of that in the same order. */
function surplus<Item>(short: Item[], long: Item[], isSame: (one: Item, other: Item) => boolean): Item[] | undefined {
  let next = 0;
  const rest = long.filter((item) => !(next < short.length && isSame(short[next] as Item, item) && ++next));
  return next === short.length ? rest : undefined;
}

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

/** Markup may take a label's punctuation, and a string of Julia or Elixir with an escape is not read at all. */
const isSpelling = (read: string | undefined, label: string | undefined): boolean =>
  label !== undefined && (read === undefined || lettersOf(read) === lettersOf(label));

function entriesIn(graph: Graph, path: string): { start: number; target: string; label?: string }[] {
  return allListed(graph)
    .flatMap(({ written: { file, link, label, whole } }) =>
      file === path && link?.target
        ? { at: (whole ?? link).start, start: link.start, target: link.target, label: label?.text }
        : [],
    )
    .sort((a, b) => a.at - b.at);
}

/** Each cut that takes a word must take a whole member that holds a dropped link, from its start. */
function cutsOnlyEntries(source: Source, { edits, dropped = [] }: EntryChange): boolean {
  const editor = editorOf(source);
  const members = dropped.flatMap(({ start }) => editor.stepsTo(start) ?? []).map((step) => spanOf(source.text, step));
  const words = ({ start, end }: Span): string =>
    source.text.slice(start, end).replace(/(?:#|\/\/).*|[^\p{L}\p{N}\n]|\n/gu, '');
  return edits.every(
    (edit) => !words(edit) || members.some((one) => contains(edit, one) && words(one) === words(edit)),
  );
}

function keepsWords(before: Graph, edited: Graph, source: Source, changes: EntryChange[], targets: string[]): boolean {
  const isSettings = isSettingsFile(before, source.path);
  const [old = [], now = []] = [before, edited].map((graph) => wordsIn(graph, source.path, isSettings, []));
  const labels = changes.map(({ label }) => label);
  const drops = changes.filter(({ dropped }) => dropped);
  const isSame = (was: Word, is: Word): boolean =>
    (said(was) === said(is) || labels.some((label) => label !== undefined && label === said(is))) &&
    (drops.length > 0 || was.depth === is.depth);
  if (isSettings && drops.length > 0)
    return (
      drops.every((change) => cutsOnlyEntries(source, change)) &&
      (drops.length < changes.length || surplus(now, old, (is, was) => isSame(was, is)) !== undefined)
    );
  const known = new Set([...old.map(said), ...labels]);
  const isOfEntry = (word: unknown): boolean =>
    typeof word === 'number' || known.has(word) || targets.some((target) => String(word).includes(target));
  const gained = surplus(old, now, isSame)?.map(said);
  return gained !== undefined && (gained.length === 0 || (targets.length > 0 && gained.every(isOfEntry)));
}

/** The graph in which just the entries of this file are changed. The rest of the plan is proved against that. */
export function withEntriesProved(before: Graph, plan: Plan, path: string): Graph {
  const changes = changesIn(plan, path);
  const source = changes.length > 0 ? before.source(path) : undefined;
  if (!source) return before;
  const text = editedText(
    source,
    changes.flatMap(({ edits }) => edits),
  );
  const edited = before.edited(new Map([[path, source.encoding.encode(text)]]));
  const dropped = new Set(changes.flatMap((change) => change.dropped ?? []).map(({ start }) => start));
  const added = surplus(
    entriesIn(before, path).filter(({ start }) => !dropped.has(start)),
    entriesIn(edited, path),
    (was, is) =>
      was.target === is.target && (was.label === is.label || changes.some(({ label }) => isSpelling(is.label, label))),
  );
  const targets = added?.map(({ target }) => target) ?? [];
  if (added?.length !== entriesAddedIn(plan, path) || !keepsWords(before, edited, source, changes, targets))
    throw new LitdocError(
      `${path}: more would change there than the entries of the navigation that are meant`,
      'Nothing was changed. Change that entry by hand first.',
    );
  return edited;
}
