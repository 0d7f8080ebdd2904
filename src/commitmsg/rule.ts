import { nearest } from '../base/words.ts';
import type { RuleName } from '../config/rules.ts';
import type { CommitConfig } from '../config/schema.ts';
import type { Fix } from '../lint/problem.ts';
import type { Line } from './message.ts';

export interface Author {
  name: string;
  email: string;
}

export interface Message {
  header: Line;
  lines: readonly Line[];
  /** Whether it belongs to a commit that exists, rather than one that is being made. */
  stored: boolean;
  maxLineLength: number;
  config: CommitConfig;
}

export interface Complaint {
  rule: RuleName;
  line: Line;
  /** The marked part of the line; by default all of it. */
  start?: number;
  end?: number;
  message: string;
  /** A certain one is applied by `--fix`. */
  fix?: Fix;
}

export type MessageRule = (message: Message) => Complaint[];

/** The known word that was misspelt, or else spelt out or cut short, as with `feature` and `BUGFIX`. */
export function guess(word: string, known: readonly string[], what: string): Fix | undefined {
  const holds = (long: string, short: string): boolean =>
    short.length > 2 && long.toLowerCase().includes(short.toLowerCase());
  const text = nearest(word, known)[0] ?? known.find((one) => holds(word, one) || holds(one, word));
  return text ? { text, certain: false, why: `the nearest ${what}` } : undefined;
}

/** A header taken apart. */
export interface Header {
  keyword: string | null;
  metadata: string | null;
  subject: string;
  /** Only under the conventional preset. */
  breaking?: boolean;
}

export interface Preset {
  maxLineLength: number;
  parse(header: string, message?: string): Header;
  /** Rules for headers that a person wrote. */
  headerRules: readonly MessageRule[];
  /** The known keywords and their meanings. */
  keywords(config: CommitConfig): Record<string, string>;
}
