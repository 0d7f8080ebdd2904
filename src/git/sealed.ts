// Knows the bytes that a filter stores in place of a file's text, as a locked clone has them.
import { type Snapshot, Withheld } from './snapshot.ts';

const LFS_POINTER =
  /^version https:\/\/git-lfs\.github\.com\/spec\/v1\n(?:ext-.*\n)*oid sha256:([\da-f]{64})\nsize (\d+)/;
/** git-crypt, OpenSSL in base64 (transcrypt), age, PGP and Ansible. */
const CIPHERTEXT =
  /^(?:\0GITCRYPT\0|U2FsdGVkX1|age-encryption\.org\/v1\n|-----BEGIN (?:AGE ENCRYPTED FILE|PGP MESSAGE)-|\$ANSIBLE_VAULT;)/;
const FIRST_BYTES = new Set(Buffer.from('v\0Ua-$'));
const HEAD_BYTES = 1024;

const headOf = (bytes: Buffer): string => bytes.toString('latin1', 0, HEAD_BYTES);

export function lfsPointer(bytes: Buffer): { oid: string; size: number } | undefined {
  const [, oid, size] = LFS_POINTER.exec(headOf(bytes)) ?? [];
  return oid ? { oid, size: Number(size) } : undefined;
}

/** Why the bytes are not the file's text, if they say so themselves. */
export function sealOf(bytes: Buffer): Withheld | undefined {
  if (!FIRST_BYTES.has(bytes[0] as number)) return undefined;
  if (lfsPointer(bytes)) return new Withheld('its LFS object is not here', bytes);
  return CIPHERTEXT.test(headOf(bytes)) ? new Withheld('it is encrypted', bytes) : undefined;
}

/** Binary, or base64. A hint only: a page of one word looks the same. */
export function looksEncoded(bytes: Buffer): boolean {
  const hasByteOrderMark = (bytes[0] as number) >= 0xfe;
  if (bytes.lastIndexOf(0, HEAD_BYTES) >= 0) return !hasByteOrderMark;
  return !bytes.includes(32) && /^[\w+/=]{8}[\w+/=\r\n]*$/.test(headOf(bytes));
}

export interface FilterFacts {
  secretsOf: NonNullable<Snapshot['secretsOf']>;
  /** The path has a filter, and this clone no program for it. */
  lacksDriver(path: string): boolean;
}

/** The snapshot, with sealed files withheld instead of read as if they were text. */
export function withSeals(snapshot: Snapshot, filters?: FilterFacts): Snapshot {
  const withheld = new Map<string, Withheld>();
  const check = (path: string, bytes: Buffer): Buffer | Withheld =>
    sealOf(bytes) ??
    (looksEncoded(bytes) && filters?.lacksDriver(path) ? new Withheld('its filter is not set up', bytes) : bytes);
  return {
    ...snapshot,
    withheld,
    secretsOf: filters && ((paths) => filters.secretsOf(paths)),
    readEach(paths, visit, fleeting) {
      const checkAndVisit: typeof visit = (path, read) => {
        const contents = Buffer.isBuffer(read) ? check(path, read) : read;
        if (contents instanceof Withheld) withheld.set(path, contents);
        visit(path, contents);
      };
      snapshot.readEach(paths, checkAndVisit, fleeting);
    },
  };
}
