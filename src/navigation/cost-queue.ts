/**
 * A binary heap that gives the cheapest item first. It keeps the costs apart from the items, which makes it several
 * times as fast as one that calls a function to compare them.
 */
export class CostQueue<Item> {
  readonly #items: Item[] = [];
  readonly #costs: number[] = [];

  /** Infinity if it is empty. */
  get leastCost(): number {
    return this.#costs.length > 0 ? this.#costs[0] : Infinity;
  }

  push(item: Item, cost: number): void {
    const items = this.#items;
    const costs = this.#costs;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && cost < costs[parent]; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      costs[at] = costs[parent];
      at = parent;
    }
    items[at] = item;
    costs[at] = cost;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const costs = this.#costs;
    const item = items.pop();
    const cost = costs.pop();
    const { length } = items;
    if (item === undefined || cost === undefined || length === 0) return item;
    const cheapest = items[0];
    let at = 0;
    for (let child = 1; child < length; child = 2 * at + 1) {
      if (child + 1 < length && costs[child + 1] < costs[child]) child++;
      if (costs[child] >= cost) break;
      items[at] = items[child];
      costs[at] = costs[child];
      at = child;
    }
    items[at] = item;
    costs[at] = cost;
    return cheapest;
  }
}
