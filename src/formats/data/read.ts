// Settings in any language, by their file's extension.
import { LIMITS, megabytes } from '../../base/limits.ts';
import { childOf, extensionOf, folderOf, joinPath } from '../../base/paths.ts';
import { withPlainLineEnds } from '../../base/text.ts';
import { Data } from './data.ts';
import { readJson } from './json.ts';
import { type Complain, type Fault, type Node, UNKNOWN } from './node.ts';
import { readPython } from './python.ts';
import { readScript, settingsIn } from './script.ts';
import { Evaluator, ROOT } from './script-values.ts';
import { readToml } from './toml.ts';
import { readYaml } from './yaml.ts';

export interface Files {
  isFile(path: string): boolean;
  text(path: string): string;
}

type Reader = (text: string, path: string, complain: Complain) => Node;

const READERS: Record<string, Reader> = {
  '.yml': readYaml,
  '.yaml': readYaml,
  '.toml': readToml,
  '.json': readJson,
  '.jsonc': readJson,
  '.canvas': readJson,
  '.py': readPython,
};
const SCRIPTS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.tsx', '.jsx'];

const MARK = /[\n\r!#%&(*+,./:;<=>?[^`{|~-]|\b(?:in|instanceof|as|satisfies)\b/g;
/** JSON's parser is lighter, and such files are larger. */
const JSON_MARK = /[,[{]/g;
/** Most punctuation in YAML is part of a text. */
const YAML_MARK = /[\n,[\]{}]|[:?-]\s|(?<!\w)["'!&*](?!\s)|\r(?!\n)/g;

/** Asked before any parser runs, since V8 aborts the process when its heap is full. */
export function whyTooLarge(text: string, language: string): string | undefined {
  if (text.length > LIMITS.settingsBytes) return `it is past the limit of ${megabytes(LIMITS.settingsBytes)}`;
  if (text.length <= LIMITS.settingMarks) return undefined;
  const read = SCRIPTS.includes(language) ? undefined : (READERS[language] ?? readYaml);
  const mark = new RegExp(read === readJson ? JSON_MARK : read === readYaml ? YAML_MARK : MARK);
  for (let count = 0; mark.test(text); count++)
    if (count === LIMITS.settingMarks)
      return `it is past the limit of ${LIMITS.settingMarks.toLocaleString('en')} line ends and punctuation marks`;
  return undefined;
}

export type OnFault = (fault: Fault) => void;

/** What cannot be read is unknown. */
function parsed(text: string, language: string, path: string, read: Reader, onFault?: OnFault): Node {
  const complain: Complain = (why, start) => onFault?.({ path, start: Math.min(start, text.trimEnd().length), why });
  try {
    const why = whyTooLarge(text, language);
    if (why) throw new RangeError(why);
    return read(text, path, complain);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    // As Babel and the TOML parser name the offset.
    const { pos, index } = error as { pos?: number; index?: number };
    const why = /call stack/.test(error.message) ? 'it is nested too deeply, or holds a huge string' : error.message;
    if (error instanceof RangeError) onFault?.({ path, start: 0, why, isPastLimit: true });
    else complain(why.replace(/\.?(?: \(\d+:\d+\))?$/, ''), pos ?? index ?? 0);
    return UNKNOWN;
  }
}

/** `language` is an extension. Other than these, it is taken for YAML. */
export function parseSettings(text: string, language: string, path = '', onFault?: OnFault): Node {
  return parsed(withPlainLineEnds(text), language, path, READERS[language] ?? readYaml, onFault);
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
export function readSettings(files: Files, path: string, onFault?: OnFault): Data {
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
      // A bundler also imports styles, images and components.
      const isData = found !== undefined && (SCRIPTS.includes(extensionOf(found)) || extensionOf(found) in READERS);
      return isData ? exportsOf(found) : UNKNOWN;
    };
    const [text, language] = [files.text(file), extensionOf(file)];
    const node = SCRIPTS.includes(language)
      ? parsed(text, language, file, () => readScript({ path: file, text, load }, evaluator).exports, onFault)
      : parseSettings(text, language, file, onFault);
    modules.set(file, node);
    return node;
  };
  if (!SCRIPTS.includes(extensionOf(path))) return new Data(exportsOf(path));
  return new Data(settingsIn(exportsOf(path), evaluator));
}
