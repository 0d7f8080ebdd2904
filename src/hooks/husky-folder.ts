// Husky's scripts are the user's own and are committed, so each gets one line that loads a stub beside it.
import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder } from './plain-folder.ts';
import { type HookFolder, type HookName, isStub, readScript, stubFor, writeStub } from './stubs.ts';

const SHEBANG = /^#!.*\r?\n/;
/** Up to the line by which husky 8 and earlier heed HUSKY=0, and start the script again under `sh -e`. */
const PREAMBLE = /^(?:(?:[ \t]*#.*|set .*|export .*|[ \t]*)\r?\n)*(?:\.|source) .*husky\.sh.*\r?\n/;
const SH_OR_BASH = /^(?!#!)|^#! *(?:\S*\/env +|\S*\/)(?:ba|da)?sh\s/;

/** A checkout may give the stub and the script CRLF: `tr` serves the one, the closing comment the other. */
function lineFor(hook: HookName): string {
  const stub = `"\${0%/*}/litdoc-${hook}"`;
  return `[ ! -f ${stub} ] || eval "$(tr -d '\\r' <${stub})" # litdoc runs after this script`;
}

/** Takes out the line of format 1 too. */
function withoutLine(script: string, hook: HookName): string {
  const own = [lineFor(hook), `sh "$(dirname "$0")/litdoc-${hook}" "$@" || exit`];
  return script
    .split(/(?<=\n)/)
    .filter((line) => !own.includes(line.trimEnd()))
    .join('');
}

/** `gitRunsScripts` holds up to husky 8. Later ones hand every script to `sh -e`. */
export function huskyFolder(folder: string, gitRunsScripts: boolean): HookFolder {
  const plain = plainFolder(folder);
  const fresh = gitRunsScripts ? '#!/bin/sh\n' : '';
  const stubOf = (hook: HookName): string => join(folder, `litdoc-${hook}`);
  /** A line would break a script in another language, and would never run in one that git passes over. */
  const takesNoLine = (hook: HookName): boolean => {
    const [file, script] = [join(folder, hook), readScript(join(folder, hook))];
    if (!gitRunsScripts || script === undefined) return false;
    const isSwitchedOff = process.platform !== 'win32' && !(statSync(file).mode & 0o111);
    return plain.has(hook) || isSwitchedOff || script.includes('\0') || !SH_OR_BASH.test(script);
  };
  const removeLine = (hook: HookName): string | undefined => {
    const [file, script] = [join(folder, hook), readScript(join(folder, hook)) ?? ''];
    const hadStub = isStub(readScript(stubOf(hook)));
    const rest = withoutLine(script, hook);
    if (rest !== script) {
      if (rest.replace('\r', '') === fresh) rmSync(file);
      else writeFileSync(file, rest, 'latin1');
    }
    if (hadStub) rmSync(stubOf(hook));
    return rest !== script ? "removed from husky's script" : hadStub ? 'removed' : undefined;
  };
  return {
    has: (hook) => existsSync(stubOf(hook)) || plain.has(hook),
    check(hook) {
      if (takesNoLine(hook)) plain.check(hook);
    },
    add(hook) {
      if (takesNoLine(hook)) {
        removeLine(hook);
        return plain.add(hook);
      }
      const file = join(folder, hook);
      const script = readScript(file) ?? fresh;
      const wroteStub = writeStub(stubOf(hook), stubFor(hook, 'husky'));
      if (script.includes(lineFor(hook))) return wroteStub ? 'upgraded' : undefined;
      const rest = withoutLine(script, hook);
      const at = ((gitRunsScripts && PREAMBLE.exec(rest)) || SHEBANG.exec(rest))?.[0].length ?? 0;
      const line = lineFor(hook) + (rest.includes('\r\n') ? '\r\n' : '\n');
      writeFileSync(file, rest.slice(0, at) + line + rest.slice(at), { encoding: 'latin1', mode: 0o755 });
      if (rest !== script) return 'upgraded';
      const isIdle = !gitRunsScripts && !existsSync(join(folder, '_', hook));
      const next = isIdle ? 'it runs once husky is 9.1 or later' : `commit it and litdoc-${hook} to share them`;
      return `added to husky's script; ${next}`;
    },
    remove: (hook) => plain.remove(hook) ?? removeLine(hook),
  };
}
