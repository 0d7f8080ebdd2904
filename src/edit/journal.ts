// The record that makes an edit undoable, also after a crash.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, LitdocError } from '../base/errors.ts';
import type { IndexChange } from '../git/index-file.ts';
import type { Move } from './plan.ts';

const VERSION = 2;
/** The journal holds the text of pages, whoever may read those. */
export const OWNER_ONLY = 0o600;

/** Who may use a file. The mode also tells a symlink. */
export interface Access {
  mode: number;
  uid: number;
  gid: number;
}

/** A missing side means that there is no file. */
export interface FileChange {
  /** Where the file is before any move. */
  path: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
  symlink?: boolean;
  access?: Access;
}

export interface Journal {
  /** The command, as the user would recognise it. */
  title: string;
  /** Part of the name of each file that waits beside its place. Version 1 has none. */
  id?: string;
  /** The branch that was checked out, if any. */
  branch?: string;
  /** It takes back the edit of that title. */
  isUndo?: boolean;
  writes: FileChange[];
  /** The folders that had to be made, outermost first. */
  folders: string[];
  /** The folders that go if they are left empty, innermost first. */
  vacated: { path: string; mode?: number }[];
  moves: Move[];
  index: IndexChange[];
}

/** `pending` exists while files are being changed; `done` is the last edit that was completed. */
export type JournalState = 'pending' | 'done';

export function journalFile(gitDir: string, state: JournalState): string {
  return join(gitDir, 'litdoc', `journal-${state}.json`);
}

export function hasPendingJournal(gitDir: string): boolean {
  return existsSync(journalFile(gitDir, 'pending'));
}

const liftedMark = (gitDir: string): string => join(gitDir, 'litdoc', 'journal-lifted');

/** Whether every source of the pending moves has left its place. The names alone do not tell that of a swap. */
export function areSourcesLifted(gitDir: string): boolean {
  return existsSync(liftedMark(gitDir));
}

export function markSourcesLifted(gitDir: string, areLifted: boolean): void {
  if (areLifted) writeFileSync(liftedMark(gitDir), '');
  else rmSync(liftedMark(gitDir), { force: true });
}

export function writeDurably(
  file: string | Buffer,
  data: string | Buffer,
  mode: number | undefined,
  prepare?: (descriptor: number) => void,
): void {
  const descriptor = openSync(file, 'wx', mode);
  try {
    prepare?.(descriptor);
    writeFileSync(descriptor, data);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function beginJournal(gitDir: string, journal: Journal): void {
  const writes = journal.writes.map((write) => ({
    ...write,
    before: write.before?.toString('base64'),
    after: write.after?.toString('base64'),
  }));
  const file = journalFile(gitDir, 'pending');
  const temporary = `${file}.tmp`;
  try {
    rmSync(temporary, { force: true });
    writeDurably(temporary, JSON.stringify({ version: VERSION, ...journal, writes }), OWNER_ONLY);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

const bytesOf = (base64: string | undefined): Buffer | undefined =>
  base64 === undefined ? undefined : Buffer.from(base64, 'base64');

export function readJournal(gitDir: string, state: JournalState): Journal | undefined {
  const file = journalFile(gitDir, state);
  try {
    const { version, ...stored } = { vacated: [], ...JSON.parse(readFileSync(file, 'utf8')) };
    if (version > VERSION) throw new LitdocError(`${file} was written by a later litdoc`, 'Undo with that version.');
    const { folders, vacated, moves, index, writes, id = '' } = stored;
    const isWhole = version >= 1 && /^\w*$/.test(id) && [folders, vacated, moves, index, writes].every(Array.isArray);
    if (!isWhole) throw new SyntaxError();
    const decoded = writes.map((write: { before?: string; after?: string }) => ({
      ...write,
      before: bytesOf(write.before),
      after: bytesOf(write.after),
    }));
    return { ...stored, writes: decoded };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
    throw new LitdocError(`the journal ${file} is damaged`, 'Check the tree with "git status", then delete that file.');
  }
}
