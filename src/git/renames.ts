// Pairs deleted files with added ones. Git cannot do this for untracked files, and never says when a pair is a toss-up.
import { append, groupBy, sole } from '../base/collections.ts';
import { decode, utf16Order } from '../base/encoding.ts';
import { extensionOf, nameOf } from '../base/paths.ts';
import { LINE_END } from '../base/text.ts';

export interface Rename {
  to: string;
  /** From 0 to 1. */
  similarity: number;
  /** No other file fits nearly as well, and there was content to compare. */
  unrivalled: boolean;
}

/** How much of a text each distinct line makes up. */
export type Fingerprint = Map<string, number>;

const LEAST_SIMILARITY = 0.5;
const RIVAL_MARGIN = 0.1;
/** A line in more files than this, such as a licence header, does not nominate candidates. */
const COMMON_LINE = 50;
/** A deleted file is compared in full with at most this many of the files that share its rarer lines. */
const MOST_NOMINEES = 20;

/** Destinations are left out, since moving a page changes them. */
export function fingerprint(text: string): Fingerprint {
  const lines: Fingerprint = new Map();
  for (const raw of text.split(LINE_END)) {
    const line = raw.includes('](') ? raw.trim().replace(/\]\([^()\s]{0,300}\)/g, ']') : raw.trim();
    if (line) lines.set(line, (lines.get(line) ?? 0) + line.length);
  }
  return lines;
}

export function weightOf(lines: Fingerprint): number {
  let total = 0;
  for (const weight of lines.values()) total += weight;
  return total;
}

export function sharedWeight(a: Fingerprint, b: Fingerprint): number {
  let shared = 0;
  for (const [line, weight] of a) shared += Math.min(weight, b.get(line) ?? 0);
  return shared;
}

function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 8000);
  return start.includes(0) && (!utf16Order(start) || decode(start).text.includes('\0'));
}

/** A binary file is the same or it is not. */
function fingerprintFile(bytes: Buffer): Fingerprint {
  return isBinary(bytes) ? new Map([[bytes.toString('latin1'), 1]]) : fingerprint(decode(bytes).text);
}

/** How many trailing path segments two paths share: it settles which of several twins went where. */
function sharedTail(a: string, b: string): number {
  const [left, right] = [a.split('/').reverse(), b.split('/').reverse()];
  const differs = left.findIndex((part, i) => part !== right[i]);
  return differs < 0 ? left.length : differs;
}

const folderAndName = (path: string): string => path.split('/').slice(-2).join('/');

function nearestNamesakes(path: string, byFolderAndName: ReadonlyMap<string, string[]>): string[] {
  const all = byFolderAndName.get(folderAndName(path)) ?? [];
  if (all.length <= COMMON_LINE) return all;
  const ranked = all.map((other) => ({ other, tail: sharedTail(path, other) })).sort((a, b) => b.tail - a.tail);
  return ranked.slice(0, COMMON_LINE).map(({ other }) => other);
}

interface Pair {
  from: string;
  to: string;
  similarity: number;
  tail: number;
}

/** The files that hold most of these lines. */
function nominees(lines: Fingerprint, byLine: ReadonlyMap<string, string[]>): string[] {
  const votes = new Map<string, number>();
  for (const [line, weight] of lines) {
    const holders = byLine.get(line);
    if (!holders || holders.length > COMMON_LINE) continue;
    for (const path of holders) votes.set(path, (votes.get(path) ?? 0) + weight);
  }
  if (votes.size <= MOST_NOMINEES) return [...votes.keys()];
  const ranked = [...votes].sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, MOST_NOMINEES).map(([path]) => path);
}

function candidatePairs(deleted: ReadonlyMap<string, Buffer>, added: ReadonlyMap<string, Buffer>): Pair[] {
  const prints = new Map([...added].map(([path, bytes]) => [path, fingerprintFile(bytes)]));
  const weights = new Map([...prints].map(([path, lines]) => [path, weightOf(lines)]));
  const byName = groupBy(added.keys(), nameOf);
  const byFolderAndName = groupBy(added.keys(), folderAndName);
  const byLine = new Map<string, string[]>();
  for (const [path, lines] of prints) for (const line of lines.keys()) append(byLine, line, path);
  return [...deleted].flatMap(([from, bytes]) => {
    const lines = fingerprintFile(bytes);
    const weight = weightOf(lines);
    const namesakes = byName.get(nameOf(from)) ?? [];
    const closest = namesakes.length <= COMMON_LINE ? namesakes : nearestNamesakes(from, byFolderAndName);
    const blank = lines.size === 0 && added.size <= COMMON_LINE ? [...added.keys()] : [];
    return [...new Set([...nominees(lines, byLine), ...closest, ...blank])].flatMap((to) => {
      const other = prints.get(to) as Fingerprint;
      const size = Math.max(weight, weights.get(to) as number);
      if (Math.min(weight, weights.get(to) as number) < size * LEAST_SIMILARITY) return [];
      const similarity = size === 0 ? Number(extensionOf(from) === extensionOf(to)) : sharedWeight(lines, other) / size;
      return similarity >= LEAST_SIMILARITY ? [{ from, to, similarity, tail: sharedTail(from, to) }] : [];
    });
  });
}

/** By old path. */
export function findRenames(
  deleted: ReadonlyMap<string, Buffer>,
  added: ReadonlyMap<string, Buffer>,
): Map<string, Rename> {
  const rank = (pair: Pair): number => pair.similarity + Math.min(pair.tail, 9) / 100;
  const pairs = candidatePairs(deleted, added).sort((a, b) => rank(b) - rank(a));
  const [byFrom, byTo] = [groupBy(pairs, (pair) => pair.from), groupBy(pairs, (pair) => pair.to)];
  const renames = new Map<string, Rename>();
  const taken = new Set<string>();
  for (const pair of pairs) {
    const { from, to, similarity, tail } = pair;
    if (renames.has(from) || taken.has(to)) continue;
    const isRival = (other: Pair): boolean => {
      if (other === pair || other.tail < tail) return false;
      return other.similarity > similarity - (similarity === 1 ? Number.EPSILON : RIVAL_MARGIN);
    };
    const hasEvidence = tail > 0 || /\S/.test(deleted.get(from)?.toString('latin1', 0, 1000) ?? '');
    const isAlone = !byFrom.get(from)?.some(isRival) && !byTo.get(to)?.some(isRival);
    renames.set(from, { to, similarity, unrivalled: hasEvidence && isAlone });
    taken.add(to);
  }
  // A page that was rewritten as it moved still has its name.
  const leftByName = groupBy(
    [...added.keys()].filter((path) => !taken.has(path)),
    nameOf,
  );
  for (const [name, olds] of groupBy(
    [...deleted.keys()].filter((path) => !renames.has(path)),
    nameOf,
  )) {
    const [from, to] = [sole(olds), sole(leftByName.get(name))];
    if (from && to) renames.set(from, { to, similarity: 0, unrivalled: false });
  }
  return renames;
}
