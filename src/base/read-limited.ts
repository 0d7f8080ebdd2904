// Reads input that may have no end, such as a pipe or a device.
import { closeSync, openSync, readSync } from 'node:fs';
import { errorCode } from './errors.ts';

const CHUNK = 65_536;

/** At most `limit` bytes, and whether there are more. `file` is 0 for standard input. */
export function readLimited(file: string | 0, limit: number): { bytes: Buffer; isCut: boolean } {
  const descriptor = file === 0 ? 0 : openSync(file, 'r');
  try {
    const [buffer, chunks] = [Buffer.allocUnsafe(CHUNK), [] as Buffer[]];
    let total = 0;
    while (total <= limit) {
      const length = readSome(descriptor, buffer);
      if (length === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, length)));
      total += length;
    }
    return { bytes: Buffer.concat(chunks, Math.min(total, limit)), isCut: total > limit };
  } finally {
    if (file !== 0) closeSync(descriptor);
  }
}

function readSome(descriptor: number, buffer: Buffer): number {
  try {
    return readSync(descriptor, buffer);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return 0;
    throw error;
  }
}
