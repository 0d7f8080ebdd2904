/** A growing list of integers. Hundreds of thousands of them are read from disk in one step, and cost the collector nothing. */
export class IntList {
  /** Replaced as the list grows. Beyond `length` it holds zeros. */
  items = new Int32Array(256);

  /** At most 256. */
  constructor(public length = 0) {}

  grow(count: number, value = 0): void {
    const length = this.length + count;
    if (length > this.items.length) {
      const items = new Int32Array(length * 2);
      items.set(this.items.subarray(0, this.length));
      this.items = items;
    }
    if (value !== 0) this.items.fill(value, this.length, length);
    this.length = length;
  }

  /** Grows, and gives the bytes of the new items, to be filled in. */
  addBytes(byteLength: number): Buffer {
    const start = this.length * this.items.BYTES_PER_ELEMENT;
    this.grow(Math.floor(byteLength / this.items.BYTES_PER_ELEMENT));
    return Buffer.from(this.items.buffer, start, this.length * this.items.BYTES_PER_ELEMENT - start);
  }

  push(value: number): void {
    if (this.length < this.items.length) this.length++;
    else this.grow(1);
    this.items[this.length - 1] = value;
  }

  pushAll(values: ArrayLike<number>): void {
    this.grow(values.length);
    this.items.set(values, this.length - values.length);
  }
}
