// The folder that a build writes. A marker in it lists the build's own files, and no others are ever touched.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { remember } from '../../base/collections.ts';
import { errorCode, LitdocError } from '../../base/errors.ts';
import { folderOf, foldersAbove } from '../../base/paths.ts';
import { statOf } from '../../git/disk.ts';

export const MARKER = '.litdoc-build';
const HEADING = 'Made by "litdoc build". The next build replaces or removes the files below, and keeps all others.';
const DRAFT = /^\.litdoc-draft-(\d+)$/;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Undefined if no build made the folder. A marker may be a stranger's, so it can name nothing outside. */
function listedIn(folder: string): string[] | undefined {
  if (!statOf(folder, MARKER)?.isFile()) return undefined;
  const [heading, ...names] = fs.readFileSync(join(folder, MARKER), 'utf8').split(/\r?\n/);
  const isInside = (name: string): boolean => name.split('/').every((part) => !/^(?:\.*|\.git)$|[\\:]/i.test(part));
  return heading === HEADING ? names.filter(isInside) : undefined;
}

export class Output {
  private readonly old: ReadonlySet<string>;
  private readonly written = new Set<string>();
  private readonly draft: string;
  private readonly draftFolders = new Set<string>();
  /** What to remove if the first build fails. */
  private readonly made: string | undefined;

  constructor(private readonly folder: string) {
    const stats = fs.statSync(folder, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) throw new LitdocError(`${folder} is a file`, 'Name a folder with --out.');
    const names = stats ? fs.readdirSync(folder) : [];
    const listed = listedIn(folder);
    if (!listed && names.length > 0) {
      throw new LitdocError(
        `${folder} is not empty, and no litdoc build made it`,
        'Nothing was written. Name a new or empty folder with --out.',
      );
    }
    for (const [draft, pid] of names.flatMap((name) =>
      DRAFT.test(name) ? [DRAFT.exec(name) as RegExpExecArray] : [],
    )) {
      if (isRunning(Number(pid)))
        throw new LitdocError(`another build is writing ${folder}`, `If none is, remove ${join(folder, draft)}.`);
      fs.rmSync(join(folder, draft), { recursive: true, force: true });
    }
    this.old = new Set(listed);
    this.draft = join(folder, `.litdoc-draft-${process.pid}`);
    this.made = fs.mkdirSync(folder, { recursive: true }) ?? (listed ? undefined : join(folder, MARKER));
    if (!listed) fs.writeFileSync(join(folder, MARKER), `${HEADING}\n`);
    fs.mkdirSync(this.draft);
  }

  /** Nothing shows before `commit`. */
  write(name: string, contents: string | Buffer): void {
    const file = join(this.draft, name);
    if (!this.draftFolders.has(dirname(file))) fs.mkdirSync(dirname(file), { recursive: true });
    this.draftFolders.add(dirname(file));
    fs.writeFileSync(file, contents);
    this.written.add(name);
  }

  /** Leaves the folder as it was found. */
  discard(): void {
    for (const path of [this.draft, this.made]) if (path) fs.rmSync(path, { recursive: true, force: true });
  }

  /** From here on nothing needs room on the disk. If it is cut short, the next build still knows every file as its own. */
  commit(): void {
    const old = this.oldFiles();
    this.refuseToOverwrite(old);
    const [during, after] = [this.draftMarker('during', [...old]), this.draftMarker('after', [])];
    fs.renameSync(during, join(this.folder, MARKER));
    const stale = [...old].filter((name) => !this.written.has(name));
    for (const name of stale) fs.rmSync(join(this.folder, name));
    for (const folder of [...new Set(stale.flatMap(foldersAbove))].sort().reverse()) {
      if (fs.readdirSync(join(this.folder, folder)).length === 0) fs.rmdirSync(join(this.folder, folder));
    }
    for (const folder of new Set([...this.written].map(folderOf)))
      fs.mkdirSync(join(this.folder, folder), { recursive: true });
    for (const name of this.written) fs.renameSync(join(this.draft, name), join(this.folder, name));
    fs.renameSync(after, join(this.folder, MARKER));
    fs.rmSync(this.draft, { recursive: true });
  }

  private draftMarker(stage: string, others: readonly string[]): string {
    const file = join(this.draft, `${MARKER}-${stage}`);
    fs.writeFileSync(file, `${[HEADING, ...[...new Set([...this.written, ...others])].sort()].join('\n')}\n`);
    return file;
  }

  /** The listed files that are still there, and not behind a symlink. */
  private oldFiles(): Set<string> {
    const known = new Map<string, boolean>();
    const isFolder = (path: string): boolean => remember(known, path, () => !!statOf(this.folder, path)?.isDirectory());
    return new Set(
      [...this.old].filter((name) => foldersAbove(name).every(isFolder) && statOf(this.folder, name)?.isFile()),
    );
  }

  private refuseToOverwrite(old: ReadonlySet<string>): void {
    // By inode, since a disk that ignores letter case finds an old file under a new name.
    const idOf = (name: string): bigint => fs.lstatSync(join(this.folder, name), { bigint: true }).ino;
    const byCase = new Map([...old].map((name) => [name.toLowerCase(), name]));
    const isOwn = (name: string): boolean => {
      const twin = byCase.get(name.toLowerCase());
      if (old.has(name) || (twin !== undefined && idOf(twin) === idOf(name))) return true;
      const inner = statOf(this.folder, name)?.isDirectory() ? fs.readdirSync(join(this.folder, name)) : [];
      return inner.length > 0 && inner.every((child) => isOwn(`${name}/${child}`));
    };
    const folders = new Set([...this.written].flatMap(foldersAbove));
    const inTheWay = [...folders, ...this.written].find((name) => {
      const stats = statOf(this.folder, name);
      return stats && !(folders.has(name) && stats.isDirectory()) && !isOwn(name);
    });
    if (inTheWay !== undefined) {
      throw new LitdocError(
        `${join(this.folder, inTheWay)} is in the way, and no litdoc build made it`,
        'Nothing was changed. Move it away, or name another folder with --out.',
      );
    }
  }
}
