// How destinations map to files, described so that the same data serves in both directions.
import { childOf, extensionOf, folderOf, stemOf, withoutExtension } from '../base/paths.ts';

/** Where a destination starts. */
export interface Base {
  /** What a destination must start with; '' for a relative one. */
  prefix: string;
  folder: string;
  /** The rest is the end of a path anywhere below the folder. */
  byName?: boolean;
  /** A destination without a prefix starts here, and cannot climb out. */
  fromFolder?: boolean;
}

/** One way for a URL's path to name a source file. */
export interface Form {
  /** The files that the path may mean. */
  sources(path: string): string[];
  /** The path that means this file, if this form can name it. */
  url(source: string): string | undefined;
}

export interface Addressing {
  bases: Base[];
  forms: Form[];
  /** Set where a target that is not found may still exist: the reason. */
  unknown?: string;
}

export const relativeTo = (folder: string): Base => ({ prefix: '', folder });
export const rootedAt = (folder: string, prefix = '/'): Base => ({ prefix, folder });

export const EXACT: Form = { sources: (path) => [path], url: (source) => source };

/** `a.html`, or plain `a` if the suffix is '', means the source `a.md`. */
export function builtFrom(extensions: readonly string[], suffix: string): Form {
  return {
    sources: (path) =>
      path !== '' && path.endsWith(suffix)
        ? extensions.map((end) => path.slice(0, path.length - suffix.length) + end)
        : [],
    url: (source) => (extensions.includes(extensionOf(source)) ? withoutExtension(source) + suffix : undefined),
  };
}

/** `a/`, or `a/index.html` if that is the `leaf`, means the source `a/index.md` or its like. */
export function indexOf(stems: readonly string[], extensions: readonly string[], leaf = ''): Form {
  const names = stems.flatMap((stem) => extensions.map((extension) => stem + extension));
  return {
    sources(path) {
      if (leaf && path !== leaf && !path.endsWith(`/${leaf}`)) return [];
      return names.map((name) => childOf(leaf ? folderOf(path) : path, name));
    },
    url: (source) =>
      stems.includes(stemOf(source)) && extensions.includes(extensionOf(source))
        ? childOf(folderOf(source), leaf)
        : undefined,
  };
}
