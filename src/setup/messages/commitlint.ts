// commitlint's settings. A rule is `[level, "always" | "never", value]`.
import { type RuleName, type Setting, settingOf } from '../../config/rules.ts';
import type { Data } from '../../formats/data/data.ts';
import { patternIn } from '../../formats/data/script-texts.ts';
import { asLength, type Declared, KEYWORD_RULES, nothingDeclared, turnOff } from './taken.ts';

const LEVELS: Record<string, Setting> = {
  0: 'off',
  1: 'warning',
  2: 'error',
  Disabled: 'off',
  Warning: 'warning',
  Error: 'error',
};
const COUNTERPARTS: Record<string, RuleName> = {
  'type-enum': 'unknown-keyword',
  'scope-enum': 'unknown-scope',
  'header-max-length': 'header-length',
  'body-max-line-length': 'body-length',
  'body-leading-blank': 'blank-line',
  'signed-off-by': 'missing-trailer',
  'trailer-exists': 'missing-trailer',
  'references-empty': 'missing-ticket',
  'type-empty': 'header-format',
  'subject-empty': 'header-format',
};
const SHARED = /^(?:@commitlint\/)?(?:config-)?(conventional|angular)$/;
const ANGULAR_WIDTH = 72;
const ANGULAR_TYPES = ['build', 'ci', 'docs', 'feat', 'fix', 'perf', 'refactor', 'revert', 'style', 'test'];
/** The start of a pattern that takes `type(scope): subject` apart. */
const USUAL_HEADER = /^\^\(\\w[*+]\)\(\?:\\\(/;
const USUAL_PARSER = /^conventional-changelog-(?:conventionalcommits|angular)$/;
const IDLE_KEYS = ['$schema', 'extends', 'rules'];

function levelOf(rule: Data): Setting | undefined {
  const level = rule.get('0');
  const name = level.text() ?? level.callee()?.split('.').at(-1) ?? '';
  return Object.hasOwn(LEVELS, name) ? LEVELS[name] : undefined;
}

/** Undefined unless every item is known: half a list would refuse the other half. */
function wholeList(value: Data): string[] | undefined {
  const { node } = value;
  const isWhole = node?.type === 'list' && !node.isPartial && node.items.every((item) => item.type === 'text');
  return isWhole ? value.texts().filter(Boolean) : undefined;
}

/** Returns whether litdoc can say the same. */
function takeValue(name: string, rule: Data, config: Data, { commit }: Declared['settings']): boolean {
  const value = rule.get('2');
  if ((rule.get('1').text() ?? 'always') !== (name.endsWith('-empty') ? 'never' : 'always')) return false;
  if (name === 'type-enum' || name === 'scope-enum') {
    const words = wholeList(value);
    if (name === 'type-enum' || words) commit.preset = 'conventional';
    if (words?.length) commit[name === 'type-enum' ? 'types' : 'scopes'] = words;
    return words !== undefined;
  }
  if (name === 'header-max-length') {
    const length = asLength(value.text());
    if (length) commit.maxLineLength = length;
    return length !== undefined;
  }
  if (name === 'body-max-line-length') {
    // One width serves both, and the header's wins.
    const header = asLength(config.get('rules', 'header-max-length', '2').text());
    return asLength(value.text()) === (header ?? commit.maxLineLength ?? 100);
  }
  if (name === 'signed-off-by' || name === 'trailer-exists') {
    const trailer = (value.exists ? value.text() : 'Signed-off-by')?.replace(/: *$/, '');
    if (trailer) commit.trailers = [...new Set([...(commit.trailers ?? []), trailer])];
    return !!trailer;
  }
  if (name === 'references-empty') {
    const written = config.get('parserPreset', 'parserOpts', 'issuePrefixes');
    const prefixes = written.exists ? wholeList(written) : ['#'];
    if (!prefixes?.length || prefixes.some((prefix) => /[\\[(*+]/.test(prefix))) return false;
    commit.ticket = { prefixes };
  }
  if (name === 'type-empty') commit.preset = 'conventional';
  return name !== 'subject-empty' || commit.preset === 'conventional';
}

function hasOwnHeader(parser: Data): boolean {
  const pattern = parser.get('parserOpts', 'headerPattern');
  if (parser.text() !== undefined) return !USUAL_PARSER.test(parser.text() ?? '');
  return pattern.exists && !USUAL_HEADER.test(pattern.text() ?? patternIn(pattern.node)?.[0] ?? '');
}

/** commitlint has no rule on by itself, so without a shared config it lets pass whatever its rules do not name. */
function liftUnnamed(declared: Declared, rules: Data): void {
  const lacks = (...names: string[]): boolean => names.every((name) => !rules.get(name).exists);
  if (lacks('type-empty', 'subject-empty') && declared.settings.commit.preset) turnOff(declared, ['header-format']);
  if (lacks('type-enum')) turnOff(declared, KEYWORD_RULES);
  for (const name of ['header-max-length', 'body-max-line-length', 'body-leading-blank'])
    if (lacks(name)) turnOff(declared, [COUNTERPARTS[name] as RuleName]);
}

export function fromCommitlint(file: string, config: Data): Declared {
  const declared = nothingDeclared(file);
  const { settings, taken, left } = declared;
  for (const shared of config.get('extends').texts()) {
    const kind = SHARED.exec(shared)?.[1];
    (kind ? taken : left).push(`extends ${shared}`);
    if (kind) settings.commit.preset = 'conventional';
    if (kind === 'angular') Object.assign(settings.commit, { maxLineLength: ANGULAR_WIDTH, types: [...ANGULAR_TYPES] });
    if (kind && !config.get('rules', 'body-max-line-length').exists)
      settings.rules['body-length'] = kind === 'angular' ? 'off' : 'error';
    if (kind && !config.get('rules', 'body-leading-blank').exists) settings.rules['blank-line'] = 'warning';
    if (kind) left.push(`the rules of ${shared} for the case and full stop of a subject`);
  }
  for (const [name, rule] of config.get('rules').entries()) {
    const level = levelOf(rule);
    const counterpart = Object.hasOwn(COUNTERPARTS, name) ? COUNTERPARTS[name] : undefined;
    const isLifted = level === 'off' || (name.endsWith('-length') && rule.get('2').text() === 'Infinity');
    if (isLifted && !counterpart) continue;
    if (!level || !counterpart || !(isLifted || takeValue(name, rule, config, settings))) {
      left.push(counterpart && (!level || rule.get('2').isPartial) ? `${name} (computed)` : name);
      continue;
    }
    taken.push(name);
    const setting = isLifted ? 'off' : level;
    const isIdle = isLifted && (counterpart.startsWith('missing-') || name === 'subject-empty');
    if (!isIdle && setting !== settingOf(counterpart, undefined)) settings.rules[counterpart] = setting;
  }
  if (!config.get('extends').exists && !config.isPartial) liftUnnamed(declared, config.get('rules'));
  if (hasOwnHeader(config.get('parserPreset'))) turnOff(declared, ['header-format', 'unknown-scope', ...KEYWORD_RULES]);
  left.push(...config.entries().flatMap(([key]) => (IDLE_KEYS.includes(key) ? [] : key)));
  if ([config, config.get('extends'), config.get('rules')].some((part) => part.isPartial))
    left.push('what is computed or malformed, since the file is never run');
  return declared;
}
