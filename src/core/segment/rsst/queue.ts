import { CostHeap } from './heap.ts';

/** A bucket holds the costs that agree, as 32-bit floats, in their exponent and the first 7 bits after it. */
const DROPPED_BITS = 16;
const BUCKETS = 1 << (31 - DROPPED_BITS);
const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

function bucketOf(cost: number): number {
  asFloat[0] = cost;
  return Math.max(0, asBits[0] >> DROPPED_BITS);
}

const NONE = -1;

/**
 * Items by cost, of which only the cheapest ever changes. One heap of a large picture's regions would not fit the
 * processor's cache. So the items wait in buckets, unsorted, and only the lowest bucket is made into a heap.
 */
export class CostQueue {
  private readonly heap: CostHeap;
  /** Each bucket is a chain through `next`. */
  private readonly first = new Int32Array(BUCKETS).fill(NONE);
  private readonly next: Int32Array;
  private readonly costs: Float64Array;
  /** The buckets up to this one have gone into the heap. */
  private opened = NONE;

  /** The items are the numbers below `size`. */
  constructor(size: number, costOf: (item: number) => number) {
    this.heap = new CostHeap(size);
    this.next = new Int32Array(size);
    this.costs = new Float64Array(size);
    for (let item = 0; item < size; item++) this.shelve(item, costOf(item));
  }

  /** The queue must not be empty. */
  get cheapest(): number {
    if (this.heap.size === 0) this.openNextBucket();
    return this.heap.cheapest;
  }

  repriceCheapest(cost: number): void {
    if (bucketOf(cost) <= this.opened) return this.heap.repriceCheapest(cost);
    this.shelve(this.heap.cheapest, cost);
    this.heap.removeCheapest();
  }

  removeCheapest(): void {
    this.heap.removeCheapest();
  }

  private shelve(item: number, cost: number): void {
    const bucket = bucketOf(cost);
    this.costs[item] = cost;
    this.next[item] = this.first[bucket];
    this.first[bucket] = item;
  }

  private openNextBucket(): void {
    const { heap, first, next, costs } = this;
    while (first[++this.opened] === NONE);
    for (let item = first[this.opened]; item !== NONE; item = next[item]) heap.append(item, costs[item]);
    heap.order();
  }
}
