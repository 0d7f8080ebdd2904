// gitlint's settings: an INI file, with a section for each rule under its name or its ID.
import type { RuleName } from '../../config/rules.ts';
import { asLength, type Declared, KEYWORD_RULES, nothingDeclared, turnOff } from './taken.ts';

const CONVENTIONAL = 'contrib-title-conventional-commits';
const SIGNED_OFF = 'contrib-body-requires-signed-off-by';
const NAMES = new Map([
  ['T1', 'title-max-length'],
  ['B1', 'body-max-line-length'],
  ['B4', 'body-first-line-empty'],
  ['CT1', CONVENTIONAL],
  ['CC1', SIGNED_OFF],
  ['I1', 'ignore-by-title'],
  ['I4', 'ignore-by-author-name'],
]);
const COUNTERPARTS = new Map<string, RuleName>([
  ['title-max-length', 'header-length'],
  ['body-max-line-length', 'body-length'],
  ['body-first-line-empty', 'blank-line'],
]);
const DEFAULT_WIDTH = 72;

const nameOf = (id: string): string => NAMES.get(id) ?? id;
const listOf = (text = ''): string[] => text.split(/[,\s]+/).filter(Boolean);

/** By `section.key`. */
function readIni(text: string): Map<string, string> {
  const values = new Map<string, string>();
  let section = '';
  for (const line of text.replace(/\r?\n[ \t]+(?=[^\s#;=]+[ \t]*\r?$)/gm, ' ').split('\n')) {
    section = nameOf(/^\[(.+)\]$/.exec(line.trim())?.[1] ?? section);
    const [, key, value = ''] = /^([\w-]+) *[=:](.*)/.exec(line.trim()) ?? [];
    if (key) values.set(`${section}.${key}`, value.trim());
  }
  return values;
}

/** Only for a pattern of plain text, `.*` and alternatives. Unless it `searches`, it matches from the start. */
function globsOf(pattern: string, searches: boolean): string[] | undefined {
  const globs = pattern.split('|').map((one) => {
    const inner = one.replace(/^\^|\$$/g, '').replace(/\(\.\*\)|\.\*/g, '\0');
    if (!/^(?:[^\\^$.*+?()[\]{}]|\\\W)+$/.test(inner)) return undefined;
    const glob = `${one.startsWith('^') || !searches ? '' : '\0'}${inner}${one.endsWith('$') ? '' : '\0'}`;
    return glob.replace(/\\([^*?\\])/g, '$1').replace(/\0+/g, '*');
  });
  return globs.every((glob) => glob !== undefined) ? globs : undefined;
}

export function fromGitlint(file: string, text: string): Declared {
  const declared = nothingDeclared(file);
  const { settings, taken, left } = declared;
  const { commit, rules } = settings;
  const values = readIni(text);
  const take = (key: string): string | undefined => {
    const value = values.get(key);
    values.delete(key);
    return value;
  };
  const ignored = listOf(take('general.ignore')).map(nameOf);
  const searches = /^(?:true|yes|on|1)$/i.test(take('general.regex-style-search') ?? '');
  for (const name of listOf(take('general.contrib')).map(nameOf)) {
    if (ignored.includes(name)) continue;
    if (name === CONVENTIONAL) commit.preset = 'conventional';
    if (name === SIGNED_OFF) commit.trailers = ['Signed-off-by'];
    ([CONVENTIONAL, SIGNED_OFF].includes(name) ? taken : left).push(name);
  }
  const types = commit.preset ? listOf(take(`${CONVENTIONAL}.types`)) : [];
  if (types.length > 0) commit.types = types;
  if (!commit.preset) turnOff(declared, KEYWORD_RULES);
  for (const name of ignored) {
    const counterpart = COUNTERPARTS.get(name);
    if (counterpart) rules[counterpart] = 'off';
    if (counterpart) taken.push(`ignore ${name}`);
  }
  if (!rules['header-length']) {
    commit.maxLineLength = asLength(take('title-max-length.line-length')) ?? DEFAULT_WIDTH;
    taken.push('title-max-length');
  }
  for (const [section, key] of [
    ['ignore-by-title', 'headers'],
    ['ignore-by-author-name', 'authors'],
  ] as const) {
    const globs = globsOf(values.get(`${section}.regex`) ?? '', searches);
    if (!globs || ignored.includes(section) || (take(`${section}.ignore`) ?? 'all') !== 'all') continue;
    take(`${section}.regex`);
    commit.ignore = { ...commit.ignore, [key]: globs };
    taken.push(section);
  }
  left.push(...values.keys(), "gitlint's other default rules");
  return declared;
}
