/** With four children to a node the heap is half as deep, and siblings lie side by side in memory. */
const CHILDREN = 4;

/** A heap of items by cost, in which only the cheapest item ever changes. */
export class CostHeap {
  /** A cost and its item for each node. */
  private readonly nodes: Float64Array;

  size = 0;

  constructor(capacity: number) {
    this.nodes = new Float64Array(2 * capacity);
  }

  /** After the last call, `order` must follow. */
  append(item: number, cost: number): void {
    this.nodes[2 * this.size] = cost;
    this.nodes[2 * this.size++ + 1] = item;
  }

  order(): void {
    for (let at = Math.floor((this.size - 2) / CHILDREN); at >= 0; at--)
      this.sink(at, this.nodes[2 * at + 1], this.nodes[2 * at]);
  }

  get cheapest(): number {
    return this.nodes[1] | 0;
  }

  repriceCheapest(cost: number): void {
    this.sink(0, this.cheapest, cost);
  }

  removeCheapest(): void {
    this.size--;
    this.sink(0, this.nodes[2 * this.size + 1], this.nodes[2 * this.size]);
  }

  private sink(from: number, item: number, cost: number): void {
    const { nodes, size } = this;
    let at = from;
    for (let first = CHILDREN * at + 1; first < size; first = CHILDREN * at + 1) {
      let least = first;
      // Arithmetic in place of a branch, which could not be predicted.
      for (let child = first + 1; child < first + CHILDREN && child < size; child++)
        least += (child - least) * Number(nodes[2 * child] < nodes[2 * least]);
      if (nodes[2 * least] >= cost) break;
      nodes[2 * at] = nodes[2 * least];
      nodes[2 * at + 1] = nodes[2 * least + 1];
      at = least;
    }
    nodes[2 * at] = cost;
    nodes[2 * at + 1] = item;
  }
}
