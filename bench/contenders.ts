// The commands that are timed.
import { appendFileSync, lstatSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from '../src/base/programs.ts';
import { type Contender, run } from './measure.ts';

const BIN = fileURLToPath(new URL('../bin/litdoc.js', import.meta.url));

export const litdoc = (cwd: string, ...args: string[]): Contender => ({
  cwd,
  command: [process.execPath, BIN, ...args],
});

/** A file in the git folder, where no checker looks. */
function scratchFile(root: string, name: string, text = ''): string {
  const path = join(root, '.git', name);
  writeFileSync(path, text);
  return path;
}

export const emptyNode = (cwd: string): Contender => ({
  cwd,
  command: [process.execPath, scratchFile(cwd, 'empty.js')],
});

/** The program itself: npm's launcher would add node's start to its time. */
export function binaryOf(name: string, given: string): string {
  const found = given.includes('/') ? given : findProgram(given);
  if (!found) throw new Error(`${name} is not on PATH. Name its file with --${name}.`);
  const path = realpathSync(found);
  if (readFileSync(path).toString('latin1', 0, 2) !== '#!') return path;
  const platform = `@rumdl/cli-${process.platform}-${process.arch}`;
  for (const suffix of name === 'rumdl' ? ['', '-musl'] : []) {
    try {
      return createRequire(path).resolve(`${platform}${suffix}/rumdl`);
    } catch {
      // It is the other C library's.
    }
  }
  throw new Error(`${path} is a script that starts ${name}. Name the binary itself with --${name}.`);
}

export function rumdl(program: string, cwd: string, ...flags: string[]): Contender {
  return { cwd, command: [program, 'check', '--no-config', ...flags, '--enable', 'MD051,MD057', '.'] };
}

export function lychee(program: string, cwd: string): Contender {
  const flags = ['--config', scratchFile(cwd, 'lychee.toml'), '--offline', '--include-fragments', '--no-progress'];
  return { cwd, command: [program, ...flags, '.'], worstStatus: 2 };
}

export function checkMessage(root: string): Contender {
  // As a hook gets it from an editor: with git's comment lines, which a commit that is given up leaves behind.
  run(root, ['git', 'commit', '--allow-empty', '--no-verify'], 1);
  const template = readFileSync(join(root, '.git/COMMIT_EDITMSG'), 'utf8');
  return litdoc(root, 'check-msg', scratchFile(root, 'message', `FIX: a queue\n\nWhy it was needed.\n${template}`));
}

/** The page of median size. */
export function typicalPage(root: string): string | undefined {
  const paths = run(root, ['git', 'ls-files', '-z', '*.md', '*.mdx', '*.adoc']).stdout.split('\0');
  const pages = paths.flatMap((path) => {
    const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ path, size: stats.size }] : [];
  });
  return pages.sort((a, b) => a.size - b.size)[pages.length >> 1]?.path;
}

/** Each run sees a version of the page that no cache knows. */
export function staged(root: string): Contender {
  const page = typicalPage(root) as string;
  const prepare = (): void => {
    appendFileSync(join(root, page), '\nOne more line.\n');
    run(root, ['git', 'add', '--', page]);
  };
  return { ...litdoc(root, 'lint', '--staged'), prepare };
}

/** Each run sees a tree with one more page than any that a cache knows. */
export function stagedNewPage(root: string): Contender {
  const model = typicalPage(root) as string;
  const isBundle = /^_?index\./.test(basename(model));
  let count = 0;
  const prepare = (): void => {
    const name = `bench-new-${++count}`;
    // Beside an index, a page could be a mere resource of it.
    const page = isBundle
      ? join(`${dirname(model)}-${name}`, basename(model))
      : join(dirname(model), name + extname(model));
    mkdirSync(dirname(join(root, page)), { recursive: true });
    writeFileSync(join(root, page), `---\ntitle: New page ${count}\n---\n\n## Start\n\nSee [the start](#start).\n`);
    run(root, ['git', 'add', '--', page]);
  };
  return { ...litdoc(root, 'lint', '--staged'), prepare };
}

/** As in daily work: the hook has seen all that went before, and that is committed. */
export function afterCommit(hook: Contender): Contender {
  const prepare = (): void => {
    run(hook.cwd, ['git', '-c', 'gc.auto=0', 'commit', '--quiet', '--no-verify', '--allow-empty', '--message=More']);
    hook.prepare?.();
  };
  return { ...hook, prepare };
}

export function move(root: string, page: string): Contender {
  const warm = (): unknown => run(root, litdoc(root, 'lint').command, 1);
  const prepare = (): void => {
    run(root, litdoc(root, 'undo').command, 2);
    warm();
  };
  return { ...litdoc(root, 'mv', page, `bench-moved/page${extname(page)}`), prepare };
}
