/** The borders of a partition as cracks: unit steps from one pixel corner to the next, between unlike pixels. */
import type { Point, Size } from '../picture/geometry.ts';
import { partitionOf, type Partition } from '../picture/partition.ts';

/** Headings go clockwise: east, south, west, north. */
export const EAST = 0;
export const SOUTH = 1;

export class Cracks {
  /** Corners are numbered in raster order. */
  readonly corners: number;
  private readonly stride: number;
  /** For each corner, a bit for each heading in which a crack leaves it. */
  private readonly ways: Uint8Array;

  constructor(private readonly size: Size) {
    this.stride = size.width + 1;
    this.corners = this.stride * (size.height + 1);
    this.ways = new Uint8Array(this.corners);
  }

  static between(size: Size, labels: ArrayLike<number>): Cracks {
    const cracks = new Cracks(size);
    const { width, height } = size;
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        if (x > 0 && labels[i] !== labels[i - 1]) cracks.add(i + y, SOUTH);
        if (y > 0 && labels[i] !== labels[i - width]) cracks.add(i + y, EAST);
      }
    }
    return cracks;
  }

  cornerAt(x: number, y: number): number {
    return y * this.stride + x;
  }

  pointOf(corner: number): Point {
    return { x: corner % this.stride, y: Math.floor(corner / this.stride) };
  }

  isOnEdge(corner: number): boolean {
    const x = corner % this.stride;
    return x === 0 || x === this.size.width || corner < this.stride || corner >= this.corners - this.stride;
  }

  next(corner: number, heading: number): number {
    const step = heading & 1 ? this.stride : 1;
    return heading & 2 ? corner - step : corner + step;
  }

  has(corner: number, heading: number): boolean {
    return ((this.ways[corner] >> heading) & 1) === 1;
  }

  /** Gives the corner at the crack's other end. */
  add(corner: number, heading: number): number {
    const end = this.next(corner, heading);
    this.ways[corner] |= 1 << heading;
    this.ways[end] |= 1 << (heading ^ 2);
    return end;
  }

  /** The first corner, from `start` on, with a crack that `other` lacks. */
  firstNotIn(other: Cracks, start: number): number | undefined {
    for (let corner = start; corner < this.corners; corner++)
      if (this.ways[corner] !== other.ways[corner]) return corner;
    return undefined;
  }

  /** The regions that the cracks fence in. */
  regions(): Partition {
    const { width, height } = this.size;
    // Each pixel points to an earlier one of its region, or to itself if it is the first.
    const earlier = new Int32Array(width * height);
    const firstOf = (pixel: number): number => {
      let i = pixel;
      while (earlier[i] !== i) i = earlier[i] = earlier[earlier[i]];
      return i;
    };
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        earlier[i] = x > 0 && !this.has(i + y, SOUTH) ? earlier[i - 1] : i;
        if (y === 0 || this.has(i + y, EAST) || earlier[i] === earlier[i - width]) continue;
        const [mine, theirs] = [firstOf(i), firstOf(i - width)];
        earlier[i] = earlier[Math.max(mine, theirs)] = Math.min(mine, theirs);
      }
    }
    for (let i = 0; i < earlier.length; i++) earlier[i] = earlier[earlier[i]];
    return partitionOf(this.size, earlier, earlier.length);
  }
}
