// The keyword format: free text, or `KEYWORD:metadata text`.
import { settingOf } from '../config/rules.ts';
import type { CommitConfig, Config } from '../config/schema.ts';
import { guess, type Header, type MessageRule, type Preset } from './rule.ts';

const KEYWORDS: Record<string, string> = {
  WIP: 'Incomplete, and may fail',
  DRAFT: 'Incomplete, but builds',
  FIX: 'Bug fixes',
  DOC: 'Documentation only',
  RFC: 'Proposals',
  STASH: 'Private snapshots',
  DONE: 'Finished work',
  TODO: 'Notes on work to do',
  FIXME: 'Notes on known bugs',
  PLANNED: 'Notes on plans',
  ALPHA: 'Alpha releases',
  BETA: 'Beta releases',
  RELEASE: 'Releases',
};

const keywords = (config: CommitConfig): Record<string, string> => ({ ...KEYWORDS, ...config.keywords });

function parse(header: string): Header {
  const [whole, keyword, metadata] = /^([A-Z]+):(\S*)/.exec(header) ?? [''];
  return { keyword: keyword ?? null, metadata: metadata || null, subject: header.slice(whole.length).trim() };
}

const unknownKeyword: MessageRule = ({ header, config }) => {
  const { keyword } = parse(header.text);
  if (keyword === null) return [];
  const known = Object.keys(keywords(config));
  if (known.includes(keyword)) return [];
  const message = `"${keyword}" is not a keyword: use one of ${known.join(', ')}, start with plain text, or add it to commit.keywords in .litdoc.json`;
  const fix = guess(keyword, known, 'keyword');
  return [{ rule: 'unknown-keyword', line: header, end: keyword.length, message, fix }];
};

/** `RFC 3339 dates` names a standard, and is no misspelt keyword. */
const keywordSpelling: MessageRule = ({ header, config }) => {
  const [written, word] =
    /^([A-Za-z]+) ?:(?!:)/.exec(header.text) ?? /^(?!RFC \d)([A-Z]+)(?= |$)/.exec(header.text) ?? [];
  const keyword = word?.toUpperCase();
  if (!written || !keyword || written === `${keyword}:` || !Object.hasOwn(keywords(config), keyword)) return [];
  const fix = { text: `${keyword}:`, certain: true, why: 'keywords are in capitals, with a colon' };
  return [
    { rule: 'keyword-spelling', line: header, end: written.length, message: `write the keyword as "${keyword}:"`, fix },
  ];
};

const keywordRequired: MessageRule = ({ header, config }) => {
  if (parse(header.text).keyword !== null) return [];
  const message = `start the header with a keyword and a colon: ${Object.keys(keywords(config)).join(', ')} (rules.keyword-required asks for one)`;
  return [{ rule: 'keyword-required', line: header, message }];
};

export const KEYWORD_PRESET: Preset = {
  maxLineLength: 80,
  parse,
  headerRules: [unknownKeyword, keywordSpelling, keywordRequired],
  keywords,
};

/** The keywords that limit what a commit may change. */
export type ScopedKeyword = 'DOC' | 'RFC';

export function scopedKeyword(header: string, { commit, rules }: Config): ScopedKeyword | undefined {
  if (commit?.preset === 'conventional' || settingOf('keyword-scope', rules) === 'off') return undefined;
  return /^(DOC|RFC):/.exec(header)?.[1] as ScopedKeyword | undefined;
}
