import { createRequire } from 'node:module';

interface Libraries {
  '@asciidoctor/core': typeof import('@asciidoctor/core').default;
  'asciimath-parser': typeof import('asciimath-parser');
  '@babel/parser': typeof import('@babel/parser');
  '@sindresorhus/transliterate': { default(text: string): string };
  anser: typeof import('anser');
  diff: typeof import('diff');
  'entities/decode': typeof import('entities/decode');
  fuzzysort: typeof import('fuzzysort');
  globby: typeof import('globby');
  'iconv-lite': typeof import('iconv-lite');
  ignore: typeof import('ignore');
  'jsonc-parser': typeof import('jsonc-parser');
  'node:os': typeof import('node:os');
  'node:child_process': typeof import('node:child_process');
  'node:tty': typeof import('node:tty');
  'node:crypto': typeof import('node:crypto');
  'node:v8': typeof import('node:v8');
  'node:worker_threads': typeof import('node:worker_threads');
  'node:zlib': typeof import('node:zlib');
  'p-limit': typeof import('p-limit');
  picocolors: typeof import('picocolors');
  picomatch: typeof import('picomatch');
  'string-width': typeof import('string-width');
  'toml-eslint-parser': typeof import('toml-eslint-parser');
  yaml: typeof import('yaml');
}

const loaded: Partial<Libraries> = {};

/** Loads a library at its first use, because a hook pays for every import. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name);
  return loaded[name] as Libraries[Name];
}
