/**
 * An error in a macroblock is seen again in every later frame that copies it. Looking ahead through the source
 * frames tells how often that will be, so that bits go where they last.
 */
import { heap, kernels } from '../../../kernels/kernels.ts';
import type { Clip } from '../../../picture/clip.ts';
import { LUMA_BLOCKS, MACROBLOCK_SIDE, type Layout } from '../layout.ts';
import { xOf, yOf, ZERO, type Vector } from '../vector.ts';
import type { VectorRules } from './contract.ts';
import { searchPredictively } from './predictive-search.ts';
import { VectorSearch } from './vector-search.ts';

/** How each macroblock of a frame follows from the frame before. */
interface Link {
  readonly vectors: Int32Array;
  /** The SAD of its match, and the sum of its distances from its own mean. */
  readonly sads: Uint16Array;
  readonly deviations: Uint16Array;
}

const RANGE = 15;
const BIT_PRICE = 4;
const LINKS_KEPT = 256;
const AREA = MACROBLOCK_SIDE * MACROBLOCK_SIDE;

export class LookAhead {
  /** Links depend on the clip alone, so the forks of an encoder share them. */
  private readonly links = new Map<number, Link>();

  constructor(
    private readonly clip: Clip,
    private readonly layout: Layout,
  ) {}

  /** How many times the error of each macroblock of frame `index` will be seen, up to frame `last`. */
  importance(index: number, last: number, quantiser: number): Float32Array {
    let importance = new Float32Array(this.layout.count).fill(1);
    for (let frame = last; frame > index; frame--) {
      const earlier = new Float32Array(this.layout.count).fill(1);
      const { vectors, sads, deviations } = this.linkOf(frame);
      for (let at = 0; at < earlier.length; at++) {
        const inherited = importance[at] * inheritedShare(sads[at] / AREA, deviations[at] / AREA, quantiser);
        this.spread(earlier, at, vectors[LUMA_BLOCKS * at], inherited);
      }
      importance = earlier;
    }
    return importance;
  }

  /** Shares an amount out among the macroblocks that a match overlaps. */
  private spread(target: Float32Array, index: number, vector: Vector, amount: number): void {
    const { left, top, grid } = this.layout;
    const x = (left[index] + xOf(vector) / 2) / MACROBLOCK_SIDE;
    const y = (top[index] + yOf(vector) / 2) / MACROBLOCK_SIDE;
    const at = Math.floor(y) * grid.columns + Math.floor(x);
    const right = x - Math.floor(x);
    const below = y - Math.floor(y);
    target[at] += amount * (1 - right) * (1 - below);
    if (right > 0) target[at + 1] += amount * right * (1 - below);
    if (below > 0) target[at + grid.columns] += amount * (1 - right) * below;
    if (right > 0 && below > 0) target[at + grid.columns + 1] += amount * right * below;
  }

  private linkOf(frame: number): Link {
    const link = this.links.get(frame) ?? heap.scope(() => this.measureLink(frame));
    this.links.set(frame, link);
    if (this.links.size > LINKS_KEPT) this.links.delete(this.links.keys().next().value as number);
    return link;
  }

  private measureLink(frame: number): Link {
    const { layout, clip } = this;
    const [reference, source] = [frame - 1, frame].map((index) => layout.load(clip.frame(index)));
    const vectors = new Int32Array(LUMA_BLOCKS * layout.count);
    const [sads, deviations] = [new Uint16Array(layout.count), new Uint16Array(layout.count)];
    const search = new VectorSearch({ layout, source, reference, range: RANGE }, new SmoothVectors(vectors));
    for (let index = 0; index < layout.count; index++) {
      search.begin(index, 0, MACROBLOCK_SIDE, BIT_PRICE);
      searchPredictively(search, index, layout, BIT_PRICE, vectors);
      vectors[LUMA_BLOCKS * index] = search.best;
      sads[index] = search.sad;
      deviations[index] = kernels.macroblockDeviation(source + layout.offsetOf(index, 0), layout.stride);
    }
    return { vectors, sads, deviations };
  }
}

/**
 * A macroblock that changes by less than the quantiser notices is copied, errors and all. One that changes by
 * much more is coded afresh. `change` and `detail` are mean absolute values.
 */
function inheritedShare(change: number, detail: number, quantiser: number): number {
  const noise = 0.3 * quantiser;
  const unnoticed = (noise * noise) / (noise * noise + change * change);
  const predictable = Math.max(0, 1 - change / (detail + 1));
  return (unnoticed + predictable) / 2;
}

/** Stands in for a standard's rules: vectors stay inside the picture, and cost more the more they differ. */
class SmoothVectors implements VectorRules {
  readonly vectorStep = 1;
  readonly overhang = 0;

  constructor(private readonly vectors: Int32Array) {}

  predictVector(index: number): Vector {
    return index > 0 ? this.vectors[LUMA_BLOCKS * (index - 1)] : ZERO;
  }

  lowestComponent(): number {
    return -2 * RANGE;
  }

  highestComponent(): number {
    return 2 * RANGE;
  }

  differenceBits(difference: Vector): number {
    return 2 * (64 - Math.clz32(Math.abs(xOf(difference))) - Math.clz32(Math.abs(yOf(difference))));
  }
}
