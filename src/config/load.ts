import type { ParseError } from 'jsonc-parser';
import { decode, isKnownEncoding } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';
import { joinPath } from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { CONFIG_SCHEMA, CONVENTIONS, type Config } from './schema.ts';
import { firstViolation } from './validate.ts';

export const CONFIG_FILE = '.litdoc.json';

/** Reading and checking both recurse. */
function refuseDeepNesting(text: string, name: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[[\]{}]/g)) {
    depth += Number(token === '[' || token === '{') - Number(token === ']' || token === '}');
    if (depth > LIMITS.yamlDepth)
      throw new LitdocError(
        `${name} is nested more than ${LIMITS.yamlDepth} levels deep`,
        'No setting needs that: flatten it.',
      );
  }
}

function parseJson(text: string, name: string): unknown {
  refuseDeepNesting(text, name);
  try {
    return JSON.parse(text);
  } catch {
    // Comments, or a mistake: only then is the tolerant parser worth loading.
    const { parse, printParseErrorCode } = library('jsonc-parser');
    const errors: ParseError[] = [];
    const value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [error] = errors;
    if (!error) return value ?? {};
    const { line, column } = new LineIndex(text).position(error.offset);
    const what = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    throw new LitdocError(`${name}:${line}:${column}: not valid JSON: ${what.toLowerCase()}`);
  }
}

function checked(value: unknown, name: string): Config {
  const violation = firstViolation(value, CONFIG_SCHEMA);
  if (violation) throw new LitdocError(`${name}: ${violation.message}`, violation.hint);
  const config = value as Config;
  if (config.encoding && !isKnownEncoding(config.encoding)) {
    throw new LitdocError(
      `${name}: unknown encoding "${config.encoding}"`,
      'Try a name like windows-1251 or shift_jis.',
    );
  }
  for (const site of config.sites ?? []) {
    if (site.config !== undefined && !site.generator)
      throw new LitdocError(
        `${name}: the site in "${site.folder}" has "config" but no "generator"`,
        'Name the generator that reads that file.',
      );
    const convention = site.generator && Object.keys(CONVENTIONS).find((key) => key !== 'urls' && key in site);
    if (!convention) continue;
    throw new LitdocError(
      `${name}: the site in "${site.folder}" has both "generator" and "${convention}"`,
      "A generator's URLs follow from its own settings: remove one of the two.",
    );
  }
  const siteFolders = (config.sites ?? []).flatMap((site) => [site.folder, site.config ?? '', ...(site.static ?? [])]);
  const outside = [
    ...Object.values(config.mounts ?? {}),
    ...Object.values(config.linksFrom ?? {}),
    ...siteFolders,
    config.tagsFile ?? '',
  ].find((path) => joinPath('', path) === undefined);
  if (outside) throw new LitdocError(`${name}: "${outside}" is outside the repository`);
  return config;
}

function fromPackage(bytes: Buffer, name: string): Config | undefined {
  const { text } = decode(bytes);
  if (!/"litdoc"\s*:\s*[{[]/.test(text)) return undefined;
  const value = (parseJson(text, name) as { litdoc?: unknown }).litdoc;
  return value === undefined ? undefined : checked(value, `${name} (key "litdoc")`);
}

export function parseConfig(bytes: Buffer, name: string): Config {
  if (/(^|[\\/])package\.json$/.test(name)) return fromPackage(bytes, name) ?? {};
  return checked(parseJson(decode(bytes).text, name), name);
}

/** The config among the files that `read` can see, if there is one. */
export function findConfig(read: (path: string) => Buffer | undefined): Config | undefined {
  const own = read(CONFIG_FILE);
  if (own) return parseConfig(own, CONFIG_FILE);
  const manifest = read('package.json');
  return manifest && fromPackage(manifest, 'package.json');
}
