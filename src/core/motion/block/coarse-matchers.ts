/** Matching on fewer pixels. Windows and displacements are still given at full resolution. */
import type { Rect } from '../../picture/geometry.ts';
import { createPlane, type Plane } from '../../picture/picture.ts';
import type { Criterion } from './criteria.ts';
import { BlockMatcher, type Matching } from './matcher.ts';

/** The cells of side 2^`shift` that a window touches. */
function shrink({ x, y, width, height }: Rect, shift: number): Rect {
  const left = x >> shift;
  const top = y >> shift;
  return {
    x: left,
    y: top,
    width: ((x + width - 1) >> shift) + 1 - left,
    height: ((y + height - 1) >> shift) + 1 - top,
  };
}

/** Every 2^`shift`th sample each way, from (`left`, `top`) on. */
function decimate({ width, height, data }: Plane, shift: number, left: number, top: number): Plane {
  const kept = createPlane(shrink({ x: 0, y: 0, width, height }, shift));
  for (let y = 0, at = 0; y < kept.height; y++) {
    const row = Math.min(height - 1, (y << shift) + top) * width;
    for (let x = 0; x < kept.width; x++)
      kept.data[at++] = data[row + Math.min(width - 1, (x << shift) + left)];
  }
  return kept;
}

/** The next level of a pyramid: the rounded mean of each 2×2 samples. */
export function halve(plane: Plane): Plane {
  const [half, b, c, d] = [0, 1, 2, 3].map((phase) => decimate(plane, 1, phase & 1, phase >> 1));
  for (let i = 0; i < half.data.length; i++)
    half.data[i] = (half.data[i] + b.data[i] + c.data[i] + d.data[i] + 2) >> 2;
  return half;
}

abstract class CoarseMatcher implements Matching {
  private window: Rect | undefined;
  private shrunk: Rect = { x: 0, y: 0, width: 0, height: 0 };

  constructor(readonly shift: number) {}

  abstract cost(window: Rect, dx: number, dy: number): number;

  pixelsIn(window: Rect): number {
    const { width, height } = this.coarse(window);
    return width * height;
  }

  /** A walk asks for the same window again and again. */
  protected coarse(window: Rect): Rect {
    if (window !== this.window) this.shrunk = shrink(window, this.shift);
    this.window = window;
    return this.shrunk;
  }
}

/** Matches on level `shift` of a pyramid, where one pixel is 2^`shift` of the picture's. */
export class LevelMatcher extends CoarseMatcher {
  private readonly matcher: BlockMatcher;

  constructor(current: Plane, reference: Plane, shift: number, full: BlockMatcher) {
    super(shift);
    this.matcher = new BlockMatcher(current, reference, full.range >> shift, undefined, full.criterion);
  }

  cost(window: Rect, dx: number, dy: number): number {
    return this.matcher.cost(this.coarse(window), dx >> this.shift, dy >> this.shift);
  }
}

/** Compares every 2^`shift`th pixel each way, at any whole-pixel displacement. The planes should be low-passed. */
export class SubsampledMatcher extends CoarseMatcher {
  /** The reference's samples fall into phases. A displacement picks one, in which they lie side by side. */
  private readonly phases: readonly BlockMatcher[];

  constructor(current: Plane, reference: Plane, shift: number, range: number, criterion: Criterion) {
    super(shift);
    const kept = decimate(current, shift, 0, 0);
    this.phases = Array.from({ length: 1 << (2 * shift) }, (_, phase) => {
      const samples = decimate(reference, shift, phase & ((1 << shift) - 1), phase >> shift);
      return new BlockMatcher(kept, samples, (range >> shift) + 1, undefined, criterion);
    });
  }

  cost(window: Rect, dx: number, dy: number): number {
    const { shift } = this;
    const x = dx >> 2;
    const y = dy >> 2;
    const rest = (1 << shift) - 1;
    return this.phases[((y & rest) << shift) + (x & rest)].cost(
      this.coarse(window),
      (x >> shift) << 2,
      (y >> shift) << 2,
    );
  }
}
