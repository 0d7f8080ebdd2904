// What someone who typed an unknown flag probably meant.
import { didYouMean } from '../base/words.ts';
import { COMMANDS, type Flag } from './table.ts';

/** Other tools' words for what litdoc has. The first that the command takes is offered. */
const SYNONYMS: Record<string, string[]> = {
  cached: ['--staged'],
  changed: ['--staged'],
  diff: ['--dry-run', '--since REF'],
  base: ['--since REF'],
  from: ['--since REF', '--range A..B'],
  commit: ['--rev REV', '--range A..B'],
  ref: ['--rev REV'],
  branch: ['--rev REV'],
  write: ['--fix', '--yes'],
  fix: ['--yes'],
  auto: ['--yes', '--fix'],
  autofix: ['--fix', '--yes'],
  force: ['--yes'],
  yes: ['--fix'],
  check: ['--dry-run'],
  preview: ['--dry-run'],
  'dry-run': ['--check'],
  silent: ['--quiet'],
  'errors-only': ['--quiet'],
  'max-warnings': ['--strict'],
  'fail-on-warnings': ['--strict'],
  reporter: ['--format NAME'],
  output: ['--out DIR', '--format NAME'],
  'output-format': ['--format NAME'],
  online: ['--external'],
  remote: ['--external'],
  urls: ['--external'],
  v: ['--verbose', '--version'],
  cwd: ['--directory DIR'],
  root: ['--directory DIR'],
  colour: ['--color'],
};

const SETTING = 'in .litdoc.json; see docs/configuration.md.';
const ELSEWHERE: Record<string, string> = {
  exclude: `Files are left out by "exclude" ${SETTING}`,
  ignore: `Files are left out by "exclude", and links by "ignoreLinks", ${SETTING}`,
  include: `Name the paths as arguments, or set "include" ${SETTING}`,
  rule: `Rules are set by "rules" ${SETTING}`,
  disable: `Rules are turned off by "rules" ${SETTING}`,
  offline: 'litdoc stays offline unless you give it --external.',
  recursive: 'litdoc always reads folders in full.',
  r: 'litdoc always reads folders in full.',
};

const own = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

export function flagHint(typed: string, command: string | undefined, known: Record<string, Flag>): string | undefined {
  const word = typed.replace(/^--?/, '');
  const names = Object.keys(known);
  const chooser = names.find((name) => known[name]?.choices?.includes(word));
  const meant =
    (names.includes(word) ? `--${word}` : undefined) ??
    (chooser && `--${chooser} ${word}`) ??
    own(SYNONYMS, word)?.find((flag) => names.includes(flag.slice(2).replace(/ .*/, '')));
  if (meant) return `Did you mean "${meant}"?`;
  const owners = Object.keys(COMMANDS).filter((name) => own(COMMANDS[name]?.flags ?? {}, word.replace(/^no-/, '')));
  if (owners.length > 0)
    return `${command ? `"litdoc ${command}" has no such flag. ` : ''}It goes with ${owners.map((name) => `"litdoc ${name}"`).join(', ')}.`;
  const flags = names.map((name) => `${word.startsWith('no-') ? '--no-' : '--'}${name}`);
  const [completed] = word.length > 2 ? flags.filter((flag) => flag.startsWith(`--${word}`)) : [];
  if (completed) return `Did you mean "${completed}"?`;
  if (own(COMMANDS, word)) return `Did you mean the command "litdoc ${word}"?`;
  return own(ELSEWHERE, word) ?? didYouMean(`--${word}`, flags);
}
