import type { Heap } from '../heap.ts';

/** The sum of squared differences between `count` samples at `a` and at `b`. */
export function squaredError({ bytes }: Heap, a: number, b: number, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) {
    const error = bytes[a + i] - bytes[b + i];
    total += error * error;
  }
  return total;
}

/** Replaces `count` samples at `a` by their distances from those at `b`. */
export function absoluteDifference({ bytes }: Heap, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) bytes[a + i] = Math.abs(bytes[a + i] - bytes[b + i]);
}
