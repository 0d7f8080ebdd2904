// Patterns and small functions over a text, taken from a script as data: `(title) => title.trim().replace(/ /g, '-')`.
import type { Data } from './data.ts';
import type { Node } from './node.ts';
import { applied } from './script-operations.ts';

export type Pattern = [source: string, flags: string];
export type TextStep = [method: string, ...args: (string | Pattern)[]];

const METHODS =
  /^(?:normalize|trim(?:Start|End)?|to(?:Locale)?(?:Lower|Upper)Case|replace(?:All)?|includes|(?:starts|ends)With)$/;
const MOST_REPEATS = 2;
const LONGEST_TEXT = 300;

/** Whether it is valid, and matching a short text cannot take long: no group is repeated, and few things are at all. */
export function isHarmless([source, flags]: Pattern): boolean {
  const bare = source.replace(/\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]/g, 'x').replace(/\(\?<?[:=!]/g, '(');
  const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;
  const choices = bare.includes('(') ? [bare] : bare.split('|');
  if (/\)[*+{]/.test(bare) || choices.some((one) => count(one, /[*+{]/g) > MOST_REPEATS || count(one, /[?(]/g) > 6))
    return false;
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}

/** A regular expression, if it is known and harmless. */
export function patternIn(node: Node | undefined): Pattern | undefined {
  if (node?.type !== 'call' || node.name !== 'RegExp') return undefined;
  const [source, flags = ''] = node.args.map((arg) => (arg.type === 'text' ? arg.value : null));
  return typeof source === 'string' && flags !== null && isHarmless([source, flags]) ? [source, flags] : undefined;
}

/** What a function does to its argument, if that is just a chain of the methods of a string. */
export function textSteps({ node }: Data): TextStep[] | undefined {
  const result = applied(node, [{ type: 'unknown', steps: [] }]);
  if (result?.type !== 'unknown' || !result.steps) return undefined;
  const steps: TextStep[] = [];
  for (const { method, args } of result.steps) {
    const known = args
      .map((arg) => (arg.type === 'text' ? arg.value : patternIn(arg)))
      .filter((arg) => arg !== undefined);
    if (!METHODS.test(method) || known.length < args.length) return undefined;
    steps.push([method, ...known]);
  }
  return afterSteps(steps, '') === undefined ? undefined : steps;
}

/** A text, or the answer of a test. Undefined where the script itself would fail. */
export function afterSteps(steps: readonly TextStep[], text: string): string | boolean | undefined {
  let value: string | boolean = text;
  for (const [method, ...args] of steps) {
    if (typeof value !== 'string') return undefined;
    const given = args.map((arg) => (typeof arg === 'string' ? arg : new RegExp(...arg)));
    try {
      value = Reflect.apply(Reflect.get(String.prototype, method), value.slice(0, LONGEST_TEXT), given);
    } catch {
      return undefined;
    }
  }
  return value;
}
