// What the text of a comment is, where it is not prose.
import type { Language } from '../../../formats/source/languages.ts';

const FOR_A_TOOL =
  /^\s*(?:eslint[ -]|biome-ignore|prettier-ignore|@ts-|@flow\b|@jsx|tslint:|jshint |global \w+(?:,|$)|(?:istanbul|c8|v8) ignore|<reference |noqa\b|(?:type|pylint|pyright|mypy|ruff|flake8|fmt|isort|pragma|rubocop|swiftlint|yaml-language-server|frozen_string_literal|syntax|vim?|cspell|spell-checker): ?\S|-\*-|shellcheck |yamllint |nolint\b|clang-format |IWYU |LCOV_|\+[a-z][\w-]*(?:[:=]|$)|\+build |#?(?:end)?region\b|(?:tag|end)::|ANCHOR(?:_END)?: |\/?litdoc\b[:-]|\/litdoc)/i;
const LICENCE =
  /\bcopyright\s+(?:\(c\)|©|\d{4})|^\s*copyright\b|SPDX-License-Identifier|\blicensed (?:under|to)\b|is free software|@license\b/im;
const STATEMENT =
  /[{}]\s*$|(?:[)\]]|^\s*\S+(?: \S+){0,2}|=.*);\s*$|^\s*(?:#\s*(?:include|define|ifn?def|endif)\b|(?:import|use) [\w.:]+$|from \S+ import |(?:def|class) \w+.*:$|(?:let|const|var) \w+ ?[=:]|[\w.[\]"'-]+ [-+|:]?= \S+(?: \S+){0,4}$|[\w.:!]+\(.*\),?$|[)\]],?$|\[[\w.-]+\]$)/;
const SETTING = /^\s*(?:- )?[a-z_"][\w."/-]*:(?: \S+| ["'[{].*)?$|^\s+- \S+$/;
const STROKES = /[─-╿]|[+|][-=]{2}|[-=]{2}[+|]|^\s*[|/\\^v](?:\s+[|/\\^v])*\s*$|[-=]{3}>|<[-=]{3}/;
const COLUMNS = /[^\s.:!?*-] {3,}\S|\S\t+\S/;
const BANNER = /^\s*([-=*#~_/+])\1{2,}.*[^\s\w]{3}\s*$|^\s*\/{3}/;
const TABLE_RULE = /^\s*\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)+\|?\s*$/;

function shareOf(lines: readonly string[], pattern: RegExp): number {
  const written = lines.filter((line) => line.trim());
  return written.filter((line) => pattern.test(line.slice(0, 300))).length / Math.max(1, written.length);
}

export const isCode = (lines: readonly string[]): boolean =>
  shareOf(lines, STATEMENT) > 0.5 && !lines.some((line) => /\{[@\\]|^\s*[@\\]\w+ /.test(line));

/** Lines whose columns matter. */
export function isDrawing(lines: readonly string[]): boolean {
  if (lines.length < 2 || lines.some((line) => TABLE_RULE.test(line.slice(0, 300)))) return false;
  return shareOf(lines, STROKES) >= 0.3 || shareOf(lines, COLUMNS) > 0.5;
}

/** How a doc block without a heading is shown. `index` is its place among those of its file. */
export function roleOf(lines: readonly string[], index: number, { name }: Language): 'prose' | 'licence' | 'code' {
  const written = lines.filter((line) => line.trim());
  const hasDocs = written.length > 30 || written.some((line) => /^\s*(?:[@\\](?:file|brief|module)\b|```)/.test(line));
  if (index < 2 && !hasDocs && LICENCE.test(written.slice(0, 8).join('\n'))) return 'licence';
  const isSettings = name === 'YAML' && shareOf(written, SETTING) >= 0.5;
  const hasExample = written.some((line) => /^\s*(?:```|~~~|>>> )|::?\s*$/.test(line) && !STATEMENT.test(line));
  const isVerbatim = !hasExample && (isCode(written) || shareOf(written, STROKES) > 0.8);
  const isForTool = shareOf(written, FOR_A_TOOL) >= 0.5;
  return written.length === 0 || isForTool || isSettings || isVerbatim || shareOf(written, BANNER) >= 0.6
    ? 'code'
    : 'prose';
}
