// Times whole processes side by side.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export interface Contender {
  cwd: string;
  command: string[];
  /** Run untimed before each run. */
  prepare?(): void;
}

export interface Figures {
  milliseconds: number;
  /** Undefined without GNU time. */
  megabytes?: number;
}

const GNU_TIME = '/usr/bin/time';
/** This variable makes every node read a file of certificates at its start. */
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const IDENTITY = { NAME: 'Bench', EMAIL: 'bench@example.com' };
const env = {
  ...inherited,
  GIT_EDITOR: 'true',
  ...Object.fromEntries(
    ['AUTHOR', 'COMMITTER'].flatMap((role) =>
      Object.entries(IDENTITY).map(([key, value]) => [`GIT_${role}_${key}`, value]),
    ),
  ),
};

/** Status 1 means findings; anything above it would time a failure. */
export function run(cwd: string, [program, ...args]: string[], worstStatus = 0): { stdout: string; stderr: string } {
  const result = spawnSync(program as string, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if ((result.status ?? 2) > worstStatus)
    throw new Error(`${program} ${args.join(' ')}: ${result.error ?? result.stderr}`);
  return result;
}

function peakMegabytes({ cwd, command, prepare }: Contender): number | undefined {
  if (process.platform !== 'linux' || !existsSync(GNU_TIME)) return undefined;
  prepare?.();
  return (
    Number(
      run(cwd, [GNU_TIME, '-f', '%M', ...command], 1)
        .stderr.trim()
        .split('\n')
        .at(-1),
    ) / 1024
  );
}

/** The contenders take turns, so that a busy moment hits them alike. The first round only warms caches. */
export function race<Name extends string>(contenders: Record<Name, Contender>, runs: number): Record<Name, Figures> {
  const entries = Object.entries<Contender>(contenders).map(([name, contender]) => ({
    name,
    contender,
    times: [] as number[],
  }));
  for (let round = 0; round <= runs; round++) {
    for (const { contender, times } of entries) {
      contender.prepare?.();
      const start = performance.now();
      run(contender.cwd, contender.command, 1);
      if (round > 0) times.push(performance.now() - start);
    }
  }
  const figures = entries.map(({ name, contender, times }) => [
    name,
    { milliseconds: times.sort((a, b) => a - b)[times.length >> 1], megabytes: peakMegabytes(contender) },
  ]);
  return Object.fromEntries(figures);
}
