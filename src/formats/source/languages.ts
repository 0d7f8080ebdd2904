// One row a language: enough to tell its comments from its strings.

import { quoteForPattern } from '../../base/text.ts';

export interface StringSyntax {
  /** The pattern of its opening. */
  open: string;
  /** The pattern of the rest, from the opening as it was matched. Without a match, the opening was plain code. */
  rest(opening: string): RegExp;
  /** A docstring, where it stands alone. */
  isDoc?: boolean;
}

export interface Language {
  name: string;
  extensions: string[];
  /** Line comment openers, as patterns. The first is the one that litdoc writes. */
  line: string[];
  block?: [open: string, close: string];
  nests?: boolean;
  literals: StringSyntax[];
  doxygen?: boolean;
}

function fixed(open: string, rest: string, isDoc = false): StringSyntax {
  const pattern = new RegExp(rest, 'y');
  return { open, rest: () => pattern, isDoc };
}

/** An unclosed one ends with its line, or with the file: so no search is ever repeated. */
const oneLine = (quote: string, before = ''): StringSyntax =>
  fixed(before + quote, `(?:[^${quote}\\\\\\n]+|\\\\ ?[\\s\\S])*${quote}?`);
const manyLines = (quote: string, before = ''): StringSyntax =>
  fixed(before + quote, `(?:[^${quote}\\\\]+|\\\\[\\s\\S])*${quote}?`);
const raw = (open: string, close = open): StringSyntax => fixed(open, `[\\s\\S]*?(?:${close}|$)`);
const rawLine = (quote: string, before = ''): StringSyntax => fixed(before + quote, `[^${quote}\\n]*${quote}?`);
const triple = (quote: string, isDoc = false): StringSyntax =>
  fixed(quote.repeat(3), `(?:[^\\\\]|\\\\[\\s\\S])*?(?:${quote.repeat(3)}|$)`, isDoc);
const until = (open: string, closer: (opening: string) => string): StringSyntax => ({
  open,
  rest: (opening) => new RegExp(`[\\s\\S]*?(?:${closer(opening)}|$)`, 'y'),
});
const heredoc = (open: string): StringSyntax => until(open, (opening) => `\\n[ \\t]*${/\w+/.exec(opening)?.[0]}\\b`);

const CHARACTER = fixed("'", "(?:[^'\\\\\\n]{1,2}|\\\\[^\\n][^'\\n]{0,8})'");
const REGEX = fixed(
  '(?<=(?:[(,=:[!&|?{;>~]|\\breturn) {0,2})/(?![*/])',
  '(?:[^/\\\\[\\n]|\\\\.|\\[(?:[^\\]\\\\\\n]|\\\\.){0,100}\\]){1,400}/',
);
const TEMPLATE = fixed(
  '`',
  '(?:[^`\\\\$]+|\\\\[\\s\\S]|\\$\\{(?:[^{}`]|`[^`]{0,500}`|\\{[^{}`]{0,200}\\}){0,500}\\}|\\$)*`?',
);
const QUOTES = [oneLine('"'), oneLine("'")];
const C_LITERALS = [oneLine('"'), CHARACTER];
const SLASHES = { line: ['//'], block: ['/*', '*/'] as [string, string] };
const HASH_AFTER_SPACE = '(?<![^\\s;])#';
const YAML_VALUE = '(?<=(?:^|[:,[{-] |[[{]|\\n {0,60}))';

