/**
 * An error in a macroblock is seen again in every later frame that copies it. Looking ahead through the source
 * frames tells how often that will be, so that bits go where they last.
 */
import { heap, kernels } from '../../../kernels/kernels.ts';
import type { Clip } from '../../../picture/clip.ts';
import { LUMA_BLOCKS, MACROBLOCK_SIDE, type Layout } from '../layout.ts';
import { xOf, yOf, type Vector } from '../vector.ts';
import { matchSources, unnoticed, type SourceMotion } from './source-motion.ts';

/** How each macroblock of a frame follows from the frame before. */
interface Link extends SourceMotion {
  /** The part of its detail that its match predicts. */
  readonly predicted: Float32Array;
}

const LINKS_KEPT = 256;

/** The part of an error that is left after interpolation in one direction. */
const HALF_PIXEL_SURVIVAL = 0.85;

export class LookAhead {
  /** Links depend on the clip alone, so the forks of an encoder share them. */
  private readonly links = new Map<number, Link>();

  constructor(
    private readonly clip: Clip,
    private readonly layout: Layout,
  ) {}

  /** How many times the error of each macroblock of frame `index` will be seen, up to frame `last`. */
  importance(index: number, last: number, quantiser: number): Float32Array {
    // About the mean absolute error that the quantiser leaves.
    const noise = 0.5 + 0.3 * quantiser;
    let importance = new Float32Array(this.layout.count).fill(1);
    for (let frame = last; frame > index; frame--) {
      const earlier = new Float32Array(this.layout.count).fill(1);
      const { vectors, changes, predicted } = this.linkOf(frame);
      for (let at = 0; at < earlier.length; at++) {
        // What hardly changes is copied, errors and all. What is coded afresh still pays for the errors of its prediction.
        const share = (unnoticed(changes[at], noise) + predicted[at]) / 2;
        const vector = vectors[LUMA_BLOCKS * at];
        const unblurred =
          (xOf(vector) & 1 ? HALF_PIXEL_SURVIVAL : 1) * (yOf(vector) & 1 ? HALF_PIXEL_SURVIVAL : 1);
        this.spread(earlier, at, vector, share * unblurred * importance[at]);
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
    const at = (y | 0) * grid.columns + (x | 0);
    const right = x - (x | 0);
    const below = y - (y | 0);
    target[at] += amount * (1 - right) * (1 - below);
    if (right > 0) target[at + 1] += amount * right * (1 - below);
    if (below > 0) target[at + grid.columns] += amount * (1 - right) * below;
    if (right > 0 && below > 0) target[at + grid.columns + 1] += amount * right * below;
  }

  private linkOf(frame: number): Link {
    const { links } = this;
    const link = links.get(frame) ?? heap.scope(() => this.measureLink(frame));
    links.set(frame, link);
    const [oldest] = links.keys();
    if (links.size > LINKS_KEPT) links.delete(oldest);
    return link;
  }

  private measureLink(frame: number): Link {
    const { layout, clip } = this;
    const [reference, source] = [frame - 1, frame].map((index) => layout.load(clip.frame(index)));
    const motion = matchSources(layout, source, reference);
    const predicted = motion.changes.map((change, index) => {
      const deviation = kernels.macroblockDeviation(source + layout.offsetOf(index, 0), layout.stride);
      return Math.max(0, 1 - (change * MACROBLOCK_SIDE * MACROBLOCK_SIDE) / (deviation + 1));
    });
    return { ...motion, predicted };
  }
}
