// The view as static files.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathInTree, realSoFar } from '../../base/disk-paths.ts';
import { LitdocError } from '../../base/errors.ts';
import { listSome } from '../../base/words.ts';
import { Workspace, type WorkspaceOptions } from '../../graph/workspace.ts';
import { adviceOn } from '../advice.ts';
import type { Book } from '../book.ts';
import { SingleFile } from '../single.ts';
import { Output } from './output.ts';
import { publishedBook } from './published.ts';
import { SiteBuild } from './site.ts';

export interface BuildOptions extends WorkspaceOptions {
  /** A full path. */
  out: string;
  rev?: string;
  isSingle?: boolean;
}

export interface Built {
  pages: number;
  notes: string[];
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const PAGES_A_SWEEP = 200;

function refuseAsOutput({ root, repository }: Workspace, out: string): void {
  const hint = 'Name a new or empty folder with --out.';
  if (pathInTree(out, root) !== undefined) throw new LitdocError(`${out} holds the files to be read`, hint);
  if (repository && [repository.gitDir, repository.commonDir].some((git) => pathInTree(git, out) !== undefined))
    throw new LitdocError(`${out} is among git's own files`, hint);
}

async function writeSite(book: Book, output: Output, progress: WorkspaceOptions['progress']): Promise<Built> {
  const site = new SiteBuild(book, output);
  for (const [done, path] of site.paths.entries()) {
    progress?.('Writing pages', done, site.paths.length);
    site.writePage(path);
    if (done % PAGES_A_SWEEP === 0) book.graph.dropIdleSources();
    // Lets Ctrl-C be heard.
    await nextTurn();
  }
  site.writeOwnFiles();
  return { pages: site.paths.length, notes: site.notes };
}

async function writeSingle(book: Book, output: Output, progress: WorkspaceOptions['progress']): Promise<Built> {
  const file = new SingleFile(book);
  let done = 0;
  // The chapters grow in number while they are written.
  for (const path of file.chapters.keys()) {
    progress?.('Writing pages', done++, file.chapters.size);
    file.addChapter(path);
    await nextTurn();
  }
  output.write('index.html', file.bytes());
  return { pages: done, notes: file.notes };
}

export async function build({ out: named, rev, isSingle, ...options }: BuildOptions): Promise<Built> {
  const workspace = new Workspace(options);
  const out = realSoFar(named);
  refuseAsOutput(workspace, out);
  const { book, secrets } = publishedBook(workspace, out, rev);
  const output = new Output(out);
  const interrupt = (signal: NodeJS.Signals): void => {
    output.discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    // Outside the pages, so that a failure of git fails the build and not each page.
    book.problems();
    const { pages, notes } = await (isSingle ? writeSingle : writeSite)(book, output, options.progress);
    output.commit();
    const left = secrets.size > 0 ? [`not published (a git filter may encrypt): ${listSome([...secrets].sort())}`] : [];
    return { pages, notes: [...left, ...notes, ...adviceOn(book.graph)] };
  } catch (error) {
    output.discard();
    throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
