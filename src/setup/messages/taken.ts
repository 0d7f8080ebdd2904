import type { RuleName } from '../../config/rules.ts';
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

/** They refuse a word before a colon that is not in the preset's list, or is spelled otherwise. */
export const KEYWORD_RULES: readonly RuleName[] = ['unknown-keyword', 'keyword-spelling'];

/** For the rules by which litdoc would refuse what the other linter lets pass. */
export function turnOff({ settings }: Declared, rules: readonly RuleName[]): void {
  for (const rule of rules) settings.rules[rule] = 'off';
}
