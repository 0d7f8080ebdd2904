import type { CommitConfig, Config } from '../../config/schema.ts';

/** What another linter's config says, in litdoc's terms. */
export interface Declared {
  file: string;
  settings: { commit: CommitConfig; rules: NonNullable<Config['rules']> };
  /** The names of its settings that have a counterpart, and of those that have none. */
  taken: string[];
  left: string[];
}

export function nothingDeclared(file: string): Declared {
  return { file, settings: { commit: {}, rules: {} }, taken: [], left: [] };
}

export function asLength(text: string | undefined): number | undefined {
  return text && /^[1-9]\d{0,5}$/.test(text) ? Number(text) : undefined;
}
