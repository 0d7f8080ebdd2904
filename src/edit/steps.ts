// The steps of a journalled edit, forwards and back. Every file that loses its name waits aside until all is done.
import { rmSync } from 'node:fs';
import { LitdocError } from '../base/errors.ts';
import { childOf, folderOf, foldersAbove, nameOf } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import { type IndexChange, type IndexEntry, isSameEntry } from '../git/index-file.ts';
import { changeIndex, unseenEntries } from '../git/index-write.ts';
import { needGit } from '../git/open.ts';
import type { Repository } from '../git/repository.ts';
import { Files } from './files.ts';
import { areSourcesLifted, type FileChange, type Journal, journalFile, markSourcesLifted } from './journal.ts';
import { type Move, pathMover } from './plan.ts';

/** Few enough that a name stays within 255 bytes. */
const NAME_CHARACTERS = 40;

/** `draft` has the new bytes, `old` the file that they replace, and `spent` the new file while it is taken back. */
type AsideWrite = FileChange & Record<'draft' | 'old' | 'spent', string>;
type AsideMove = Move & { aside: string };

const outermostFirst = (moves: readonly AsideMove[], side: keyof Move): AsideMove[] =>
  moves.toSorted((a, b) => a[side].length - b[side].length);

const changedMeanwhile = (path: string): LitdocError =>
  new LitdocError(`another program changed ${path} while litdoc was writing`);

export const reversedMoves = (moves: readonly Move[]): Move[] => moves.map(({ from, to }) => ({ from: to, to: from }));

/** What takes back those of the changes that the index has. */
export function reversedEntries(entries: ReadonlyMap<string, IndexEntry>, changes: IndexChange[]): IndexChange[] {
  return changes.flatMap(({ path, before, after }) => {
    const now = entries.get(path);
    const isRestored = isSameEntry(now, before) && now?.flag === before?.flag;
    // Version 1 set flags in a step of their own, and an intent to add is nothing but its flag.
    const isOurs = [before, after].some((side) => isSameEntry(now, side) || (!now && side?.flag === 'intent-to-add'));
    return isRestored ? [] : { path, before: isOurs ? now : after, after: before };
  });
}

export class Steps {
  private readonly files: Files;
  private readonly writes: AsideWrite[];
  private readonly moves: AsideMove[];
  /** Files that could not have their names back, and the names that they got. */
  private readonly kept: Move[] = [];
  /** Set while this process knows that the index is not written yet. One that finds the journal later cannot know. */
  private isIndexUntouched = false;

  constructor(
    private readonly repository: Repository,
    private readonly journal: Journal,
  ) {
    this.files = new Files(repository.root);
    // It ends as the file's name does, so that a person can tell what it is.
    const aside = (folder: string, role: string, path: string): string =>
      childOf(folder, `.litdoc-${journal.id}-${role}-${[...nameOf(path)].slice(-NAME_CHARACTERS).join('')}`);
    this.writes = journal.writes.map((write, i) => {
      const beside = (role: string): string => aside(folderOf(write.path), role + i, write.path);
      return { ...write, draft: beside('draft'), old: beside('old'), spent: beside('spent') };
    });
    // A move waits in a folder that neither leaves nor arrives.
    const moving = new Set(journal.moves.flatMap(({ from, to }) => [from, to]));
    this.moves = journal.moves.map((move, i) => {
      const outermost = foldersAbove(move.from).findLast((folder) => moving.has(folder)) ?? move.from;
      return { ...move, aside: aside(folderOf(outermost), `move${i}`, move.to) };
    });
  }

  /** `folderModes` are for folders that come back. */
  carryOut(folderModes?: ReadonlyMap<string, number | undefined>): void {
    const { files, writes, moves, repository } = this;
    this.isIndexUntouched = true;
    // All drafts first: a full disk then fails before any file has changed.
    for (const { draft, after, access } of writes) {
      files.makeFolder(folderOf(draft), folderModes);
      if (after) files.create(draft, after, access);
    }
    for (const write of writes) {
      if (write.before && !files.lift(write.path, write.old)) throw changedMeanwhile(write.path);
      if (write.after && !files.place(write.draft, write.path)) throw changedMeanwhile(write.path);
      this.checkOld(write, write.old);
    }
    // All sources leave before any arrives, which is all that swaps and chains need.
    for (const { from, aside } of outermostFirst(moves, 'from').reverse())
      if (!files.lift(from, aside)) throw changedMeanwhile(from);
    // A folder that this leaves empty may have a name that is wanted.
    const oldPath = pathMover(reversedMoves(moves));
    for (const { path } of this.journal.vacated) if (oldPath(path) !== path) files.removeIfEmpty(path);
    if (moves.length > 0) markSourcesLifted(repository.gitDir, true);
    for (const { to, aside } of outermostFirst(moves, 'to')) {
      files.makeFolder(folderOf(to), folderModes);
      if (!files.place(aside, to)) throw new LitdocError(`another program made ${to} while litdoc was writing`);
    }
    this.stage();
    const newPath = pathMover(moves);
    for (const write of writes.filter(({ before }) => before)) {
      // A program that had the file open may have written to it since.
      this.checkOld(write, newPath(write.old));
      files.remove(newPath(write.old));
    }
  }

