// Splits a large commit into groups that are searched for renames apart, so that a question reads only its own group.
import { groupBy } from '../base/collections.ts';
import { extensionOf, nameOf } from '../base/paths.ts';
import type { PathChange } from './snapshot.ts';

/** Deleted and added files. */
export type Group = readonly PathChange[];

/** Up to this many files, each is compared with every other. */
const FEW_FILES = 20;
/** A file may have changed its type only if fewer than this came. */
const MOST_OF_OTHER_TYPES = 50;
/** No more files than this are read to find where one went, unless they all have one name. */
const MOST_FILES = 1000;

const added = (group: Group): number => group.filter(({ after }) => after).length;
const hasBothSides = (group: Group): boolean => added(group) > 0 && added(group) < group.length;

/** The groups by `keyOf` that `standAlone`, and all other files. */
function split(files: Group, keyOf: (file: PathChange) => string, standAlone = hasBothSides): [Group[], Group] {
  const groups = [...groupBy(files, keyOf).values()];
  return [groups.filter(standAlone), groups.filter((group) => !standAlone(group)).flat()];
}

function bounded(group: Group): Group[] {
  if (group.length <= MOST_FILES) return [group];
  const [namesakes, rest] = split(group, ({ path }) => nameOf(path));
  return rest.length <= MOST_FILES ? [...namesakes, rest] : namesakes;
}

function partition(files: Group): Group[] {
  if (files.length <= FEW_FILES) return [files];
  // What only the work tree holds has no blob to go by. It is also the user's own last move, so all of it is read.
  if (files.some(({ after }) => after && !after.oid)) return [files];
  const blobOf = ({ before, after }: PathChange): string => (after ?? before)?.oid as string;
  const [twins, edited] = split(files, blobOf, (group) => added(group) * 2 === group.length);
  if (edited.length <= FEW_FILES) return [...twins, edited];
  const [types, rest] = split(edited, ({ path }) => extensionOf(path));
  if (added(edited) >= MOST_OF_OTHER_TYPES) return [...twins, ...[...types, rest].flatMap(bounded)];
  return [...twins, ...bounded(edited)];
}

/** The group of each path that may have been renamed, or may be what another was renamed to. */
export function renameGroups(changes: readonly PathChange[]): Map<string, Group> {
  const files = changes.filter(({ before, after }) => !(before && after) && (before ?? after)?.kind === 'file');
  const groups = partition(files).filter(hasBothSides);
  return new Map(groups.flatMap((group) => group.map(({ path }) => [path, group] as const)));
}
