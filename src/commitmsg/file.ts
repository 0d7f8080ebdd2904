// The message file that git hands to the commit-msg hook.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Decoded, decode, decodeAs, isKnownEncoding } from '../base/encoding.ts';
import { errorCode, errorMessage, LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import { readLimited } from '../base/read-limited.ts';
import { shellQuote } from '../base/words.ts';
import { type MessageSettings, readMessageSettings } from './git-settings.ts';
import { type Cleanup, cleanMessage, type Line } from './message.ts';

export interface MessageFile extends Decoded {
  cleanup: Cleanup;
  /** Set if a long diff below the scissors was left unread: the offset at which `text` ends. */
  cutAt?: number;
}

function readBytes(file: string | 0, name: string): ReturnType<typeof readLimited> {
  try {
    return readLimited(file, 2 * LIMITS.messageBytes);
  } catch (error) {
    const why = errorCode(error) === 'ENOENT' ? 'no such file' : errorMessage(error);
    throw new LitdocError(
      `cannot read the message in ${name}: ${why}`,
      'Name a file, or - for standard input, or use --range.',
    );
  }
}

const LONGEST_PLAIN = 10_000;
/** No comment, stray blank or accent: no usual setting changes such a text. */
const PLAIN = /^[A-Za-z\d](?:[!-~]| (?=[ -~])|\n(?![^\n\w*-]))*$/;

/** Git writes this only when it will strip such lines, whatever setting made it so. */
const STRIPPING_HINT = /^# .*'#' will be ignored/m;
const STRIPPING: Cleanup = { mode: 'strip', comment: '#', editorUsed: true };

/** The settings that matter, if the text shows them. */
function evidentSettings(text: string, isFine: (text: string) => boolean): MessageSettings | undefined {
  const strips = STRIPPING_HINT.test(text);
  const message = strips
    ? cleanMessage(text, STRIPPING)
        .map((line) => line.text)
        .join('\n')
    : text;
  if (message.length >= LONGEST_PLAIN || !PLAIN.test(message) || !isFine(message)) return undefined;
  return strips ? { cleanup: 'strip' } : {};
}

/** `file` is 0 for standard input. A plain message that `isFine` spares the wait for git's settings. */
export function readMessageFile(
  cwd: string,
  file: string | 0,
  name: string,
  isFine: (text: string) => boolean,
): MessageFile {
  const { bytes: start, isCut } = readBytes(file, name);
  const bytes = isCut ? start.subarray(0, start.lastIndexOf('\n') + 1 || undefined) : start;
  // The diff that `commit -v` puts below the scissors is no part of the message, and may be huge.
  const scissors = bytes.indexOf('-- >8 --');
  const length = scissors < 0 ? bytes.length : scissors;
  if (length > LIMITS.messageBytes || (isCut && scissors < 0)) {
    throw new LitdocError(`the message in ${name} is larger than the limit of ${megabytes(LIMITS.messageBytes)}`);
  }
  const settings = evidentSettings(bytes.toString('latin1', 0, length), isFine) ?? readMessageSettings(cwd);
  const declared = settings.encoding;
  const isLegacy = declared && !/^utf-?8$/i.test(declared) && isKnownEncoding(declared);
  const cleanup = {
    mode: settings.cleanup ?? 'default',
    comment: settings.comment ?? '#',
    editorUsed: process.env.GIT_EDITOR !== ':',
  };
  return {
    ...(isLegacy ? decodeAs(bytes, declared) : decode(bytes)),
    cleanup,
    cutAt: isCut ? bytes.length : undefined,
  };
}

/** What was left unread stays as it is. */
export function replaceMessageFile(file: string, text: string, { encoding, cutAt }: MessageFile): void {
  const draft = `${file}.litdoc-draft`;
  try {
    const rest = cutAt === undefined ? [] : [readFileSync(file).subarray(cutAt)];
    writeFileSync(draft, Buffer.concat([encoding.encode(text), ...rest]), { mode: statSync(file).mode });
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new LitdocError(`cannot write ${file}: ${errorMessage(error)}`);
  }
}

/** The next commit overwrites git's own file, so a refused message is copied. Returns the command that reopens it. */
export function keepRefused(file: string, lines: readonly Line[], { encoding, cleanup }: MessageFile): string {
  let kept = file;
  if (/^(?:COMMIT_EDITMSG|MERGE_MSG)$/.test(basename(file))) {
    try {
      const copy = join(dirname(file), 'litdoc', 'COMMIT_EDITMSG');
      mkdirSync(dirname(copy), { recursive: true });
      writeFileSync(copy, encoding.encode(lines.map((line) => `${line.text}\n`).join('')));
      kept = copy;
    } catch {
      // Git's own file still has the text.
    }
  }
  const looksLikeComment = lines.some((line) => line.text.startsWith(cleanup.comment));
  return `git commit -e -F ${shellQuote(kept)}${looksLikeComment ? ' --cleanup=scissors' : ''}`;
}
