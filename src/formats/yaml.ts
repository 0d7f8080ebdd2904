// YAML as data only: unknown tags are not acted on.
import type { CST, Document } from 'yaml';
import { library } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';

/** Undefined past the limit of nesting: the library recurses, and V8 can abort the process at the end of the stack. */
export function parseYaml(text: string): Document | undefined {
  const { Lexer, Parser, Composer } = library('yaml');
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.yamlDepth) return undefined;
  }
  tokens.push(...parser.end());
  const [first] = new Composer({ uniqueKeys: false, logLevel: 'silent' }).compose(tokens, true, text.length);
  return first;
}
