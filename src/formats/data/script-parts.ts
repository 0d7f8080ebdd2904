// The object that a script exports, as it is written.
import type * as Js from '@babel/types';
import { library } from '../../base/libraries.ts';
import { asItem, leaf, type Member, type Part } from './parts.ts';

const spanOf = ({ start, end }: Js.Node) => ({ start: start ?? 0, end: end ?? 0 });

function nameOf(key: Js.Node): string | undefined {
  return key.type === 'Identifier' ? key.name : key.type === 'StringLiteral' ? key.value : undefined;
}

/** Constants are followed, and so are functions that end by returning the settings. `all` gains every list and map, the outer first. */
export function scriptParts(text: string, path: string, all: Part[] = []): Part | undefined {
  const { body } = library('@babel/parser').parse(text, {
    sourceType: 'unambiguous',
    allowAwaitOutsideFunction: true,
    plugins: ['deprecatedImportAssert', 'typescript', ...(/\.[cm]?ts$/.test(path) ? [] : (['jsx'] as const))],
  }).program;
  const named = new Map<string, Js.Node>();
  const declare = (statements: Js.Statement[]): void => {
    for (const statement of statements) {
      const own = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (own?.type === 'FunctionDeclaration' && own.id) named.set(own.id.name, own);
      for (const { id, init } of own?.type === 'VariableDeclaration' ? own.declarations : [])
        if (id.type === 'Identifier' && init) named.set(id.name, init);
    }
  };
  const known = new Map<Js.Node, Part>();
  const convert = (node: Js.Node): Part => {
    // A constant may be used twice, or within itself.
    if (!known.has(node)) known.set(node, leaf(spanOf(node))).set(node, converted(node));
    return known.get(node) as Part;
  };
  const memberOf = (node: Js.ObjectExpression['properties'][number]): Member => ({
    ...spanOf(node),
    key: node.type === 'SpreadElement' || node.computed ? undefined : nameOf(node.key),
    name: node.type === 'ObjectProperty' && !node.computed ? leaf(spanOf(node.key), nameOf(node.key)) : undefined,
    value: node.type === 'ObjectProperty' ? convert(node.value) : leaf(spanOf(node)),
  });
  const converted = (node: Js.Node): Part => {
    const span = spanOf(node);
    const orUnknown = (inner: Js.Node | null | undefined): Part => (inner ? convert(inner) : leaf(span));
    switch (node.type) {
      case 'StringLiteral':
        return leaf(span, node.value);
      case 'TemplateLiteral':
        return leaf(span, node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined);
      case 'ArrayExpression': {
        const members = node.elements.flatMap((item) => {
          if (!item) return [];
          const start = (item.extra?.parenStart as number | undefined) ?? spanOf(item).start;
          const end = item.extra?.parenthesized ? text.indexOf(')', spanOf(item).end) + 1 : spanOf(item).end;
          return { ...asItem(convert(item)), start, end };
        });
        return { ...span, kind: 'list', members };
      }
      case 'ObjectExpression': {
        const members = node.properties.map(memberOf);
        return { ...span, kind: 'map', members, isPartial: members.some(({ key }) => key === undefined) };
      }
      case 'Identifier':
        return orUnknown(named.get(node.name));
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return convert(node.expression);
      case 'CallExpression': {
        const isPlain = /^(?:defineConfig|require\.resolve)$/.test(text.slice(span.start, spanOf(node.callee).end));
        return orUnknown(isPlain ? node.arguments[0] : undefined);
      }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return convert(node.body);
      case 'BlockStatement': {
        declare(node.body);
        const last = node.body.at(-1);
        return orUnknown(last?.type === 'ReturnStatement' ? last.argument : undefined);
      }
      default:
        return leaf(span);
    }
  };
  declare(body);
  const exported = body.flatMap((statement): Js.Node[] => {
    if (statement.type === 'ExportDefaultDeclaration') return [statement.declaration];
    const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (assignment?.type !== 'AssignmentExpression') return [];
    const { start, end } = spanOf(assignment.left);
    return text.slice(start, end) === 'module.exports' ? [assignment.right] : [];
  });
  const root = exported.at(-1) ?? (named.size === 1 ? [...named.values()][0] : undefined);
  const exportedPart = root && convert(root);
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const { type } = node as Js.Node;
    if (type === 'ArrayExpression' || type === 'ObjectExpression') all.push(convert(node as Js.Node));
    if (type || Array.isArray(node)) Object.values(node).forEach(visit);
  };
  visit(body);
  return exportedPart;
}
