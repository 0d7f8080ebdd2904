// What a JavaScript or TypeScript module exports.
import type * as Js from '@babel/types';
import { library } from '../../base/libraries.ts';
import { folderOf } from '../../base/paths.ts';
import { valueAt } from './data.ts';
import { type Entry, type Node, textNode } from './node.ts';
import { type Bindings, type Evaluator, type Module, ROOT } from './script-values.ts';

const nameOf = (name: Js.Identifier | Js.StringLiteral): string =>
  name.type === 'Identifier' ? name.name : name.value;

/** A module without a default export is its own default, as CommonJS and JSON are. */
export function defaultExport(exports: Node): Node {
  return (exports.type === 'map' && exports.entries.find(([key]) => key.value === 'default')?.[1]) || exports;
}

function declaredNames(declaration: Js.Declaration): string[] {
  const ids = declaration.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [];
  if (declaration.type === 'FunctionDeclaration' && declaration.id) ids.push(declaration.id);
  return ids.flatMap((id) => (id.type === 'Identifier' ? id.name : []));
}

export function readScript(module: Module, evaluator: Evaluator): Node {
  const { body } = library('@babel/parser').parse(module.text, {
    sourceType: 'unambiguous',
    errorRecovery: true,
    attachComment: false,
    allowAwaitOutsideFunction: true,
    plugins: ['deprecatedImportAssert', 'typescript', ...(/\.[cm]?ts$/.test(module.path) ? [] : (['jsx'] as const))],
  }).program;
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
  return entries.length > 0 ? { type: 'map', entries } : (valueAt(commonJs, 'exports') as Node);
}
