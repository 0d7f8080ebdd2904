// The value of a JavaScript expression, as far as its text tells. Nothing is run.
import { posix } from 'node:path';
import type * as Js from '@babel/types';
import { once } from '../../base/collections.ts';
import { LIMITS } from '../../base/limits.ts';
import { valueAt } from './data.ts';
import {
  type Entry,
  literalNode,
  type Member,
  type Node,
  opaque,
  type Part,
  scalarNode,
  type TextNode,
  textNode,
  UNKNOWN,
} from './node.ts';
import {
  applied,
  assigned,
  either,
  flattened,
  joined,
  methodResult,
  partFor,
  spanOf,
  textOf,
} from './script-operations.ts';

export interface Module {
  path: string;
  text: string;
  /** What another module exports, as a map; a package is a `call` by its name. */
  load(specifier: string): Node;
}

export interface Bindings {
  module: Module;
  names: Map<string, () => Node>;
  outer?: Bindings;
}

/** Stands for the tree's root in the paths that a script builds from `__dirname`. */
export const ROOT = '/\0';

function holderOf(name: string, scope: Bindings | undefined): Bindings | undefined {
  return !scope || scope.names.has(name) ? scope : holderOf(name, scope.outer);
}

export class Evaluator {
  private steps = 0;
  private depth = 0;

  /** A name that depends on itself is unknown. */
  lazily(make: () => Node): () => Node {
    let isStarted = false;
    const made = once(make);
    return () => {
      if (isStarted) return UNKNOWN;
      isStarted = true;
      const value = made();
      isStarted = false;
      return value;
    };
  }

  /** A function of the tree's own is called with no arguments; any other value is itself. */
  resultOf(node: Node): Node {
    return applied(node, []) ?? node;
  }

  member(object: Node, key: string): Node {
    if (object.type === 'call' && object.args.length === 0) return { ...object, name: `${object.name}.${key}` };
    return valueAt(object, key) ?? UNKNOWN;
  }

