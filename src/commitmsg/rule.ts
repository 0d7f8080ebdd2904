import type { RuleName } from '../config/rules.ts';
import type { CommitConfig } from '../config/schema.ts';
import type { Fix } from '../lint/problem.ts';
import type { Line } from './message.ts';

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
