// Settings in any language, by their file's extension.
import { LitdocError } from '../../base/errors.ts';
import { childOf, extensionOf, folderOf, joinPath } from '../../base/paths.ts';
import { withPlainLineEnds } from '../../base/text.ts';
import { Data } from './data.ts';
import { readJson } from './json.ts';
import { type Node, UNKNOWN } from './node.ts';
import { readPython } from './python.ts';
import { defaultExport, readScript } from './script.ts';
import { Evaluator, ROOT } from './script-values.ts';
import { readToml } from './toml.ts';
import { readYaml } from './yaml.ts';

export interface Files {
  isFile(path: string): boolean;
  text(path: string): string;
}

const READERS: Record<string, (text: string, path: string) => Node> = {
  '.yml': readYaml,
  '.yaml': readYaml,
  '.toml': readToml,
  '.json': readJson,
  '.jsonc': readJson,
  '.canvas': readJson,
  '.py': readPython,
};
const SCRIPTS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.tsx', '.jsx'];

/** What is malformed is unknown: reporting it is for the site's generator. That would accept mere depth, though. */
function parsed(path: string, read: () => Node): Node {
  try {
    return read();
  } catch (error) {
    if (path && error instanceof RangeError && /call stack|nested/.test(error.message))
      throw new LitdocError(
        `${path} is nested too deeply to be read`,
        'Flatten it, so that its settings can be known.',
      );
    if (error instanceof SyntaxError || error instanceof RangeError) return UNKNOWN;
    throw error;
  }
}

/** `language` is an extension. Other than these, it is taken for YAML. */
export function parseSettings(text: string, language: string, path = ''): Node {
  return parsed(path, () => (READERS[language] ?? readYaml)(withPlainLineEnds(text), path));
}

/** A path in a setting, from the folder that it is read in. Undefined outside the tree. */
export function pathInTree(folder: string, written: string): string | undefined {
  if (written.startsWith(ROOT)) return joinPath('', written.slice(ROOT.length));
  return /^(?:\/|[a-zA-Z]:[\\/])/.test(written) ? undefined : joinPath(folder, written.replaceAll('\\', '/'));
}

/** The file that `import` would load for a path. */
export function moduleAt(files: Pick<Files, 'isFile'>, path: string): string | undefined {
  const typed = [path.replace(/js(x?)$/, 'ts$1'), ...[...SCRIPTS, '.json'].map((extension) => path + extension)];
  return [path, ...typed, ...SCRIPTS.map((extension) => childOf(path, `index${extension}`))].find(files.isFile);
}

/** Of a script, its default export, with relative imports followed. A file that is not there sets nothing. */
export function readSettings(files: Files, path: string): Data {
  if (!files.isFile(path)) return new Data();
  const evaluator = new Evaluator();
  const modules = new Map<string, Node>();
  const exportsOf = (file: string): Node => {
    const known = modules.get(file);
    if (known) return known;
    // Modules may import each other.
    modules.set(file, UNKNOWN);
    const load = (specifier: string): Node => {
      if (!specifier.startsWith('.')) return { type: 'call', name: specifier, args: [] };
      const wanted = joinPath(folderOf(file), specifier);
      const found = wanted === undefined ? undefined : moduleAt(files, wanted);
      return found === undefined ? UNKNOWN : exportsOf(found);
    };
    const [text, language] = [files.text(file), extensionOf(file)];
    const node = SCRIPTS.includes(language)
      ? parsed(file, () => readScript({ path: file, text, load }, evaluator))
      : parseSettings(text, language, file);
    modules.set(file, node);
    return node;
  };
  if (!SCRIPTS.includes(extensionOf(path))) return new Data(exportsOf(path));
  const settings = evaluator.resultOf(defaultExport(exportsOf(path)));
  // `defineConfig(() => ({…}))`
  const given =
    settings.type === 'call' ? { ...settings, args: settings.args.map((arg) => evaluator.resultOf(arg)) } : settings;
  return new Data(given);
}
