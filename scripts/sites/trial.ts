// What the script needs to know of a generator.
import { spawnSync } from 'node:child_process';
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

export interface Trial {
  /** The command of the generator, which must be on PATH. */
  program: string;
  /** One with which it ends at once. Default: `--version`. */
  idleArgument?: string;
  /** A plugin that the trial needs, if it is not installed. */
  lacks?(): string | undefined;
  write(random: Random): Sample;
  /** Builds the site in `folder`, and gives the folder of its HTML. Throws if the build fails. */
  build(folder: string): string;
}

export function run(folder: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(' ')}: ${error?.message ?? (stderr + stdout).slice(-2000)}`);
  return stdout;
}