  bind(pattern: Js.Node, value: () => Node, scope: Bindings): void {
    if (pattern.type === 'Identifier') scope.names.set(pattern.name, this.lazily(value));
    else if (pattern.type === 'AssignmentPattern') this.bind(pattern.left, value, scope);
    else if (pattern.type === 'RestElement') this.bind(pattern.argument, () => UNKNOWN, scope);
    else if (pattern.type === 'ObjectPattern') {
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') this.bind(property, value, scope);
        else this.bind(property.value, () => this.member(value(), this.keyOf(property, scope)?.value ?? ''), scope);
      }
    }
  }

  /** Declares the names of a body, applies its assignments, and gives what it may return. */
  run(body: readonly Js.Statement[], scope: Bindings, isRun = true): Node {
    const statements = flattened(body, isRun);
    for (const [statement] of statements) {
      if (statement.type === 'FunctionDeclaration' && statement.id)
        this.bind(statement.id, () => this.value(statement, scope), scope);
      for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : [])
        this.bind(id, () => (init ? this.value(init, scope) : UNKNOWN), scope);
    }
    const results: Node[] = [];
    for (const [statement, isCertain] of statements) {
      if (statement.type === 'ExpressionStatement') this.perform(statement.expression, isCertain, scope);
      if (statement.type === 'ForOfStatement') this.loop(statement, scope);
      if (statement.type === 'ReturnStatement' && statement.argument)
        results.push(this.value(statement.argument, scope));
    }
    return results.length > 0 ? either(results) : UNKNOWN;
  }

  private loop({ left, right, body }: Js.ForOfStatement, outer: Bindings): void {
    const list = this.value(right, outer);
    const name = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left;
    for (const item of list.type === 'list' ? list.items : [UNKNOWN]) {
      const scope: Bindings = { module: outer.module, names: new Map(), outer };
      if (name) this.bind(name, () => item, scope);
      this.run([body], scope, list.type === 'list');
    }
  }

  private perform(action: Js.Expression, isCertain: boolean, scope: Bindings): void {
    const changed = (old: Node | undefined, value: Node): Node =>
      isCertain ? value : { type: 'unknown', options: old ? [old, value] : [value] };
    if (action.type === 'AssignmentExpression') {
      const { left, right, operator } = action;
      const value = operator === '=' ? this.value(right, scope) : UNKNOWN;
      if (left.type === 'Identifier') {
        const next = changed(this.value(left, scope), value);
        (holderOf(left.name, scope) ?? scope).names.set(left.name, () => next);
      }
      if (left.type !== 'MemberExpression') return;
      const [object, key] = [this.value(left.object, scope), this.keyOf({ ...left, key: left.property }, scope)];
      if (object.type === 'map' && key) object.entries.push([key, changed(valueAt(object, key.value), value)]);
      else if (object.type === 'map') object.isPartial = true;
    } else if (action.type === 'CallExpression') {
      const member = action.callee.type === 'MemberExpression' ? action.callee : undefined;
      const adds = member?.property.type === 'Identifier' && /^(?:push|unshift)$/.test(member.property.name);
      // Any other call is followed for what it changes in its arguments.
      const list = this.value(adds ? member.object : action, scope);
      if (!adds || list.type !== 'list') return;
      const added = this.list(action.arguments, scope);
      list.items = [...list.items, ...added.items];
      list.isPartial ||= added.isPartial;
    }
  }

  private keyOf({ key, computed }: { key: Js.Node; computed?: boolean }, scope: Bindings): TextNode | undefined {
    if (key.type === 'Identifier' && !computed) return textNode(key.name);
    const value = this.value(key, scope);
    const text = textOf(value);
    return value.type === 'text' ? value : text === undefined ? undefined : textNode(text);
  }

  /** What `...argument` brings: its value, or each of those that a condition chooses from. */
  private spread(argument: Js.Node, scope: Bindings): { parts: Node[]; isCertain: boolean } {
    const value = this.value(argument, scope);
    const options = value.type === 'unknown' ? value.options : undefined;
    const parts = (options ?? [value]).map((part) =>
      part.type === 'call' && part.args[0]?.type === 'map' ? part.args[0] : part,
    );
    for (const part of parts)
      this.steps += part.type === 'list' ? part.items.length : part.type === 'map' ? part.entries.length : 0;
    return { parts, isCertain: !options };
  }

  private list(
    elements: readonly (Js.Node | null)[],
    scope: Bindings,
  ): Extract<Node, { type: 'list' }> & Pick<Part, 'members'> {
    let isPartial = false;
    const members: Member[] = [];
    const items = elements.flatMap((element) => {
      if (!element) return [];
      const value = element.type === 'SpreadElement' ? UNKNOWN : this.value(element, scope);
      const { start, end } = spanOf(element);
      const opener = element.extra?.parenStart as number | undefined;
      const span =
        opener === undefined ? { start, end } : { start: opener, end: scope.module.text.indexOf(')', end) + 1 };
      members.push({ ...span, value: partFor(element, value) });
      if (element.type !== 'SpreadElement') return [value];
      return this.spread(element.argument, scope).parts.flatMap((part) => {
        isPartial ||= part.type !== 'list' || part.isPartial === true;
        return part.type === 'list' ? part.items : [part];
      });
    });
    return { type: 'list', items, isPartial, members };
  }

  private map(object: Js.ObjectExpression, scope: Bindings): Part {
    let isPartial = false;
    const members: Member[] = [];
    const entries = object.properties.flatMap((property): Entry[] => {
      const member: Member = { ...spanOf(property), value: opaque(spanOf(property)) };
      members.push(member);
      if (property.type !== 'SpreadElement') {
        const key = this.keyOf(property, scope);
        isPartial ||= !key;
        const expression = property.type === 'ObjectMethod' ? property : property.value;
        const value = this.value(expression, scope);
        member.value = partFor(expression, value);
        if (key && !property.computed) {
          member.key = key.value;
          member.name = { ...opaque(spanOf(property.key)), ...textNode(key.value) };
        }
        return [[key ?? textNode(''), value]];
      }
      const { parts, isCertain } = this.spread(property.argument, scope);
      return parts.flatMap((part) => {
        isPartial ||= part.type === 'map' ? part.isPartial === true : part.type !== 'scalar';
        const own = part.type === 'map' ? part.entries : [];
        return isCertain ? own : own.map(([key, value]): Entry => [key, { type: 'unknown', options: [value] }]);
      });
    });
    return { type: 'map', entries, isPartial, ...spanOf(object), members };
  }

  private closure({ params, body }: Js.Function, outer: Bindings): Node {
    const apply = (args: Node[]): Node => {
      const scope: Bindings = { module: outer.module, names: new Map(), outer };
      for (const [i, param] of params.entries()) {
        const fallback = (): Node => (param.type === 'AssignmentPattern' ? this.value(param.right, scope) : UNKNOWN);
        this.bind(param, () => args[i] ?? fallback(), scope);
      }
      if (body.type === 'BlockStatement') return this.run(body.body, scope);
      if (body.type === 'AssignmentExpression') this.perform(body, true, scope);
      return this.value(body, scope);
    };
    return { type: 'unknown', apply };
  }

  private call({ callee, arguments: given }: Js.CallExpression | Js.NewExpression, scope: Bindings): Node {
    const { items: args } = this.list(given, scope);
    const [first = UNKNOWN] = args;
    if (callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require'))
      return first.type === 'text' ? scope.module.load(first.value) : UNKNOWN;
    let target: Node | undefined;
    if (callee.type === 'MemberExpression' && !callee.computed && callee.property.type === 'Identifier') {
      const object = this.value(callee.object, scope);
      const result = methodResult(object, callee.property.name, args);
      if (result) return result;
      target = this.member(object, callee.property.name);
    }
    target ??= this.value(callee, scope);
    const own = applied(target, args);
    if (own) return own;
    if (target.type !== 'call') return { type: 'call', name: '', args: args.length > 0 ? args : [UNKNOWN] };
    if (target.name === 'Object.assign') return assigned(first, args.slice(1));
    if (/^(?:require\.resolve|Object\.freeze)$/.test(target.name)) return first;
    if (/^(?:node:)?path\.(?:resolve|join)$/.test(target.name)) return joined(args, (parts) => posix.join(...parts));
    return { ...target, args: args.length > 0 ? args : [UNKNOWN] };
  }

  private named(name: string, scope: Bindings): Node {
    const value = holderOf(name, scope)?.names.get(name);
    return value ? value() : name === 'undefined' ? scalarNode(null) : { type: 'call', name, args: [] };
  }

  value(node: Js.Node, scope: Bindings): Node {
    if (++this.steps > LIMITS.settingValues || this.depth > LIMITS.yamlDepth * 3) return UNKNOWN;
    this.depth++;
    const value = this.evaluate(node, scope);
    this.depth--;
    return value;
  }

  private evaluate(node: Js.Node, scope: Bindings): Node {
    const { path, text } = scope.module;
    const inner = (child: Js.Node): Node => this.value(child, scope);
    const literal = (value: string): Node => literalNode(value, path, text, spanOf(node));
    switch (node.type) {
      case 'StringLiteral':
        return literal(node.value);
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return { ...opaque(spanOf(node)), ...scalarNode(node.value) };
      case 'RegExpLiteral':
        return { type: 'call', name: 'RegExp', args: [textNode(node.pattern), textNode(node.flags)] };
      case 'NullLiteral':
        return scalarNode(null);
      case 'TemplateLiteral': {
        const texts = node.quasis.map(({ value }) => value.cooked ?? '');
        if (texts.length === 1) return literal(texts[0] as string);
        return joined(node.expressions.map(inner), (values) => texts.map((one, i) => one + (values[i] ?? '')).join(''));
      }
      case 'BinaryExpression':
        return node.operator === '+'
          ? joined([inner(node.left), inner(node.right)], (parts) => parts.join(''))
          : UNKNOWN;
      case 'ArrayExpression':
        return { ...this.list(node.elements, scope), ...spanOf(node) };
      case 'ObjectExpression':
        return this.map(node, scope);
      case 'Identifier':
        return this.named(node.name, scope);
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const key = this.keyOf({ ...node, key: node.property }, scope);
        return key ? this.member(inner(node.object), key.value) : UNKNOWN;
      }
      case 'ConditionalExpression':
        return either([inner(node.consequent), inner(node.alternate)]);
      case 'LogicalExpression': {
        if (node.operator === '&&') return either([scalarNode(false), inner(node.right)]);
        const left = inner(node.left);
        return /^(?:unknown|call|scalar)$/.test(left.type) ? either([left, inner(node.right)]) : left;
      }
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node, scope);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ObjectMethod':
        return this.closure(node, scope);
      case 'AwaitExpression':
        return inner(node.argument);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
        return inner(node.expression);
      default:
        return UNKNOWN;
    }
  }
}
