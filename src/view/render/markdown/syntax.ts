// What the rules for Markdown know of the text that they read.
import type { Rendering } from '../rendering.ts';

export interface Syntax {
  mdx: boolean;
  /** MyST's directives and roles. */
  myst: boolean;
  /** Shortcodes, Liquid tags and components. */
  templates: boolean;
  attributeLists: boolean;
  /** `!!! note`, `=== "Tab"` and `: a definition`, each with indented content. */
  indentedBlocks: boolean;
  /** `\(x\)`, `\[x\]` and `\begin{align}`, besides the dollars that work everywhere. */
  texDelimiters: boolean;
}

export interface Context {
  rendering: Rendering;
  syntax: Syntax;
  /** How many containers are open. */
  depth: number;
}

/** The parser hands its `env` to every rule. */
export const contextOf = (env: unknown): Context => (env as { context: Context }).context;

export function syntaxOf({ graph }: Rendering, path: string): Syntax {
  const format = graph.formatOf(path);
  const isCode = format?.family === 'source';
  const dialect = isCode ? {} : graph.dialectOf(path);
  const mdx = format?.name === 'mdx' || dialect.mdx === true;
  return {
    mdx,
    myst: dialect.myst === true,
    templates: !isCode,
    attributeLists: mdx || dialect.explicitIds === true,
    indentedBlocks: dialect.admonitions === true,
    texDelimiters: format?.family === 'notebook' || (dialect.math === true && dialect.pythonMarkdown === true),
  };
}
