// What a page declares for its own text: MDX's imports, AsciiDoc's attributes, reStructuredText's targets.
import { folderOf, joinPath } from '../../base/paths.ts';
import { coverOf, spansOf } from '../../base/spans.ts';
import { contains, quoteForPattern, type Span, withPlainLineEnds } from '../../base/text.ts';
import type { Dialect } from '../../formats/dialect.ts';
import { isModuleCode } from '../../formats/markdown/extensions.ts';
import { normalName } from '../../formats/rst/names.ts';
import { dialectIn } from '../../formats/table.ts';
import { fenceTest } from '../../formats/templates.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Source } from '../../pages/pages.ts';
import { pairsIn } from '../proof/pairs.ts';

export interface Binding {
  name: string;
  /** Two pages agree on a name if this is the same in both. */
  meaning: string;
  /** Finds a use of it. */
  use: RegExp;
  /** As an import's list has it: `A as B`, in braces or not. */
  listed?: { text: string; isInBraces: boolean };
}

export interface Declaration extends Span {
  /**
   * `module`: code for the top of the page. `setting`: it holds from where it stands until it is set again.
   * `target`: it holds in the whole page.
   */
  kind: 'module' | 'setting' | 'target';
  bindings: Binding[];
  /** Of an import: what stands between `import` and `from`. */
  list?: Span;
}

