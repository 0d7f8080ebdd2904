import { once } from './collections.ts';

/** A large map with a few keys changed, or deleted by `undefined`. It is copied only for those who go through it all. */
export class PatchedMap<Key, Value> implements ReadonlyMap<Key, Value> {
  constructor(
    private readonly base: ReadonlyMap<Key, Value>,
    private readonly patch: ReadonlyMap<Key, Value | undefined>,
  ) {}

  private readonly whole = once(() => {
    const whole = new Map(this.base);
    for (const [key, value] of this.patch) {
      if (value === undefined) whole.delete(key);
      else whole.set(key, value);
    }
    return whole;
  });

  get(key: Key): Value | undefined {
    return this.patch.has(key) ? this.patch.get(key) : this.base.get(key);
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  get size(): number {
    return this.whole().size;
  }

  forEach(visit: (value: Value, key: Key, map: ReadonlyMap<Key, Value>) => void): void {
    this.whole().forEach(visit);
  }

  keys(): MapIterator<Key> {
    return this.whole().keys();
  }

  values(): MapIterator<Value> {
    return this.whole().values();
  }

  entries(): MapIterator<[Key, Value]> {
    return this.whole().entries();
  }

  [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }
}
