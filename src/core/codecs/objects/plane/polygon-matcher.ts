/** Block matching that counts only the object's own pixels (equation 18.5). */
import { heap, kernels } from '../../../kernels/kernels.ts';
import type { Rect } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import { cropPlane, padPlane, type Plane } from '../../../picture/picture.ts';
import { vectorOf, xOf, yOf, type Vector } from '../../hybrid/vector.ts';
import type { ObjectPlane } from './plane.ts';

const AROUND = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => vectorOf(x, y))).filter(Boolean);
/** In half pixels. */
const WHOLE_PIXEL = 2;
const COARSE_STEP = 8;

/** About what a difference from the predicted vector costs. */
function bitsOf(difference: Vector): number {
  const digits = 64 - Math.clz32(Math.abs(xOf(difference))) - Math.clz32(Math.abs(yOf(difference)));
  return difference === 0 ? 0 : 2 + 2 * digits;
}

/** It lives in the kernels' heap, so make and use it inside `heap.scope`. */
export class PolygonMatcher {
  private readonly stride: number;
  /** The addresses of the box's corner. */
  private readonly source: number;
  private readonly mask: number;
  private readonly reference: number;
  /** The search that is under way. */
  private corner = 0;
  private side = 0;
  private predicted: Vector = 0;
  private best: Vector = 0;
  private lowest = Infinity;

  /** `range` is in pixels, and `bitPrice` is the SAD that one bit is worth. */
  constructor(
    source: Plane,
    mask: Mask,
    box: Rect,
    reference: ObjectPlane,
    private readonly range: number,
    private readonly bitPrice: number,
  ) {
    const margin = range + 1;
    this.stride = box.width + 2 * margin;
    const store = ({ data }: Plane): number => heap.store(data) + margin * this.stride + margin;
    const [x, y] = [box.x - reference.box.x - margin, box.y - reference.box.y - margin];
    this.source = store(padPlane(source, margin));
    this.mask = store(padPlane(mask, margin));
    this.reference = store(
      cropPlane(reference.samples[0], { x, y, width: this.stride, height: box.height + 2 * margin }),
    );
  }

  /**
   * Walks downhill from the best of `predicted` and `starts`. If that best costs more than `poor`, a coarse grid over
   * the whole range gets its chance first.
   */
  search({ x, y, width }: Rect, predicted: Vector, starts: readonly Vector[], poor = Infinity): Vector {
    this.corner = y * this.stride + x;
    this.side = width;
    this.predicted = predicted;
    this.best = 0;
    this.lowest = Infinity;
    this.consider(predicted);
    for (const start of starts) this.consider(start);
    this.descend(WHOLE_PIXEL);
    if (this.lowest > poor) {
      const end = COARSE_STEP * Math.floor((WHOLE_PIXEL * this.range) / COARSE_STEP);
      for (let dy = -end; dy <= end; dy += COARSE_STEP)
        for (let dx = -end; dx <= end; dx += COARSE_STEP) this.consider(vectorOf(dx, dy));
      this.descend(WHOLE_PIXEL);
    }
    this.descend(1);
    return this.best;
  }

  private descend(step: number): void {
    for (let centre = NaN; centre !== this.best;) {
      centre = this.best;
      for (const offset of AROUND) this.consider(centre + step * offset);
    }
  }

  private consider(vector: Vector): void {
    const { stride, corner, side } = this;
    const dx = xOf(vector);
    const dy = yOf(vector);
    const price = this.bitPrice * bitsOf(vector - this.predicted);
    if (Math.max(Math.abs(dx), Math.abs(dy)) > WHOLE_PIXEL * this.range || price >= this.lowest) return;
    const match = this.reference + corner + (dy >> 1) * stride + (dx >> 1);
    const sad = kernels.blockSad(
      this.source + corner,
      match,
      this.mask + corner,
      stride,
      side,
      side,
      2 * (dx & 1),
      2 * (dy & 1),
    );
    if (price + sad >= this.lowest) return;
    this.lowest = price + sad;
    this.best = vector;
  }
}
