import { heap, kernels } from '../../kernels/kernels.ts';
import type { Rect } from '../../picture/geometry.ts';
import { fullMask, type Mask } from '../../picture/mask.ts';
import { padPlane, type Plane } from '../../picture/picture.ts';
import { QUARTERS_PER_PIXEL, type Vector } from './field.ts';
import type { Surface } from './surface.ts';

/**
 * Measures how well blocks of one plane match displaced blocks of another. The reference's edge samples
 * repeat outside it. The planes live in the kernels' heap, so make and use a matcher inside `heap.scope`.
 */
export class BlockMatcher {
  private readonly stride: number;
  private readonly currentAddress: number;
  private readonly referenceAddress: number;
  private readonly maskAddress: number;
  private readonly surfaceAddress: number;

  /** Vectors must stay below `range` + 1 pixels. With `within`, `sad` counts only the pixels of that mask. */
  constructor(
    readonly current: Plane,
    readonly reference: Plane,
    readonly range: number,
    within?: Mask,
  ) {
    const margin = range + 2;
    this.stride = current.width + 2 * margin;
    const store = (plane: Plane): number =>
      heap.store(padPlane(plane, margin).data) + margin * this.stride + margin;
    this.currentAddress = store(current);
    this.referenceAddress = store(reference);
    this.maskAddress = store(within ?? fullMask(current));
    this.surfaceAddress = heap.allocate(2 * (2 * range + 1) * (2 * range + 1));
  }

  /** The sum of absolute differences between `block` and its match, displaced in quarter pixels. */
  sad(block: Rect, dx: number, dy: number): number {
    const at = block.y * this.stride + block.x;
    const match = this.referenceAddress + at + (dy >> 2) * this.stride + (dx >> 2);
    const { currentAddress, maskAddress, stride } = this;
    return kernels.blockSad(
      currentAddress + at,
      match,
      maskAddress + at,
      stride,
      block.width,
      block.height,
      dx & 3,
      dy & 3,
    );
  }

  /** The best of all whole-pixel displacements within the range. */
  bestWholePixel(block: Rect): Vector {
    const { currentAddress, referenceAddress, surfaceAddress, stride, range } = this;
    const at = block.y * stride + block.x;
    const { width, height } = block;
    const best = kernels.sadSurface(
      currentAddress + at,
      referenceAddress + at,
      stride,
      width,
      height,
      range,
      surfaceAddress,
    );
    const side = 2 * range + 1;
    return {
      dx: ((best % side) - range) * QUARTERS_PER_PIXEL,
      dy: (Math.floor(best / side) - range) * QUARTERS_PER_PIXEL,
    };
  }

  surface(block: Rect): Surface {
    const minimum = this.bestWholePixel(block);
    const side = 2 * this.range + 1;
    const sums = heap.uint16(this.surfaceAddress, side * side).slice();
    return { range: this.range, side, sums, pixels: block.width * block.height, minimum };
  }
}
