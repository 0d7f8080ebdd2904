// Commits, sorted by what their keywords say.
import { groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { didYouMean } from '../base/words.ts';
import type { Config } from '../config/schema.ts';
import type { Commit } from '../git/repository.ts';
import { presetOf } from './check.ts';
import type { Header } from './rule.ts';

export interface LogEntry extends Header {
  commit: string;
  author: string;
  date: string;
}

export interface Group {
  keyword: string | null;
  meaning: string | null;
  entries: LogEntry[];
}

export function logEntries(commits: readonly Commit[], config: Config): LogEntry[] {
  const preset = presetOf(config);
  return commits.map(({ oid, author, date, message }) => {
    const [header = ''] = message.split(/[\r\n]/, 1);
    return { commit: oid, ...preset.parse(header, message), author, date };
  });
}

/** A keyword that is neither defined nor in use is taken for a typing error. */
export function withKeywords(entries: readonly LogEntry[], names: readonly string[], config: Config): LogEntry[] {
  const known = [
    ...new Set([
      ...Object.keys(presetOf(config).keywords(config.commit ?? {})),
      ...entries.flatMap((entry) => entry.keyword ?? []),
    ]),
  ];
  const wanted = names.map((name) => {
    const keyword = known.find((one) => one.toLowerCase() === name.toLowerCase());
    if (keyword) return keyword;
    throw new LitdocError(`"${name}" is not a keyword`, didYouMean(name, known) ?? `Choose among ${known.join(', ')}.`);
  });
  return entries.filter(({ keyword }) => keyword !== null && wanted.includes(keyword));
}

/** Defined keywords first, in their order; then others; then the commits without one. */
export function groupEntries(entries: readonly LogEntry[], config: Config): Group[] {
  const meanings = new Map(Object.entries(presetOf(config).keywords(config.commit ?? {})));
  const groups = groupBy(entries, (entry) => entry.keyword);
  const order = new Set([...meanings.keys(), ...[...groups.keys()].filter(Boolean).sort(), null]);
  return [...order].flatMap((keyword) => {
    const own = groups.get(keyword);
    return own ? [{ keyword, meaning: meanings.get(keyword ?? '') || null, entries: own }] : [];
  });
}
