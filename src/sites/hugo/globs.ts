// The globs of Hugo's settings.
import { remember } from '../../base/collections.ts';
import { globMatcher } from '../../base/paths.ts';

const globs = new Map<string, (path: string) => boolean>();

/** In Hugo's globs `**` crosses slashes wherever it stands, and braces may hold one choice. */
export function matchesGlob(glob: string, path: string): boolean {
  const make = (): ((path: string) => boolean) => {
    const choices = /^\{([^{}]*)\}$/.exec(glob)?.[1]?.split(',') ?? [glob];
    return globMatcher(choices.filter(Boolean).map((one) => one.toLowerCase().replace(/(?<=.)\*\*$/, '{*,*/**}')));
  };
  return remember(globs, glob, make)(path);
}

/** By the globs of a `sites.matrix`, where `! ` leaves out, and the first that matches decides. */
export function isChosen(globs: readonly string[], name: string): boolean {
  // A star stops at a dot. A comparison, as in `>= v2`, is taken to hold.
  const asPath = (text: string): string => text.replaceAll('.', '/');
  const first = globs.find((glob) => /^[<>=]/.test(glob) || matchesGlob(asPath(glob.replace(/^! /, '')), asPath(name)));
  return first === undefined ? globs.every((glob) => glob.startsWith('! ')) : !first.startsWith('! ');
}
