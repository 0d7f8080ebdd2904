// The site's own scripts, followed through their imports to see what they may do.
import { folderOf, joinPath } from '../base/paths.ts';
import { moduleAt } from '../formats/data/read.ts';

export interface Sources {
  isFile(path: string): boolean;
  text(path: string): string | undefined;
}

export interface Modules {
  /** By path. */
  texts: Map<string, string>;
  /** What they import that is not in the tree. */
  others: string[];
}

const SPECIFIER = /\b(?:from|import|require|require\.resolve)[\s(]{1,20}["']([^"'\s]{1,300})["']/g;
const CODE = /\.(?:[cm]?[jt]sx?|mdx?)$/;
const MOST_MODULES = 100;

/** The file of the tree that a specifier means in `from`. A theme's component may have been copied into the site. */
export function moduleFor(sources: Sources, home: string, from: string, specifier: string): string | undefined {
  const own = specifier.replace(/^@site\//, '').replace(/^@theme\//, 'src/theme/');
  const path =
    own !== specifier ? joinPath(home, own) : own.startsWith('.') ? joinPath(folderOf(from), own) : undefined;
  return path === undefined ? undefined : moduleAt(sources, path);
}

/** The modules that `from` names, and all that those import. */
export function modulesBehind(sources: Sources, home: string, from: string, specifiers: readonly string[]): Modules {
  const modules: Modules = { texts: new Map(), others: [] };
  const visit = (importer: string, specifier: string): void => {
    const path = modules.texts.size < MOST_MODULES ? moduleFor(sources, home, importer, specifier) : undefined;
    if (path === undefined) modules.others.push(specifier);
    else if (CODE.test(path) && !modules.texts.has(path)) {
      const text = sources.text(path) ?? '';
      modules.texts.set(path, text);
      for (const [, next] of text.matchAll(SPECIFIER)) visit(path, next as string);
    }
  };
  for (const specifier of specifiers) visit(from, specifier);
  return modules;
}
