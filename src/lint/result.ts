// The types that the library interface promises. They must compile without node's types, so they import little.
import type { Position } from '../base/text.ts';
import type { RuleName, Severity } from '../config/rules.ts';

export interface Fix {
  /** What to write in place of the marked text. */
  text: string;
  /** Whether the evidence leaves no doubt. Only such fixes are applied unasked. */
  certain: boolean;
  why: string;
}

/** A problem as it is reported, in a file or in a commit message. */
export interface Problem extends Position {
  rule: RuleName;
  severity: Severity;
  /** From the repository's root, with `/`. */
  path?: string;
  /** In place of `path`, for a stored commit. */
  commit?: string;
  endLine: number;
  /** In a `Result`, the last character's; within litdoc, the one after it. */
  endColumn: number;
  target: string;
  message: string;
  fixes: Fix[];
}

export interface Summary {
  files: number;
  links: number;
  errors: number;
  warnings: number;
  /** Links that litdoc cannot judge. */
  unjudged?: number;
  /** Documents that litdoc could not read. */
  unread?: number;
  /** Test inputs, saved pages and vendored pages, which were not checked. */
  skipped?: number;
  /** Problems that were left out because the change did not cause them. */
  old?: number;
  /** Under --merge, the files that git cannot merge. They are not judged. */
  conflicts?: string[];
  commits?: number;
  /** Distinct URLs, under --external. */
  urls?: number;
}

export interface Result {
  version: 1;
  problems: Problem[];
  summary: Summary;
}
