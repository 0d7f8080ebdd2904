// The record that makes an edit undoable, also after a crash.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, LitdocError } from '../base/errors.ts';
import type { IndexChange } from '../git/index-file.ts';
import type { Move, Write } from './plan.ts';

const VERSION = 1;

export interface Journal {
  /** The command, as the user would recognise it. */
  title: string;
  writes: Write[];
  /** The folders that had to be made, outermost first. */
  folders: string[];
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

export function writeDurably(
  file: string | Buffer,
  data: string | Buffer,
  prepare?: (descriptor: number) => void,
): void {
  const descriptor = openSync(file, 'wx');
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
    after: write.after.toString('base64'),
  }));
  const file = journalFile(gitDir, 'pending');
  const temporary = `${file}.tmp`;
  try {
    rmSync(temporary, { force: true });
    writeDurably(temporary, JSON.stringify({ version: VERSION, ...journal, writes }));
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function readJournal(gitDir: string, state: JournalState): Journal | undefined {
  const file = journalFile(gitDir, state);
  try {
    const { version, title, folders, moves, index, writes } = JSON.parse(readFileSync(file, 'utf8'));
    if (version > VERSION) throw new LitdocError(`${file} was written by a later litdoc`, 'Undo with that version.');
    if (version !== VERSION || ![folders, moves, index, writes].every(Array.isArray)) throw new SyntaxError();
    const decoded = writes.map((write: { before?: string; after: string }) => ({
      ...write,
      before: write.before === undefined ? undefined : Buffer.from(write.before, 'base64'),
      after: Buffer.from(write.after, 'base64'),
    }));
    return { title, folders, moves, index, writes: decoded };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
    throw new LitdocError(`the journal ${file} is damaged`, 'Check the tree with "git status", then delete that file.');
  }
}
