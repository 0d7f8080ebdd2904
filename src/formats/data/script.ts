// What a JavaScript or TypeScript module exports.
import type * as Js from '@babel/types';
import { once } from '../../base/collections.ts';
import { library } from '../../base/libraries.ts';
import { folderOf } from '../../base/paths.ts';
import type { Span } from '../../base/text.ts';
import { valueAt } from './data.ts';
import { type Entry, isPart, type Node, type Part, textNode, UNKNOWN } from './node.ts';
import { partFor, spanOf } from './script-operations.ts';
import { type Bindings, Evaluator, type Module, ROOT } from './script-values.ts';

const nameOf = (name: Js.Identifier | Js.StringLiteral): string =>
  name.type === 'Identifier' ? name.name : name.value;

/** A module without a default export is its own default, as CommonJS and JSON are. */
function defaultExport(exports: Node): Node {
  return (exports.type === 'map' && exports.entries.find(([key]) => key.value === 'default')?.[1]) || exports;
}

/** The default export, or what that returns if it is a function, as also in `defineConfig(() => ({…}))`. */
export function settingsIn(exports: Node, evaluator: Evaluator): Node {
  const settings = evaluator.resultOf(defaultExport(exports));
  return settings.type === 'call'
    ? { ...settings, args: settings.args.map((arg) => evaluator.resultOf(arg)) }
    : settings;
}

function declaredNames(declaration: Js.Declaration): string[] {
  const ids = declaration.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [];
  if (declaration.type === 'FunctionDeclaration' && declaration.id) ids.push(declaration.id);
  return ids.flatMap((id) => (id.type === 'Identifier' ? id.name : []));
}

/** `errors` are the mistakes that the parser could go on past. */
export function readScript(
  module: Module,
  evaluator: Evaluator,
): { exports: Node; body: Js.Statement[]; scope: Bindings; errors: unknown[] } {
  const {
    program: { body },
    errors,
  } = library('@babel/parser').parse(module.text, {
    sourceType: 'unambiguous',
    errorRecovery: true,
    attachComment: false,
    allowAwaitOutsideFunction: true,
    plugins: ['deprecatedImportAssert', 'typescript', ...(/\.[cm]?ts$/.test(module.path) ? [] : (['jsx'] as const))],
  });
  const own: Node = { type: 'map', entries: [] };
  const commonJs: Node = { type: 'map', entries: [[textNode('exports'), own]] };
  const globals = { module: commonJs, exports: own, __dirname: textNode(`${ROOT}/${folderOf(module.path)}`) };
  const scope: Bindings = {
    module,
    names: new Map(Object.entries(globals).map(([name, value]) => [name, () => value])),
  };
  const imported = (source: Js.StringLiteral, name: string): Node =>
    name === 'default' ? defaultExport(module.load(source.value)) : evaluator.member(module.load(source.value), name);
  const local = (name: string): Node => evaluator.value({ type: 'Identifier', name }, scope);

  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration') continue;
    for (const specifier of statement.specifiers) {
      const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
      const isWhole = specifier.type === 'ImportNamespaceSpecifier';
      evaluator.bind(
        specifier.local,
        () => (isWhole ? module.load(statement.source.value) : imported(statement.source, name)),
        scope,
      );
    }
  }
  evaluator.run(
    body.map((statement) => (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement),
    scope,
  );
  const entries = body.flatMap((statement): Entry[] => {
    if (statement.type === 'ExportDefaultDeclaration')
      return [[textNode('default'), evaluator.value(statement.declaration, scope)]];
    if (statement.type === 'ExportAllDeclaration') {
      const all = module.load(statement.source.value);
      return all.type === 'map' ? all.entries.filter(([key]) => key.value !== 'default') : [];
    }
    if (statement.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers, source } = statement;
    if (declaration) return declaredNames(declaration).map((name) => [textNode(name), local(name)]);
    return specifiers.flatMap((specifier): Entry[] => {
      if (specifier.type !== 'ExportSpecifier') return [];
      const name = nameOf(specifier.local);
      return [[textNode(nameOf(specifier.exported)), source ? imported(source, name) : local(name)]];
    });
  });
  const exports: Node = entries.length > 0 ? { type: 'map', entries } : (valueAt(commonJs, 'exports') as Node);
  return { exports, body, scope, errors: errors ?? [] };
}

export type Bracketed = Span & { part(): Part };

/** A script by itself, for an edit: its settings, and every list and map, the outer first, since a call may hide one. */
export function readScriptAlone(text: string, path: string): { root?: Part; bracketed: Bracketed[] } {
  const evaluator = new Evaluator();
  const load = (name: string): Node => (name.startsWith('.') ? UNKNOWN : { type: 'call', name, args: [] });
  const { exports, body, scope, errors } = readScript({ path, text, load }, evaluator);
  if (errors.length > 0) throw errors[0];
  const bracketed: Bracketed[] = [];
  const visit = (node: Js.Node | null): void => {
    if (typeof node !== 'object' || node === null) return;
    if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression')
      bracketed.push({ ...spanOf(node), part: once(() => partFor(node, new Evaluator().value(node, scope))) });
    if (node.type || Array.isArray(node)) Object.values(node).forEach(visit);
  };
  body.forEach(visit);
  const isSoleExport = exports.type === 'map' && !isPart(exports) && exports.entries.length === 1;
  const settings = settingsIn(isSoleExport ? (exports.entries[0]?.[1] as Node) : exports, evaluator);
  const root = settings.type === 'call' && /\bdefineConfig$/.test(settings.name) ? settings.args[0] : settings;
  return { root: isPart(root) ? root : undefined, bracketed };
}
