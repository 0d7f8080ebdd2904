import { library } from './libraries.ts';

/** Tells accidents apart, and is cheaper to load than a cryptographic hash. */
export function checksum(data: string | Buffer): string {
  return library('node:zlib').crc32(data).toString(36);
}
