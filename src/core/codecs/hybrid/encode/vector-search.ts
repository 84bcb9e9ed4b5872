/** The steps that a search for one block's vector is made of. It keeps to the vectors that the syntax can send. */
import { kernels } from '../../../kernels/kernels.ts';
import { clamp } from '../../../picture/geometry.ts';
import type { Frame, Layout } from '../layout.ts';
import { vectorOf, xOf, yOf, ZERO, type Vector } from '../vector.ts';
import type { VectorRules } from './contract.ts';

/** In half pixels. */
export const WHOLE_PIXEL = 2;

export interface SearchScene {
  readonly layout: Layout;
  readonly source: Frame;
  readonly reference: Frame;
  /** In pixels. */
  readonly range: number;
}

export class VectorSearch {
  /** The vector with the lowest SAD + price·bits so far, and its SAD. */
  best: Vector = ZERO;
  sad = 0;
  /** What the vector will be sent as a difference from. */
  predicted: Vector = ZERO;
  /** Collects each new best vector, for a trace. */
  path: Vector[] | undefined = undefined;
  /** The window of vectors, in half pixels. */
  left = 0;
  right = 0;
  top = 0;
  bottom = 0;
  private cost = 0;
  private bitPrice = 0;
  private offset = 0;
  private size = 0;
  /** For each vector modulo 32 pixels, the last block that tried it. */
  private readonly triedBy = new Int32Array(64 * 64);
  private blockNumber = 0;

  constructor(
    private readonly scene: SearchScene,
    private readonly rules: VectorRules,
  ) {}

  /** Starts on a square of side 8 or 16. One bit of its vector will count as `bitPrice` of SAD. */
  begin(index: number, block: number, size: number, bitPrice: number): void {
    const { rules } = this;
    const { layout, range } = this.scene;
    const predicted = (this.predicted = rules.predictVector(index, block));
    const x = layout.xOf(index, block);
    const y = layout.yOf(index, block);
    this.left = this.lowest(xOf(predicted), Math.min(range, x + rules.overhang));
    this.top = this.lowest(yOf(predicted), Math.min(range, y + rules.overhang));
    this.right = this.highest(xOf(predicted), Math.min(range, layout.grid.width - size - x + rules.overhang));
    this.bottom = this.highest(
      yOf(predicted),
      Math.min(range, layout.grid.height - size - y + rules.overhang),
    );
    this.offset = layout.offsetOf(index, block);
    this.size = size;
    this.bitPrice = bitPrice;
    this.cost = 0x3fffffff;
    this.blockNumber++;
  }

  /** The nearest vector that the block can have. */
  confine(vector: Vector): Vector {
    const grid = -this.rules.vectorStep;
    return vectorOf(
      clamp(xOf(vector), this.left, this.right) & grid,
      clamp(yOf(vector), this.top, this.bottom) & grid,
    );
  }

  /** The sum of absolute differences for a vector within the window. */
  sadOf(vector: Vector): number {
    const { layout, source, reference } = this.scene;
    const x = xOf(vector);
    const y = yOf(vector);
    const match = reference + this.offset + (y >> 1) * layout.stride + (x >> 1);
    return kernels.halfPixelSad(source + this.offset, match, layout.stride, this.size, x & 1, y & 1);
  }

  /** Tries a vector, which is let off `bonus` of its SAD. */
  consider(wanted: Vector, bonus = 0): void {
    const vector = this.confine(wanted);
    const key = ((yOf(vector) & 63) << 6) | (vector & 63);
    if (this.triedBy[key] === this.blockNumber) return;
    this.triedBy[key] = this.blockNumber;
    const price = this.bitPrice * this.rules.differenceBits(vector - this.predicted) - bonus;
    if (price >= this.cost) return;
    const sad = this.sadOf(vector);
    if (sad + price >= this.cost) return;
    this.cost = sad + price;
    this.sad = sad;
    this.best = vector;
    this.path?.push(vector);
  }

  /** Tries the four vectors `step` half pixels from `centre` along the axes. */
  considerCross(centre: Vector, step: number): void {
    this.consider(centre - vectorOf(step, 0));
    this.consider(centre + vectorOf(step, 0));
    this.consider(centre - vectorOf(0, step));
    this.consider(centre + vectorOf(0, step));
  }

  considerCorners(centre: Vector, step: number): void {
    this.consider(centre - vectorOf(step, step));
    this.consider(centre + vectorOf(step, step));
    this.consider(centre - vectorOf(step, -step));
    this.consider(centre + vectorOf(step, -step));
  }

  /** Walks downhill in whole pixels, and then in the finest steps. */
  descend(): void {
    for (let step = WHOLE_PIXEL; step >= this.rules.vectorStep; step--) {
      let centre: Vector;
      do this.considerCross((centre = this.best), step);
      while (this.best !== centre);
    }
  }

  private lowest(predicted: number, room: number): number {
    return Math.max(this.rules.lowestComponent(predicted), -WHOLE_PIXEL * room);
  }

  private highest(predicted: number, room: number): number {
    return Math.min(this.rules.highestComponent(predicted), WHOLE_PIXEL * room);
  }
}
