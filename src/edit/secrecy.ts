// Keeps an edit from taking text out from under a filter such as git-crypt.
import { LitdocError } from '../base/errors.ts';
import { nameOf } from '../base/paths.ts';
import { ATTRIBUTES_FILE, type Conversion, secretOf } from '../git/attributes.ts';
import type { NativeRepository } from '../git/native.ts';
import { readAll, type Snapshot } from '../git/snapshot.ts';
import { type Plan, pathMover } from './plan.ts';

export function wouldReveal(from: string, to: string, filter: string): LitdocError {
  return new LitdocError(
    `${from} is under git's filter "${filter}" and ${to} would not be, so its text could be committed unencrypted`,
    'Give the new path that filter in .gitattributes first; or, to publish the text, take it from the old one.',
  );
}

/** For text that goes from one file into another. */
export function refuseToCopy(snapshot: Snapshot, from: string, to: string): void {
  const secrets = snapshot.secretsOf?.([from, to]);
  const filter = secrets?.get(from);
  if (filter && filter !== secrets?.get(to)) throw wouldReveal(from, to, filter);
}

/** How git converts one file, before a plan and after it. */
export interface CopiedText {
  before: Conversion;
  after: Conversion;
}

/** By old path, for the files that the plan touches, or whose attributes it may change. */
export function passagesOf({ attributes }: NativeRepository, snapshot: Snapshot, plan: Plan): Map<string, CopiedText> {
  const newPath = pathMover(plan.moves);
  const files = [...snapshot.entries].filter(([, { kind }]) => kind === 'file').map(([path]) => path);
  const isRules = (path: string): boolean => nameOf(path) === ATTRIBUTES_FILE;
  const moved = files.filter((path) => newPath(path) !== path);
  const movesRules = moved.some((path) => isRules(path) || isRules(newPath(path)));
  const written = plan.writes.filter((write) => !write.symlink).map((write) => write.path);
  const paths = [...new Set([...(movesRules ? files : moved), ...written])];
  const now = attributes.of([...paths, ...paths.map(newPath)]);
  const rules = movesRules ? files.filter((path) => isRules(newPath(path))) : [];
  const movedRules = new Map([...readAll(snapshot, rules)].map(([path, bytes]) => [newPath(path), bytes]));
  const then = movesRules ? attributes.under(movedRules, paths.map(newPath)) : now;
  return new Map(paths.map((path) => [path, { before: now.get(path) ?? {}, after: then.get(newPath(path)) ?? {} }]));
}

export function refuseToReveal({ filters }: NativeRepository, plan: Plan, passages: Map<string, CopiedText>): void {
  const newPath = pathMover(plan.moves);
  const created = new Set(plan.writes.filter((write) => !write.before).map((write) => write.path));
  const readable = new Set(plan.writes.map(({ path, before }) => before && passages.get(path)?.before.filter));
  for (const [path, { before, after }] of passages) {
    const [from, to] = [secretOf(before), secretOf(after)];
    if (from && from !== to) throw wouldReveal(path, newPath(path), from);
    const enters = to !== from || (created.has(path) && !readable.has(to));
    if (!to || !enters || filters.hasDriver(to, 'clean')) continue;
    throw new LitdocError(
      `git's filter "${to}" is not set up in this clone, so ${newPath(path)} would be staged unfiltered`,
      'Set it up first, as with "git-crypt unlock".',
    );
  }
}