  private checkOld(write: AsideWrite, old: string): void {
    const { path, before, access } = write;
    if (before && !(this.files.holds(old, write, before) && this.files.accessOf(old)?.mode === access?.mode))
      throw changedMeanwhile(path);
  }

  private stage(): void {
    const { index } = this.journal;
    if (index.length === 0) return;
    this.isIndexUntouched = false;
    changeIndex(needGit(this.repository, 'staging'), (entries) => {
      const unseen = unseenEntries(entries, index);
      if (unseen.length === 0) return index;
      throw new LitdocError(`staging would replace what the index now has for ${listSome(unseen)}`);
    });
  }

  /** The files of an interrupted edit that are neither as it found them nor as it would have left them. */
  laterEdits(): string[] {
    const { files } = this;
    const areLifted = areSourcesLifted(this.repository.gitDir);
    const pathNow = pathMover(
      this.moves.map(({ from, to, aside }) => ({ from, to: files.exists(aside) ? aside : areLifted ? to : from })),
    );
    const isKnown = (write: AsideWrite): boolean =>
      [write.before, write.after, undefined].some((bytes) => files.holds(pathNow(write.path), write, bytes));
    return this.writes.filter((write) => !isKnown(write)).map(({ path }) => pathNow(path));
  }

  /**
   * Works from whatever state it finds, so that it can itself be interrupted and run again. What another program
   * wrote stays. Returns a sentence for each file that could not have its name back.
   */
  rollBack(): string[] {
    const { files, moves, repository } = this;
    const { folders, index } = this.journal;
    const removeFolders = (): void => {
      for (const folder of folders.toReversed()) files.removeIfEmpty(folder);
    };
    if (areSourcesLifted(repository.gitDir)) {
      for (const { to, aside } of outermostFirst(moves, 'to').reverse()) {
        if (files.exists(to) && files.isTwin(aside, to)) files.remove(aside);
        if (!files.exists(aside)) files.lift(to, aside);
      }
      removeFolders();
      markSourcesLifted(repository.gitDir, false);
    }
    for (const { from, aside } of outermostFirst(moves, 'from')) this.putBack(aside, from);
    const pathNow = pathMover(this.kept);
    for (const write of this.writes) {
      const [path, draft, old, spent] = [write.path, write.draft, write.old, write.spent].map(pathNow);
      this.takeBack({ ...write, path, draft, old, spent } as AsideWrite);
    }
    if (index.length > 0 && !this.isIndexUntouched) {
      changeIndex(needGit(repository, 'undo'), (entries) => {
        const changes = reversedEntries(entries, index);
        const unseen = new Set(unseenEntries(entries, changes));
        return changes.filter(({ path }) => !unseen.has(path));
      });
    }
    removeFolders();
    rmSync(journalFile(repository.gitDir, 'pending'));
    return this.kept.map(({ from, to }) => `Another program wrote ${from}; what was there before is now ${to}.`);
  }

  private takeBack(write: AsideWrite): void {
    const { files } = this;
    const { path, before, after, draft, old, spent } = write;
    files.remove(draft);
    if (!files.exists(spent) && files.holds(path, write, after)) {
      if (before && !files.exists(old)) {
        files.create(draft, before, write.access ?? files.accessOf(path));
        files.lift(draft, old);
      }
      if (after) files.lift(path, spent);
    }
    if (after && files.holds(spent, write, after)) files.remove(spent);
    this.putBack(spent, path);
    this.putBack(old, path);
  }

  private putBack(aside: string, path: string): void {
    if (!this.files.exists(aside)) return;
    this.files.makeFolder(folderOf(path));
    let name = path;
    for (let n = 1; !this.files.place(aside, name); n++) name = `${path}.kept-${n}`;
    if (name !== path) this.kept.push({ from: path, to: name });
  }
}
