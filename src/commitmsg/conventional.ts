// Conventional Commits 1.0: `type(scope)!: description`.
import { nearest } from '../base/words.ts';
import type { CommitConfig } from '../config/schema.ts';
import type { Fix } from '../lint/problem.ts';
import type { Complaint, Header, MessageRule, Preset } from './rule.ts';

const TYPES: Record<string, string> = {
  feat: 'Features',
  fix: 'Bug fixes',
  perf: 'Performance',
  refactor: 'Refactoring',
  revert: 'Reverts',
  docs: 'Documentation',
  style: 'Formatting',
  test: 'Tests',
  build: 'Build system',
  ci: 'Continuous integration',
  chore: 'Chores',
};
const HEADER = /^([\w-]+)(?:\(([^()]+)\))?(!?): +(?=\S)/;
/** What `npm version` writes. */
const VERSION_ONLY = /^v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/;
const BREAKING_FOOTER = /^BREAKING[ -]CHANGE: /m;

function keywords({ types }: CommitConfig): Record<string, string> {
  return types
    ? Object.fromEntries(types.map((type) => [type, Object.hasOwn(TYPES, type) ? (TYPES[type] as string) : '']))
    : TYPES;
}

function parse(header: string, message = ''): Header {
  const [whole, type, scope, mark] = HEADER.exec(header) ?? [''];
  const breaking = type !== undefined && (mark === '!' || BREAKING_FOOTER.test(message));
  return {
    keyword: type?.toLowerCase() ?? null,
    metadata: scope ?? null,
    subject: header.slice(whole.length).trim(),
    breaking,
  };
}

function guess(word: string, known: readonly string[]): Fix | undefined {
  const [near] = nearest(word, known);
  return near ? { text: near, certain: false, why: 'the nearest one' } : undefined;
}

const headerFormat: MessageRule = ({ header, config }) => {
  if (HEADER.test(header.text) || VERSION_ONLY.test(header.text)) return [];
  const types = Object.keys(keywords(config));
  const [written, type = '', rest = ''] = /^([\w-]+) ?((?:\([^()]+\))?!?) ?: ?(?=[^\s:/])/.exec(header.text) ?? [];
  const message = `write the header as "type(scope): description", with a type among ${types.join(', ')}`;
  if (!written || !types.includes(type)) return [{ rule: 'header-format', line: header, message }];
  const fix = { text: `${type}${rest}: `, certain: true, why: 'one space, after the colon' };
  return [{ rule: 'header-format', line: header, end: written.length, message, fix }];
};

const knownType: MessageRule = ({ header, config }) => {
  const written = HEADER.exec(header.text)?.[1];
  const types = Object.keys(keywords(config));
  if (written === undefined || types.includes(written)) return [];
  const place = { line: header, end: written.length };
  const type = types.find((one) => one.toLowerCase() === written.toLowerCase());
  if (type)
    return [
      {
        rule: 'keyword-spelling',
        ...place,
        message: `write the type as "${type}"`,
        fix: { text: type, certain: true, why: 'letter case' },
      },
    ];
  return [
    {
      rule: 'unknown-keyword',
      ...place,
      message: `"${written}" is not a type: use one of ${types.join(', ')}`,
      fix: guess(written, types),
    },
  ];
};

/** Several scopes may be joined by commas or slashes, as commitlint allows. */
const knownScope: MessageRule = ({ header, config: { scopes } }) => {
  const written = HEADER.exec(header.text)?.[2];
  if (!scopes?.length || written === undefined || scopes.includes(written)) return [];
  return [...written.matchAll(/[^,/\\ ][^,/\\]*/g)].flatMap(({ 0: scope, index }): Complaint[] => {
    if (scopes.includes(scope)) return [];
    const start = header.text.indexOf('(') + 1 + index;
    const message = `"${scope}" is not a scope: use one of ${scopes.join(', ')}`;
    return [
      { rule: 'unknown-scope', line: header, start, end: start + scope.length, message, fix: guess(scope, scopes) },
    ];
  });
};

const breakingFooter: MessageRule = ({ lines }) =>
  lines.slice(1).flatMap((line): Complaint[] => {
    const written = /^breaking[ -]change(?=: )/i.exec(line.text)?.[0];
    if (!written || written === written.toUpperCase()) return [];
    const fix = { text: written.toUpperCase(), certain: true, why: 'this footer is in capitals' };
    return [
      {
        rule: 'keyword-spelling',
        line,
        end: written.length,
        message: 'release tools only see "BREAKING CHANGE" in capitals',
        fix,
      },
    ];
  });

export const CONVENTIONAL_PRESET: Preset = {
  maxLineLength: 100,
  parse,
  headerRules: [headerFormat, knownType, knownScope, breakingFooter],
  keywords,
};
