import type { Heap } from '../heap.ts';

const single = Math.fround;

/**
 * Writes to `labels` the number of each point's nearest centre, and of equally near ones the first. `points` holds
 * floats, all points' first coordinates before all their second ones; `centres` holds one centre after the other.
 */
export function nearestCentres(
  heap: Heap,
  points: number,
  count: number,
  centres: number,
  centreCount: number,
  dimensions: number,
  labels: number,
): void {
  const [coordinates, means] = [
    heap.float32(points, dimensions * count),
    heap.float32(centres, dimensions * centreCount),
  ];
  for (let i = 0; i < count; i++) {
    const distances = Array.from({ length: centreCount }, (_, centre) => {
      let sum = 0;
      for (let d = 0; d < dimensions; d++) {
        const gap = single(coordinates[d * count + i] - means[centre * dimensions + d]);
        sum = single(sum + single(gap * gap));
      }
      return sum;
    });
    heap.int32(labels, count)[i] = distances.indexOf(Math.min(...distances));
  }
}