export const LANGUAGES: Language[] = [
  { name: 'C', extensions: ['.c'], ...SLASHES, literals: C_LITERALS, doxygen: true },
  {
    name: 'C++',
    extensions: ['.h', '.cpp', '.cc', '.cxx', '.hpp', '.hh', '.hxx', '.dox'],
    ...SLASHES,
    literals: [
      until('R"[^\\s()\\\\]{0,16}\\(', (opening) => `\\)${quoteForPattern(opening.slice(2, -1))}"`),
      ...C_LITERALS,
    ],
    doxygen: true,
  },
  {
    name: 'C#',
    extensions: ['.cs'],
    ...SLASHES,
    literals: [raw('"""'), fixed('@\\$?"', '(?:[^"]+|"")*"?'), ...C_LITERALS],
  },
  { name: 'Java', extensions: ['.java'], ...SLASHES, literals: [triple('"'), ...C_LITERALS] },
  { name: 'Kotlin', extensions: ['.kt', '.kts'], ...SLASHES, nests: true, literals: [raw('"""'), ...C_LITERALS] },
  {
    name: 'Swift',
    extensions: ['.swift'],
    ...SLASHES,
    nests: true,
    literals: [until('#{1,9}"', (opening) => `"${opening.slice(0, -1)}`), triple('"'), oneLine('"')],
  },
  { name: 'Go', extensions: ['.go'], ...SLASHES, literals: [raw('`'), ...C_LITERALS] },
  {
    name: 'Rust',
    extensions: ['.rs'],
    ...SLASHES,
    nests: true,
    literals: [until('\\b[bc]?r#{0,9}"', (opening) => `"${opening.replace(/[^#]/g, '')}`), manyLines('"'), CHARACTER],
  },
  {
    name: 'JavaScript',
    extensions: ['.js', '.mjs', '.cjs', '.jsx'],
    ...SLASHES,
    literals: [TEMPLATE, REGEX, ...QUOTES],
  },
  {
    name: 'TypeScript',
    extensions: ['.ts', '.mts', '.cts', '.tsx'],
    ...SLASHES,
    literals: [TEMPLATE, REGEX, ...QUOTES],
  },
  {
    name: 'PHP',
    extensions: ['.php'],
    ...SLASHES,
    line: ['//', '#(?!\\[)'],
    literals: [heredoc('<<<[ "\']{0,2}\\w+'), raw('\\?>', '<\\?'), manyLines('"'), manyLines("'")],
  },
  {
    name: 'Python',
    extensions: ['.py', '.pyi'],
    line: ['#'],
    literals: [triple('"', true), triple("'", true), ...QUOTES],
  },
  {
    name: 'Ruby',
    extensions: ['.rb'],
    line: ['#'],
    block: ['=begin', '\n=end'],
    literals: [heredoc('<<[~-]?["\']?[A-Z_]{2,}'), REGEX, manyLines('"', '(?<![$?])'), manyLines("'", '(?<![$?\\w])')],
  },
  {
    name: 'shell',
    extensions: ['.sh', '.bash', '.zsh'],
    line: [HASH_AFTER_SPACE],
    literals: [
      heredoc('(?<!<)<<-? ?["\'\\\\]?[A-Za-z_]\\w*["\']?'),
      fixed('\\\\', '[\\s\\S]'),
      manyLines('"'),
      raw("'"),
    ],
  },
  { name: 'SQL', extensions: ['.sql'], ...SLASHES, line: ['--'], literals: [raw("'"), rawLine('"')] },
  {
    name: 'Lua',
    extensions: ['.lua'],
    line: ['--'],
    block: ['--[[', ']]'],
    literals: [until('(?:--)?\\[={0,9}\\[', (opening) => `\\]${opening.replace(/[^=]/g, '')}\\]`), ...QUOTES],
  },
  { name: 'CSS', extensions: ['.css'], ...SLASHES, line: [], literals: QUOTES },
  {
    name: 'YAML',
    extensions: ['.yml', '.yaml'],
    line: ['(?<!\\S)#'],
    literals: [
      {
        open: '(?<![^\\n]) {0,200}[^#\\s][^#\\n]{0,200}(?<=[:-]) [|>][-+\\d]{0,2}(?= *(?:#.*)?\\n)',
        rest: (opening) =>
          new RegExp(`.*(?:\\n(?: {${(/^ *(?:- +(?=\S+:))?/.exec(opening)?.[0].length ?? 0) + 1}}.*| *(?=\\n)))*`, 'y'),
      },
      manyLines('"', YAML_VALUE),
      rawLine("'", YAML_VALUE),
    ],
  },
  { name: 'TOML', extensions: ['.toml'], line: ['#'], literals: [triple('"'), raw("'''"), oneLine('"'), rawLine("'")] },
  {
    name: 'MATLAB',
    extensions: ['.m'],
    line: ['%'],
    block: ['%{', '%}'],
    literals: [rawLine('"'), rawLine("'", "(?<![\\w)\\]}.'])")],
  },
  { name: 'Verilog', extensions: ['.v', '.sv', '.svh', '.vh'], ...SLASHES, literals: [oneLine('"')] },
  {
    name: 'VHDL',
    extensions: ['.vhd', '.vhdl'],
    ...SLASHES,
    line: ['--'],
    literals: [rawLine('"'), CHARACTER],
    doxygen: true,
  },
];

/** A comment that holds `text`, on a line of its own. */
export function commentIn({ line: [opener], block }: Language, text: string): string {
  return opener ? `${opener.replace(/^\(.*\)/, '')} ${text}` : `${block?.[0]} ${text} ${block?.[1]}`;
}
