// Puts one hook in place, or takes it away, in a plain hooks folder or in husky's.
import { chmodSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { type HookName, isStub, stubFor } from './stubs.ts';

export interface HookFolder {
  /** Refuses before anything is written. */
  check(hook: HookName): void;
  /** These return what they did, or undefined if there was nothing to do. */
  add(hook: HookName): string | undefined;
  remove(hook: HookName): string | undefined;
}

const isThere = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

/** Latin-1 keeps every byte of somebody else's script. */
export function readScript(file: string): string | undefined {
  try {
    return readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}

function writeStub(folder: string, name: string, hook: HookName, makeRoom?: () => void): boolean {
  const [file, draft] = [join(folder, name), join(folder, `${name}.litdoc-draft`)];
  if (readScript(file) === stubFor(hook)) {
    chmodSync(file, lstatSync(file).mode | 0o111);
    return false;
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(draft, stubFor(hook), { mode: 0o755 });
  makeRoom?.();
  renameSync(draft, file);
  return true;
}

export function plainFolder(folder: string): HookFolder {
  const previousOf = (hook: HookName): string => join(folder, `${hook}.before-litdoc`);
  const isForeign = (hook: HookName): boolean => isThere(join(folder, hook)) && !isStub(readScript(join(folder, hook)));
  return {
    check(hook) {
      if (!isForeign(hook) || !isThere(previousOf(hook))) return;
      throw new LitdocError(
        `another tool has replaced litdoc's ${hook} hook, and ${previousOf(hook)} holds a still older one`,
        'Merge the two, or remove one, then install again.',
      );
    },
    add(hook) {
      const chains = isForeign(hook);
      const makeRoom = chains ? () => renameSync(join(folder, hook), previousOf(hook)) : undefined;
      if (!writeStub(folder, hook, hook, makeRoom)) return undefined;
      return `installed${chains ? `; the hook that was there runs first, as ${hook}.before-litdoc` : ''}`;
    },
    remove(hook) {
      if (!isStub(readScript(join(folder, hook)))) return undefined;
      if (!isThere(previousOf(hook))) {
        rmSync(join(folder, hook));
        return 'removed';
      }
      renameSync(previousOf(hook), join(folder, hook));
      return 'removed; the earlier hook is back';
    },
  };
}

/** Husky's scripts are the user's own and are committed, so each gets one line that calls a stub beside it. */
export function huskyFolder(folder: string, scriptsNeedShebang: boolean): HookFolder {
  const callOf = (hook: HookName): string => `sh "$(dirname "$0")/litdoc-${hook}" "$@" || exit\n`;
  const fresh = scriptsNeedShebang ? '#!/bin/sh\n' : '';
  return {
    check() {},
    add(hook) {
      const wroteStub = writeStub(folder, `litdoc-${hook}`, hook);
      const file = join(folder, hook);
      const script = readScript(file) ?? fresh;
      if (script.includes(callOf(hook))) return wroteStub ? 'updated' : undefined;
      // Last, so that formatters have run; first, where the script might never get to its end.
      const endsEarly = /^[ \t]*(?:exit|exec)\b/m.test(script) || /[^\n]$/.test(script);
      const at = endsEarly ? (/^(?:#!.*\n)?(?:\. .*husky\.sh.*\n)?/.exec(script)?.[0].length ?? 0) : script.length;
      writeFileSync(file, script.slice(0, at) + callOf(hook) + script.slice(at), { encoding: 'latin1', mode: 0o755 });
      return "added to husky's script; commit it to share it";
    },
    remove(hook) {
      const [file, stub] = [join(folder, hook), join(folder, `litdoc-${hook}`)];
      if (isStub(readScript(stub))) rmSync(stub);
      const script = readScript(file);
      if (!script?.includes(callOf(hook))) return undefined;
      const rest = script.replace(callOf(hook), '');
      if (rest === fresh) rmSync(file);
      else writeFileSync(file, rest, 'latin1');
      return "removed from husky's script";
    },
  };
}
