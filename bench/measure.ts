// Times whole processes side by side.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export interface Contender {
  cwd: string;
  command: string[];
  /** Run untimed before each run. */
  prepare?(): void;
  /** The highest exit status that still means findings. Default: 1. */
  worstStatus?: number;
  /** If it fails it gets no time, and the race goes on. */
  mayFail?: true;
}

/** Medians, in milliseconds. */
type Times<All> = { [Name in keyof All]: All[Name] extends { mayFail: true } ? number | undefined : number };

const GNU_TIME = '/usr/bin/time';
/** This variable makes every node read a file of certificates at its start. */
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const IDENTITY = { NAME: 'Bench', EMAIL: 'bench@example.com' };
export const env = {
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
  if ((result.status ?? Number.POSITIVE_INFINITY) > worstStatus)
    throw new Error(`${program} ${args.join(' ')}: ${result.error ?? result.stderr}`);
  return result;
}

/** Undefined without GNU time. */
export function peakMegabytes({ cwd, command, prepare }: Contender): number | undefined {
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

export async function timed<Value>(times: number[], work: () => Value | Promise<Value>): Promise<Value> {
  const start = performance.now();
  const value = await work();
  times.push(performance.now() - start);
  return value;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

/** The contenders take turns, so that a busy moment hits them alike. The first round only warms caches. */
export function race<All extends Record<string, Contender>>(contenders: All, runs: number): Times<All> {
  const times = new Map(Object.keys(contenders).map((name) => [name, [] as number[]]));
  for (let round = 0; round <= runs; round++) {
    for (const [name, own] of times) {
      const { cwd, command, prepare, worstStatus = 1, mayFail } = contenders[name] as Contender;
      prepare?.();
      const start = performance.now();
      try {
        run(cwd, command, worstStatus);
      } catch (error) {
        if (!mayFail) throw error;
        times.delete(name);
      }
      if (round > 0) own.push(performance.now() - start);
    }
  }
  const medians = [...times].map(([name, own]) => [name, median(own)]);
  return Object.fromEntries(medians);
}
