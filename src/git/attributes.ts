// Which files git converts on their way into the index and out of it.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { once, remember } from '../base/collections.ts';
import { encodeUtf8 } from '../base/encoding.ts';
import { library } from '../base/libraries.ts';
import { childOf, folderOf, foldersAbove } from '../base/paths.ts';
import { diskPath } from './disk.ts';
import { readGitFile } from './git-file.ts';
import { OFFLINE, type Promisor } from './promisor.ts';
import { Git } from './run.ts';
import { type GitSettings, sharedGitFiles } from './settings.ts';

export const ATTRIBUTES_FILE = '.gitattributes';

/** An older git passes over the attribute files outside a sparse checkout. */
export const ALL_ATTRIBUTES = ['-c', 'core.sparseCheckout=false'];

export interface Conversion {
  filter?: string;
  /** The attribute `working-tree-encoding`. */
  encoding?: string;
}

/** LFS is left out: it hides nothing, and its pointers say what they are. */
const NAMES_A_FILTER = /filter=(?!lfs(?:\s|$))/;
/** Looking into more folders costs more than asking git. */
const MOST_FOLDERS = 200;

/** Any filter but LFS may encrypt, and nothing tells which does. */
export function secretOf({ filter }: Conversion = {}): string | undefined {
  return filter === 'lfs' ? undefined : filter;
}

function checkAttr(git: Git, paths: readonly string[], env?: Record<string, string>): Map<string, Conversion> {
  const conversions = new Map(paths.map((path): [string, Conversion] => [path, {}]));
  if (paths.length === 0) return conversions;
  const input = encodeUtf8(paths.map((path) => `${path}\0`).join(''));
  const args = [...ALL_ATTRIBUTES, 'check-attr', '-z', '--stdin', 'filter', 'working-tree-encoding'];
  const records = git.records(args, { input, env: { ...OFFLINE, ...env } });
  for (let i = 0; i < records.length; i += 3) {
    const [conversion, value] = [conversions.get(records[i] as string), records[i + 2] as string];
    if (conversion && !/^(?:unspecified|unset|set|)$/.test(value))
      conversion[records[i + 1] === 'filter' ? 'filter' : 'encoding'] = value;
  }
  return conversions;
}

export class Attributes {
  private readonly known = new Map<string, Conversion>();
  private readonly folders = new Map<string, boolean>();

  constructor(
    private readonly place: { git: Git; root: string; gitDir: string; commonDir: string },
    private readonly settings: GitSettings,
    private readonly promisor: Promisor,
  ) {}

  /** Asks git, once for each path. */
  of(paths: readonly string[]): Map<string, Conversion> {
    const unknown = paths.filter((path) => !this.known.has(path));
    for (const [path, conversion] of this.ask(unknown)) this.known.set(path, conversion);
    return new Map(paths.map((path) => [path, this.known.get(path) as Conversion]));
  }

  private ask(paths: readonly string[]): Map<string, Conversion> {
    try {
      return checkAttr(this.place.git, paths);
    } catch (error) {
      // Outside a sparse checkout git takes attributes from blobs, which a partial clone may lack.
      if (this.promisor.remote() === undefined) throw error;
      return this.promisor.fetch({}) ? this.ask(paths) : this.byDiskAlone(paths);
    }
  }

  /** Without the attribute files that only the index has, as `git hash-object` sees them. */
  byDiskAlone(paths: readonly string[]): Map<string, Conversion> {
    return checkAttr(this.place.git, paths, { GIT_INDEX_FILE: join(this.place.gitDir, 'litdoc', 'no-index') });
  }

  /** What git would say if the tree had these attribute files, and no others. */
  under(files: ReadonlyMap<string, Buffer>, paths: readonly string[]): Map<string, Conversion> {
    const tree = mkdtempSync(join(library('node:os').tmpdir(), 'litdoc-'));
    try {
      for (const [path, bytes] of files) {
        mkdirSync(diskPath(tree, folderOf(path)), { recursive: true });
        writeFileSync(diskPath(tree, path), bytes);
      }
      const env = { GIT_DIR: this.place.gitDir, GIT_WORK_TREE: tree, GIT_INDEX_FILE: join(tree, '.git-index') };
      return checkAttr(new Git(tree), paths, env);
    } finally {
      rmSync(tree, { recursive: true, force: true });
    }
  }

  private readonly mayFilterAnywhere = once(
    () =>
      this.settings.mayHave(/attributesfile|sparsecheckout|\[attr\b/i) ||
      'GIT_ATTR_SOURCE' in process.env ||
      [...sharedGitFiles('attributes'), readGitFile(this.place.commonDir, 'info/attributes') ?? ''].some((text) =>
        NAMES_A_FILTER.test(text),
      ),
  );

  private mayFilter(paths: readonly string[]): boolean {
    const folders = new Set(['', ...[...new Set(paths.map(folderOf))].flatMap((one) => [one, ...foldersAbove(one)])]);
    const namesFilter = (folder: string): boolean =>
      remember(this.folders, folder, () =>
        NAMES_A_FILTER.test(readGitFile(this.place.root, childOf(folder, ATTRIBUTES_FILE)) ?? ''),
      );
    return folders.size > MOST_FOLDERS || [...folders].some(namesFilter) || this.mayFilterAnywhere();
  }

  /** The paths whose filters may encrypt, with those filters. Git is asked only if an attribute file names one. */
  secretsOf(paths: readonly string[]): Map<string, string> {
    const secrets = new Map<string, string>();
    for (const [path, conversion] of this.mayFilter(paths) ? this.of(paths) : []) {
      const filter = secretOf(conversion);
      if (filter) secrets.set(path, filter);
    }
    return secrets;
  }
}
