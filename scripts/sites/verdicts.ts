// Compares what a build shows with what litdoc says and does.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { groupBy } from '../../src/base/collections.ts';
import { compareWithBuild } from '../../src/built/index.ts';
import type { BuiltLink } from './built.ts';
import { run } from './trial.ts';

const LITDOC = fileURLToPath(new URL('../../bin/litdoc.js', import.meta.url));

export interface Tally {
  links: number;
  broken: number;
  unjudged: number;
  edits: number;
  refusals: string[];
  faults: string[];
}

/** For each label: the marks of what its copies reach, with undefined for a copy that is broken. */
type Truth = Map<string, (string | undefined)[]>;

export function commitAll(repository: string): void {
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '-A');
  run(repository, 'git', '-c', 'user.name=Trial', '-c', 'user.email=trial@example.com', 'commit', '-qm', 'Start');
}

/** A refusal is no fault, as a crash is. It is shown, since it may be needless. */
export function edit(repository: string, tally: Tally, name: string, ...args: string[]): boolean {
  const { status, stderr } = spawnSync(process.execPath, [LITDOC, ...args], { cwd: repository, encoding: 'utf8' });
  const [reason = ''] = stderr.split('\n');
  if (status === 0) tally.edits++;
  else
    (reason.startsWith('litdoc: ') && !/^\s+at /m.test(stderr) ? tally.refusals : tally.faults).push(
      `${name}: ${reason}`,
    );
  return status === 0;
}

/** A build leaves files behind, which litdoc is not to see. */
export function copyOf(repository: string): string {
  const copy = `${repository}-built`;
  rmSync(copy, { recursive: true, force: true });
  cpSync(repository, copy, { recursive: true, verbatimSymlinks: true });
  return copy;
}

export function truthOf(out: string, links: BuiltLink[]): Truth {
  const markOf = ({ file = '', section = '' }: BuiltLink): string =>
    (/\bP\d+\b/.exec(readFileSync(join(out, file), 'utf8'))?.[0] ?? '') + section;
  const labelled = groupBy(
    links.filter(({ text }) => /^L\d+$/.test(text)),
    ({ text }) => text,
  );
  if (labelled.size === 0) throw new Error('the build has no labelled link');
  return new Map(
    [...labelled].map(([label, copies]) => [label, copies.map((link) => (link.fault ? undefined : markOf(link)))]),
  );
}

/** Holds litdoc's verdicts to the build in `out`, as `litdoc sites --built` does. */
export function compareLint(repository: string, out: string, tally: Tally, when: string): void {
  const { compared, broken, unjudged, differences } = compareWithBuild(out, { cwd: repository });
  if (compared === 0) throw new Error('the build has no link of the sources');
  tally.links += compared;
  tally.broken += broken;
  tally.unjudged += unjudged.length;
  for (const { cause, message, cases } of differences)
    if (cause === 'false-alarm' || cause === 'missed')
      tally.faults.push(...cases.map((one) => `${when}: ${message}: ${one}`));
}

/** Each link that worked must reach what it did. */
export function compareBuilds(before: Truth, after: Truth, tally: Tally, when: string): void {
  for (const [label, marks] of before) {
    const now = after.get(label) ?? [];
    const isKept = !now.includes(undefined) && now.some((mark) => marks.includes(mark));
    if (!marks.includes(undefined) && !isKept)
      tally.faults.push(`${when}: ${label} led to ${marks}, and leads to ${now.map((mark) => mark ?? 'nothing')}`);
  }
}
