/** A binary heap of items by cost, in which only the cheapest item ever changes. */
export class CostHeap {
  private readonly items: Int32Array;
  size: number;

  /** Item i starts with `costs[i]`. The heap takes the array over. */
  constructor(private readonly costs: Float64Array) {
    this.size = costs.length;
    this.items = new Int32Array(this.size);
    for (let i = 0; i < this.size; i++) this.items[i] = i;
    for (let at = (this.size >> 1) - 1; at >= 0; at--) this.sink(at, this.items[at], costs[at]);
  }

  get cheapest(): number {
    return this.items[0];
  }

  repriceCheapest(cost: number): void {
    this.sink(0, this.items[0], cost);
  }

  removeCheapest(): void {
    this.size--;
    this.sink(0, this.items[this.size], this.costs[this.size]);
  }

  private sink(from: number, item: number, cost: number): void {
    const { costs, items, size } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) child += Number(costs[child + 1] < costs[child]);
      if (costs[child] >= cost) break;
      costs[at] = costs[child];
      items[at] = items[child];
      at = child;
    }
    costs[at] = cost;
    items[at] = item;
  }
}