const NAME = '[A-Za-z_$][\\w$]*';
const IMPORT = /^import\s+(?:([^"';]+?)\s+from\s*)?["']([^"'\n]+)["'].*/dgm;
const EXPORT = /^export .*(?:\n(?!import |export ) *\S.*)*/gm;
const DECLARED = new RegExp(`\\b(?:const|let|var|function\\*?|class)\\s+(?:(${NAME})|\\{([^{}]*)\\})`, 'g');
const VUE_SCRIPT = /^<script setup\b[\s\S]*?^<\/script>/gm;
const ABBREVIATION = /^\*\[([^\]\n]+)\]:(.*)/gm;

const spanOf = ({ 0: all, index }: RegExpExecArray): Span => ({ start: index, end: index + all.trimEnd().length });
const squeezed = (text: string): string => text.trim().replace(/\s+/g, ' ');
const whole = (word: string): string => `(?<![\\w$])${quoteForPattern(word)}(?![\\w$])`;
const lastWord = (text: string): string => /[\w$]+$/.exec(text.trim())?.[0] ?? '';

/** As a tag, in braces, or in the value of an attribute that Vue evaluates. */
const useInCode = (name: string): RegExp =>
  new RegExp(`(?=${whole(name)})(?<=<|\\{(?:[^{}]|\\{[^{}]{0,500}\\}){0,500}|[ ](?::|@|v-)[\\w.:-]+="[^"]{0,200})`);

function importedBy(path: string, list: string, specifier: string): Binding[] {
  const module = specifier.startsWith('.') ? joinPath(folderOf(path), specifier) : specifier;
  const [, outside = '', inside = ''] = /^([^{]*)(?:\{([^}]*)\})?/.exec(list) ?? [];
  return [outside, inside].flatMap((part, isInBraces) =>
    part.split(',').flatMap((written): Binding[] => {
      const [text, name] = [squeezed(written), lastWord(written)];
      const exported = isInBraces || text.startsWith('*') ? text.split(' ')[0] : 'default';
      const listed = { text, isInBraces: isInBraces > 0 };
      return name ? [{ name, meaning: `${exported} ${module}`, use: useInCode(name), listed }] : [];
    }),
  );
}

function declaredBy(code: string, matches: readonly RegExpExecArray[]): Binding[] {
  return matches
    .flatMap(([, name, names = '']) => name ?? names.split(',').map(lastWord).filter(Boolean))
    .map((name) => ({ name, meaning: squeezed(code), use: useInCode(name) }));
}

function inMarkdown({ path }: Source, text: string, { mdx, pythonMarkdown }: Dialect): Declaration[] {
  const isFenced = fenceTest(text);
  const found = (pattern: RegExp): RegExpExecArray[] =>
    [...text.matchAll(pattern)].filter(({ index }) => !isFenced(index));
  const imports = (mdx ? found(IMPORT) : []).map((match): Declaration => {
    const [, list = '', specifier = ''] = match;
    const [start = 0, end = 0] = match.indices?.[1] ?? [];
    return { ...spanOf(match), kind: 'module', bindings: importedBy(path, list, specifier), list: { start, end } };
  });
  const exports = (mdx ? found(EXPORT) : [])
    .filter(([code]) => isModuleCode(code))
    .map((match): Declaration => {
      const bindings = declaredBy(match[0], [...match[0].matchAll(DECLARED)].slice(0, 1));
      return { ...spanOf(match), kind: 'module', bindings };
    });
  const scripts = (mdx ? [] : found(VUE_SCRIPT)).map((match): Declaration => {
    const [code] = match;
    const imported = [...code.matchAll(IMPORT)].flatMap(([, list = '', from = '']) => importedBy(path, list, from));
    // A page can have only one such script.
    const itself = { name: '<script setup>', meaning: squeezed(code), use: /$^/ };
    const bindings = [...imported, ...declaredBy(code, [...code.matchAll(DECLARED)]), itself];
    return { ...spanOf(match), kind: 'module', bindings };
  });
  const abbreviations = (pythonMarkdown ? found(ABBREVIATION) : []).map((match): Declaration => {
    const [, name = '', meaning = ''] = match;
    const bindings = [{ name, meaning: squeezed(meaning), use: new RegExp(whole(name)) }];
    return { ...spanOf(match), kind: 'target', bindings };
  });
  return [...imports, ...exports, ...scripts, ...abbreviations];
}

const ATTRIBUTE = /^(?:ifn?def::[^[\n]*\[)?:!?([\w-]+)!?:(?: (?:.*\\ ?\n)*.*)?\]?$/gm;
const VERBATIM = /^(-{4,}|\.{4,}|\/{4,}) *\n[\s\S]*?^\1 *$/gm;
/** The attributes without which a macro or a block is shown as plain text. */
const SWITCHES: Record<string, string> = {
  experimental: '\\b(?:kbd|btn|menu):',
  stem: '\\b(?:stem|latexmath|asciimath)[:\\]]',
  'source-highlighter': '^\\[(?:source|,)',
};

function inAsciidoc(text: string): Declaration[] {
  const isVerbatim = coverOf(spansOf(text, VERBATIM));
  // A condition that holds nothing but attributes goes with them.
  const conditions = pairsIn(text, 'asciidoc')
    .pairs.map(([{ start }, closer]) => ({ start, end: text.indexOf(']', closer.start) + 1 }))
    .filter(({ start, end }) => !/^(?!:|ifn?def::|ifeval::|endif::|\/\/| *$)/m.test(text.slice(start, end)));
  const conditionAround = coverOf(conditions);
  const declarations = new Map<number, Declaration>();
  for (const match of text.matchAll(ATTRIBUTE)) {
    if (isVerbatim(spanOf(match))) continue;
    const [name, span] = [(match[1] as string).toLowerCase(), conditionAround(spanOf(match)) ?? spanOf(match)];
    const use = new RegExp(`\\{${name}\\}|^ifn?def::[^[\\n]*${whole(name)}|${SWITCHES[name] ?? '$^.'}`, 'im');
    const bindings = declarations.get(span.start)?.bindings ?? [];
    bindings.push({ name, meaning: squeezed(text.slice(span.start, span.end)), use });
    declarations.set(span.start, { ...span, kind: 'setting', bindings });
  }
  return [...declarations.values()];
}

/** With the indented lines that follow. */
const EXPLICIT_BLOCK = /^\.\. +(\S.*(?:\n(?: *\n)*[ \t]+\S.*)*)/gm;

function bindingOfBlock(block: string): [Declaration['kind'], string, string] | undefined {
  const loosely = (name: string): string => quoteForPattern(name).replace(/\s+/g, '\\s+');
  const [, quoted, plain] = /^_(?:`([^`]+)`|([^_\n](?:[^:\\\n]|\\.)*)) ?:\s+\S/.exec(block) ?? [];
  const target = quoted ?? plain?.replace(/\\(.)/g, '$1');
  if (target) return ['target', target, `(?:^|[^\\w-])${loosely(target)}[\`|]?_(?!\\w)`];
  const [, substitution] = /^\|([^|\n]+)\| /.exec(block) ?? [];
  if (substitution) return ['target', `|${substitution}|`, loosely(`|${substitution}|`)];
  // A citation, unlike these, is known to all pages of a site.
  const [, note] = /^(\[(?:\d+|#[^\s\]]+)\])(?:\s|$)/.exec(block) ?? [];
  if (note) return ['target', note, `${loosely(note)}_`];
  const [, role] = /^role:: +([\w-]+)/.exec(block) ?? [];
  if (role) return ['setting', `:${role}:`, `:${role}:\``];
  const [, context] = /^(?:\w+:)?(currentmodule|highlight|default-role|default-domain)::/.exec(block) ?? [];
  return context ? ['setting', context, context === 'highlight' ? '::' : '`|::'] : undefined;
}

function inRst(text: string): Declaration[] {
  return [...text.matchAll(EXPLICIT_BLOCK)].flatMap((match): Declaration[] => {
    const block = match[1] as string;
    const [kind, name = '', use = ''] = bindingOfBlock(block) ?? [];
    const bindings = [{ name: normalName(name), meaning: squeezed(block), use: new RegExp(use, 'i') }];
    return kind ? [{ ...spanOf(match), kind, bindings }] : [];
  });
}

export const dialectOfPage = (graph: Graph, path: string): Dialect =>
  dialectIn(graph.formatOf(path), graph.dialectOf(path));

/** In the order of the text. */
export function declarationsIn(graph: Graph, source: Source): Declaration[] {
  const [family, dialect] = [graph.formatOf(source.path)?.family, dialectOfPage(graph, source.path)];
  const text = withPlainLineEnds(source.text);
  const all =
    family === 'asciidoc' ? inAsciidoc(text) : family === 'rst' ? inRst(text) : inMarkdown(source, text, dialect);
  const body = { start: source.page.frontMatter?.length ?? 0, end: text.length };
  return all.filter((declaration) => contains(body, declaration)).sort((a, b) => a.start - b.start);
}
