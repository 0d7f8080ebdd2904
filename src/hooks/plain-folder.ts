// A folder whose hooks git runs itself: litdoc's stub takes a hook's name, and the earlier hook moves aside.
import { lstatSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { type HookFolder, type HookName, isStub, readScript, stubFor, writeStub } from './stubs.ts';

const isThere = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

export function plainFolder(folder: string): HookFolder {
  const earlierOf = (hook: HookName): string => join(folder, `${hook}.before-litdoc`);
  // The user's symlink to another hook leads to that hook's stub, and is still the user's.
  const holdsStub = (file: string, hook: HookName): boolean => {
    const text = readScript(file);
    return isStub(text) && !!text?.includes(`LITDOC_HOOK=${hook}`);
  };
  /** The pre-commit framework renames a hook that it finds, and goes on running it. */
  const fileOf = (hook: HookName): string =>
    [hook, `${hook}.legacy`].map((name) => join(folder, name)).find((file) => holdsStub(file, hook)) ??
    join(folder, hook);
  const has = (hook: HookName): boolean => holdsStub(fileOf(hook), hook);
  const isForeign = (hook: HookName): boolean => isThere(join(folder, hook)) && !has(hook);
  return {
    has,
    check(hook) {
      if (!isForeign(hook) || !isThere(earlierOf(hook))) return;
      throw new LitdocError(
        `another tool has replaced litdoc's ${hook} hook, and ${earlierOf(hook)} holds a still older one`,
        'Merge the two, or remove one, then install again.',
      );
    },
    add(hook) {
      const [file, wasThere, chains] = [fileOf(hook), has(hook), isForeign(hook)];
      const makeRoom = chains ? () => renameSync(file, earlierOf(hook)) : undefined;
      if (!writeStub(file, stubFor(hook, 'plain'), makeRoom)) return undefined;
      if (wasThere) return 'upgraded';
      return `installed${chains ? `; the hook that was there runs first, as ${hook}.before-litdoc` : ''}`;
    },
    remove(hook) {
      if (!has(hook)) return undefined;
      if (!isThere(earlierOf(hook))) {
        rmSync(fileOf(hook));
        return 'removed';
      }
      renameSync(earlierOf(hook), fileOf(hook));
      return 'removed; the earlier hook is back';
    },
  };
}
