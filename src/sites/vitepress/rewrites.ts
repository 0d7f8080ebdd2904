// The `rewrites` setting: from a page's path in the source folder to the path that it is published under.
import { quoteForPattern } from '../../base/text.ts';
import type { Data } from '../../formats/data/data.ts';
import { afterSteps, isHarmless, type TextStep, textSteps } from '../../formats/data/script-texts.ts';

export interface Rewrites {
  /** The source of a pattern for a path after a slash, the names of its groups, and what is made of them. */
  rules: [pattern: string, names: string[], to: string][];
  steps?: TextStep[];
  isComputed?: boolean;
}

/** As path-to-regexp has them: `:name`, `:name(pattern)` or `(pattern)`, with a separator before and a count after. */
const PARAMETER = /([/.]?)(?::(\w+)(?:\(([^()]+)\))?|\(([^()]+)\))([*+?]?)/g;
const MOST_PARAMETERS = 5;

function ruleFor(from: string, to: string): Rewrites['rules'][number] | undefined {
  const names: string[] = [];
  const path = `/${from}`;
  let [pattern, end, unnamed] = ['', 0, 0];
  for (const { 0: all, 1: before = '', 2: name, 3: own, 4: bare, 5: count, index } of path.matchAll(PARAMETER)) {
    const inner = own ?? bare ?? (count === '*' || count === '+' ? '.+' : '[^/]+?');
    if (!isHarmless([inner, ''])) return undefined;
    names.push(name ?? String(unnamed++));
    pattern += `${quoteForPattern(path.slice(end, index))}(?:${quoteForPattern(before)}(${inner}))`;
    if (count === '*' || count === '?') pattern += '?';
    end = index + all.length;
  }
  if (names.length > MOST_PARAMETERS || /^\^|[(){}\\]/.test(from.replace(PARAMETER, ''))) return undefined;
  return [`^${pattern}${quoteForPattern(path.slice(end))}$`, names, to];
}

export function readRewrites(value: Data): Rewrites {
  const rules = value
    .entries()
    .map(([from, to]) => (to.text() === undefined ? undefined : ruleFor(from, to.text() ?? '')));
  const steps = textSteps(value);
  const isComputed = !steps && (value.isPartial || rules.includes(undefined));
  return { rules: rules.filter((rule) => rule !== undefined), steps, isComputed };
}

export function rewriter({ rules, steps }: Rewrites): (path: string) => string {
  if (steps) return (path) => String(afterSteps(steps, path) || path);
  const compiled = rules.map(([pattern, names, to]) => ({ pattern: new RegExp(pattern, 'i'), names, to }));
  return (path) => {
    for (const { pattern, names, to } of compiled) {
      const match = pattern.exec(`/${path}`);
      if (!match) continue;
      let unnamed = 0;
      const filled = `/${to}`.replace(PARAMETER, (_, before, name) => {
        const value = match[names.indexOf(name ?? String(unnamed++)) + 1 || -1];
        return value ? before + value : '';
      });
      return filled.replace(/^\//, '');
    }
    return path;
  };
}
