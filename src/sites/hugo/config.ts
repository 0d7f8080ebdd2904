// Hugo's configuration, which may be one file, or many in `config/`.
import { childOf, extensionOf, nameOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import type { Scout } from '../site.ts';

const EXTENSIONS = ['.toml', '.yaml', '.yml', '.json'];
export const CONFIG_NAMES = ['hugo', 'config'].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension));

/** A file, with the keys that its name stands for. */
interface Layer {
  keys: string[];
  data: Data;
}

/** Settings from several files, of which the first wins. Keys are in any letter case. */
export class HugoConfig {
  constructor(private readonly layers: Layer[]) {}

  at(...path: string[]): HugoConfig {
    const below = (layers: Layer[], key: string): Layer[] =>
      layers.flatMap(({ keys, data }) => {
        if (keys.length > 0) return keys[0] === key.toLowerCase() ? { keys: keys.slice(1), data } : [];
        return !data.isComputed && data.get(key).exists ? { keys, data: data.get(key) } : [];
      });
    return new HugoConfig(path.reduce(below, this.layers));
  }

  /** The value in each file that has one. */
  all(): Data[] {
    return this.layers.flatMap(({ keys, data }) => (keys.length === 0 ? data : []));
  }

  get(...path: string[]): Data {
    return this.at(...path).all()[0] ?? new Data();
  }

  /** In lower case. */
  keys(): string[] {
    const names = this.layers.flatMap(
      ({ keys, data }) => keys[0] ?? data.entries().map(([name]) => name.toLowerCase()),
    );
    return [...new Set(names)].filter((name) => name !== '_merge');
  }

  /** Whether one of the files cannot be parsed. */
  isBroken(): boolean {
    return this.layers.some(({ data }) => data.isComputed);
  }

  over(other: HugoConfig): HugoConfig {
    return new HugoConfig([...this.layers, ...other.layers]);
  }
}

/** `params.toml` holds `params`, `languages.de.toml` holds `languages.de`, and `menus.de.toml` that language's menus. */
function layerOf(scout: Scout, path: string): Layer {
  const [topic = '', language] = nameOf(path).toLowerCase().split('.').slice(0, -1);
  const data = scout.data(path).inAnyCase();
  const isWhole = topic === 'hugo' || topic === 'config' || (topic === 'languages' && language !== undefined);
  const isWrapped = data.entries().length === 1 && data.get(topic).exists;
  return { keys: [...(language ? ['languages', language] : []), ...(isWhole || isWrapped ? [] : [topic])], data };
}

/** As `hugo` reads it without flags: for production. */
export function readHugoConfig(scout: Scout, home: string): HugoConfig {
  const split = ['production', '_default']
    .flatMap((environment) => scout.filesIn(childOf(home, `config/${environment}`)))
    .filter((path) => EXTENSIONS.includes(extensionOf(path)));
  const root = CONFIG_NAMES.map((name) => childOf(home, name)).find(scout.isFile);
  return new HugoConfig([...split, ...(root === undefined ? [] : [root])].map((path) => layerOf(scout, path)));
}
