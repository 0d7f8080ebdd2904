// What the script needs to know of a generator.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type { seeded } from '../../test/support/random.ts';

export type Random = ReturnType<typeof seeded>;

export interface Sample {
  /**
   * Each link that is to be compared stands on a line of its own, and shows a label that no other does: `L` and a
   * number. Each page holds a mark, `P` and a number, by which it is known after a move.
   */
  files: Record<string, string>;
  /** The URL path that the site is served under. */
  base: string;
  /** The arguments of `litdoc mv`. */
  move: [from: string, to: string];
}

/** A new site as its generator would start it, in which every link works. */
export interface Scaffold {
  /** Runs the generator's own command for a new site in the empty `folder`, and has it list these pages. */
  create(folder: string, pages: string[]): void;
  /** Where the pages are. */
  pages: string;
  /** Default: `.md` alone. */
  extensions?: string[];
  /** Set if a page's title stands in its front matter. */
  titleIsField?: boolean;
  /** The ways to name a page, given by its path among the pages, from one at the top. */
  destinations(page: string): string[];
  /** The way to name it in an `a` element, where that takes other fragments. */
  inHtml?(page: string): string;
  /** Set if `.md` files take only the comments of MDX. */
  isMdx?: boolean;
  /** The code by which a page gets a component, and a use of that. */
  component?: { declaration: string; use: string };
  /** Set if `mv --redirect` has somewhere to write. */
  redirects?: boolean;
  /** As strictly as the generator can. Gives the folder of the HTML, and throws if the build fails. */
  build(folder: string): string;
}

export interface Trial {
  /** The command of the generator, which must be on PATH. */
  program: string;
  /** A plugin that the trial needs, if it is not installed. */
  lacks?(): string | undefined;
  /** A site with odd settings and broken links. */
  write(random: Random): Sample;
  /** Builds that site in `folder`, and gives the folder of its HTML. Throws if the build fails. */
  build(folder: string): string;
  scaffold?: Scaffold;
}

export function folderOnPath(program: string): string | undefined {
  return process.env.PATH?.split(delimiter).find((folder) => existsSync(join(folder, program)));
}

/** The `node_modules` whose `.bin` on PATH has that command. */
export const modulesOf = (program: string): string => dirname(folderOnPath(program) ?? '');

/** A bundler looks for packages from the site's folder. */
export function linkModules(folder: string, program: string): void {
  symlinkSync(modulesOf(program), join(folder, 'node_modules'));
}

export function lacksInPython(module: string): string | undefined {
  return spawnSync('python3', ['-c', `import ${module}`]).status === 0 ? undefined : module;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Throws if the file lacks `old`, as the scaffold of another version may. */
export function replaceIn(folder: string, path: string, old: RegExp, text: string): void {
  const before = readFileSync(join(folder, path), 'utf8');
  if (!old.test(before)) throw new Error(`${path} has no ${old}`);
  writeFileSync(join(folder, path), before.replace(old, text));
}

const STACK_LINE = /^\s+(?:at|from) .*\n/gm;

export function run(folder: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', NO_UPDATE_NOTIFIER: '1' },
  });
  if (status !== 0)
    throw new Error(
      `${program} ${args.join(' ')}: ${error?.message ?? (stderr + stdout).replace(STACK_LINE, '').slice(-2000)}`,
    );
  return stdout;
}
