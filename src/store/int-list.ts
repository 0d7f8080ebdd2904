/** A growing list of integers. Hundreds of thousands of them are read from disk in one step, and cost the collector nothing. */
export class IntList {
  /** Replaced as the list grows. Beyond `length` it holds zeros. */
  items = new Int32Array(256);
  length = 0;

  grow(count: number, value = 0): void {
    const length = this.length + count;
    if (length > this.items.length) {
      const items = new Int32Array(Math.ceil(length * 1.5));
      items.set(this.items);
      this.items = items;
    }
    if (value !== 0) this.items.fill(value, this.length, length);
    this.length = length;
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
