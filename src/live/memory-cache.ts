// Stands in for a cache file, so that nothing which was made from an unsaved buffer can reach the disk.
import type { KeyValueCache } from '../base/collections.ts';

export class MemoryCache implements KeyValueCache {
  private recent = new Map<string, string>();
  private older = new Map<string, string>();

  get(key: string): string | undefined {
    const known = this.recent.get(key);
    if (known !== undefined) return known;
    const old = this.older.get(key);
    if (old !== undefined) this.recent.set(key, old);
    return old;
  }

  set(key: string, value: string): void {
    this.recent.set(key, value);
  }

  /** Forgets what has not been used since the sweep before. */
  sweep(): void {
    this.older = this.recent;
    this.recent = new Map();
  }
}
