// Narrows many things down to the few that are worth comparing with a given one, at a cost that does not grow with them.
import { append, once } from '../base/collections.ts';

export class Pool<Item> {
  private readonly byTrait = once(() => {
    const index = new Map<string, Item[]>();
    for (const item of this.items) for (const trait of this.traitsOf(item)) append(index, trait, item);
    return index;
  });

  constructor(
    private readonly items: readonly Item[],
    private readonly traitsOf: (item: Item) => string[],
    /** About how many are worth comparing. */
    private readonly most: number,
  ) {}

  /** The rarest traits nominate first. */
  near(item: Item): readonly Item[] {
    if (this.items.length <= this.most) return this.items;
    const holders = this.traitsOf(item).map((trait) => this.byTrait().get(trait) ?? []);
    const found = new Set<Item>();
    for (const sharers of holders.sort((a, b) => a.length - b.length)) {
      if (found.size >= this.most) break;
      for (const other of sharers.slice(0, this.most)) found.add(other);
    }
    return [...found];
  }
}
