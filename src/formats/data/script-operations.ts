// What JavaScript's own operations make of values that may be only partly known.
import type * as Js from '@babel/types';
import { LIMITS } from '../../base/limits.ts';
import type { Span } from '../../base/text.ts';
import { isPart, type Node, opaque, type Part, scalarNode, textNode, UNKNOWN } from './node.ts';

export const either = (options: Node[]): Node =>
  options.length === 1 ? (options[0] as Node) : { type: 'unknown', options };
export const textOf = (node: Node): string | undefined =>
  node.type === 'text' ? node.value : node.type === 'scalar' && node.value !== null ? String(node.value) : undefined;

export const spanOf = ({ start, end }: Js.Node): Span => ({ start: start ?? 0, end: end ?? 0 });

/** What an edit may change for an expression: a literal, or the constant that it names. A call's result is opaque. */
export function partFor(expression: Js.Node, value: Node): Part {
  const { type } = expression;
  if (type === 'TSAsExpression' || type === 'TSSatisfiesExpression') return partFor(expression.expression, value);
  // As `require.resolve('a')` does.
  const returnsArgument = type === 'CallExpression' && isPart(value) && expression.arguments[0]?.start === value.start;
  const isPlain = /^(?:Identifier|\w+Literal|(?:Array|Object)Expression)$/.test(type);
  return isPart(value) && (isPlain || returnsArgument) ? value : opaque(spanOf(expression));
}

export function joined(parts: Node[], join: (texts: string[]) => string): Node {
  const texts = parts.map(textOf);
  const text = texts.includes(undefined) ? undefined : join(texts as string[]);
  return text === undefined || text.length > LIMITS.destinationLength ? UNKNOWN : textNode(text);
}

/** The statements of a body and those within them, each with whether it is sure to run just once. */
export function flattened(statements: readonly Js.Statement[], isCertain: boolean): [Js.Statement, boolean][] {
  return statements.flatMap((statement): [Js.Statement, boolean][] => {
    switch (statement.type) {
      case 'BlockStatement':
        return flattened(statement.body, isCertain);
      case 'IfStatement':
        return flattened([statement.consequent, ...(statement.alternate ? [statement.alternate] : [])], false);
      case 'TryStatement':
        return flattened([statement.block, ...(statement.handler ? [statement.handler.body] : [])], false);
      case 'SwitchStatement':
        return flattened(
          statement.cases.flatMap(({ consequent }) => consequent),
          false,
        );
      case 'ForStatement':
      case 'ForInStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return flattened([statement.body], false);
      default:
        return [[statement, isCertain]];
    }
  });
}

/** Undefined unless it is a function of the tree's own. */
export function applied(callee: Node | undefined, args: Node[]): Node | undefined {
  return callee?.type === 'unknown' ? callee.apply?.(args) : undefined;
}

/** `Object.assign` */
export function assigned(target: Node, sources: Node[]): Node {
  if (target.type !== 'map') return UNKNOWN;
  for (const source of sources) {
    if (source.type === 'map' && target.entries.length < LIMITS.settingValues)
      target.entries = [...target.entries, ...source.entries];
    target.isPartial ||= source.type !== 'map' || source.isPartial;
  }
  return target;
}

/** Undefined for a method that is not followed. */
export function methodResult(object: Node, method: string, args: Node[]): Node | undefined {
  if (object.type === 'unknown' && object.steps) return { type: 'unknown', steps: [...object.steps, { method, args }] };
  if (object.type !== 'list') return undefined;
  // The result is not what is written in the list's brackets.
  const listOf = (items: Node[]): Node => ({ type: 'list', items, isPartial: object.isPartial });
  if (/^(?:filter|sort|flat)$/.test(method)) return method === 'sort' ? object : listOf(object.items);
  if (method === 'concat') {
    const items = [...object.items, ...args.flatMap((arg) => (arg.type === 'list' ? arg.items : [arg]))];
    return items.length > LIMITS.settingValues ? UNKNOWN : listOf(items);
  }
  if (method !== 'map' && method !== 'forEach') return undefined;
  return listOf(object.items.map((item, i) => applied(args[0], [item, scalarNode(i)]) ?? UNKNOWN));
}
