// What the rules for Markdown know of the text that they read.
import type { Dialect } from '../../../formats/dialect.ts';
import type { Family } from '../../../formats/table.ts';
import type { Rendering } from '../rendering.ts';

export interface Context {
  rendering: Rendering;
  dialect: Dialect;
  /** Of the file that holds the Markdown. */
  family: Family | undefined;
  /** How many containers are open. */
  depth: number;
}

/** The parser hands its `env` to every rule. */
export const contextOf = (env: unknown): Context => (env as { context: Context }).context;
