// Conventional Commits 1.0: `type(scope)!: description`.
import type { CommitConfig } from '../config/schema.ts';
import { type Complaint, guess, type Header, type MessageRule, type Preset } from './rule.ts';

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
// Ranges stand in for Unicode properties, which take a hook milliseconds to compile.
const WORD = String.raw`[\w\u00a1-\u1fff\u200c\u200d\u2030-\u2fff\u3003-\uff00\uff21-\uffef-]+`;
const EMOJI = String.raw`:[a-z\d_+-]+:|(?:[\u203c\u2049\u2122-\u2bff]|[\ud83c-\ud83e][\udc00-\udfff])(?:[\u200d\u2122-\u2bff\ufe0f]|[\ud83c-\ud83e][\udc00-\udfff])*`;
const SCOPE = String.raw`(?:\(([^()]+)\))?(!?)`;
const WORD_HEADER = new RegExp(String.raw`^(${WORD})${SCOPE}: +(?=\S)`);
/** An emoji needs no colon, as in gitmoji. */
const EMOJI_HEADER = new RegExp(String.raw`^(${EMOJI})(?: (?=\([^()]+\)!?:))?${SCOPE}:? +(?=\S)`);
const MISSPACED = new RegExp(String.raw`^(${WORD}) ?((?:\([^()]+\))?!?) ?[:\uff1a] ?(?=[^\s:/])`);

const split = (header: string): RegExpExecArray | null => WORD_HEADER.exec(header) ?? EMOJI_HEADER.exec(header);

/** The type as it is written, if the header has the form. */
export const writtenType = (header: string): string | undefined => split(header)?.[1];

/** Keyboards differ in how they compose an accent, and in the selector that follows an emoji. */
export const plainType = (type: string): string => type.normalize().replaceAll('\ufe0f', '');

export const scopesIn = (written: string): RegExpExecArray[] => [...written.matchAll(/[^,/\\ ][^,/\\]*/g)];

/** What `npm version` writes. */
const VERSION_ONLY = /^v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/;
const BREAKING_FOOTER = /^BREAKING[ -]CHANGE: /m;

function keywords({ types }: CommitConfig): Record<string, string> {
  return types
    ? Object.fromEntries(types.map((type) => [type, Object.hasOwn(TYPES, type) ? (TYPES[type] as string) : '']))
    : TYPES;
}

function parse(header: string, message = ''): Header {
  const [whole, type, scope, mark] = split(header) ?? [''];
  const breaking = type !== undefined && (mark === '!' || BREAKING_FOOTER.test(message));
  return {
    keyword: type?.toLowerCase() ?? null,
    metadata: scope ?? null,
    subject: header.slice(whole.length).trim(),
    breaking,
  };
}

const headerFormat: MessageRule = ({ header, config }) => {
  if (split(header.text) || VERSION_ONLY.test(header.text)) return [];
  const types = Object.keys(keywords(config));
  const [written, type = '', rest = ''] = MISSPACED.exec(header.text) ?? [];
  const message = `write the header as "type(scope): description", with a type among ${types.join(', ')}, or exempt it by commit.ignore.headers in .litdoc.json`;
  if (!written || !types.includes(type)) {
    const [first = ''] = header.text.split(/[ (:]/, 1);
    const near = guess(first, types, 'type');
    const hint = near &&
      header.text[first.length] === ' ' && { end: first.length, fix: { ...near, text: `${near.text}:` } };
    return [{ rule: 'header-format', line: header, message, ...hint }];
  }
  const fix = { text: `${type}${rest}: `, certain: true, why: 'one space, after the colon' };
  return [{ rule: 'header-format', line: header, end: written.length, message, fix }];
};

const knownType: MessageRule = ({ header, config }) => {
  const written = writtenType(header.text);
  const types = Object.keys(keywords(config));
  if (written === undefined || types.includes(written)) return [];
  if (types.some((type) => plainType(type) === plainType(written))) return [];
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
      message: `"${written}" is not a type: use one of ${types.join(', ')}, or list it in commit.types in .litdoc.json`,
      fix: guess(written, types, 'type'),
    },
  ];
};

/** Several scopes may be joined by commas or slashes, as commitlint allows. */
const knownScope: MessageRule = ({ header, config: { scopes } }) => {
  const written = split(header.text)?.[2];
  if (!scopes?.length || written === undefined || scopes.includes(written)) return [];
  return scopesIn(written).flatMap(({ 0: scope, index }): Complaint[] => {
    if (scopes.includes(scope)) return [];
    const start = header.text.indexOf('(') + 1 + index;
    const message = `"${scope}" is not a scope: use one of ${scopes.join(', ')}, or add it to commit.scopes in .litdoc.json`;
    return [
      {
        rule: 'unknown-scope',
        line: header,
        start,
        end: start + scope.length,
        message,
        fix: guess(scope, scopes, 'scope'),
      },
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
