/** Motion compensation, in all the ways that frames and fields allow (H.262, 7.6). */
import { kernels } from '../../../kernels/kernels.ts';
import { clamp } from '../../../picture/geometry.ts';
import { LUMA_BLOCKS, MACROBLOCK_SIDE, type Frame, type Layout } from '../../hybrid/layout.ts';
import { vectorOf, xOf, yOf, type Vector } from '../../hybrid/vector.ts';
import { Mode, Motion, usesDirection, type Macroblocks } from '../macroblocks.ts';

/** The frames of the decoding loop, in the heap. */
export interface Stores {
  readonly layout: Layout;
  readonly forward: Frame;
  readonly backward: Frame;
  readonly prediction: Frame;
  readonly decoded: Frame;
}

/** In place of a field's parity: all lines. */
const FRAME = -1;
const HALF = MACROBLOCK_SIDE / 2;

/** Dual prime's vector into the other parity, which lies `fields` field periods back where its own lies two (7.6.3.6). */
function oppositeVector(vector: Vector, correction: Vector, fields: number, parity: number): Vector {
  const scaled = (component: number): number => (component * fields + (component > 0 ? 1 : 0)) >> 1;
  return vectorOf(scaled(xOf(vector)), scaled(yOf(vector)) + 2 * parity - 1) + correction;
}

export class Compensator {
  private readonly planes: readonly number[];
  /** Of the macroblock at hand. */
  private left = 0;
  private planeCount = 0;

  constructor(
    private readonly stores: Stores,
    private readonly macroblocks: Macroblocks,
    private readonly isSecondField: boolean,
  ) {
    this.planes = [0, LUMA_BLOCKS, LUMA_BLOCKS + 1].map((block) => stores.layout.offsetOf(0, block));
  }

  /** Writes to `stores.prediction` a macroblock that is neither intra nor lost. */
  predict(index: number, withChroma = true): void {
    const { macroblocks } = this;
    const { columns, header } = macroblocks;
    const mode = macroblocks.modes[index];
    const top = MACROBLOCK_SIDE * ((index / columns) | 0);
    this.left = MACROBLOCK_SIDE * (index % columns);
    this.planeCount = withChroma ? 3 : 1;
    for (let direction = 0; direction < 2; direction++) {
      if (!usesDirection(mode, direction)) continue;
      const averages = direction === 1 && mode === Mode.both ? 1 : 0;
      if (header.structure === 'frame') this.predictInFrame(index, top, direction, averages);
      else this.predictInField(index, top, direction, averages);
    }
  }

  private predictInFrame(index: number, top: number, direction: number, averages: number): void {
    const { macroblocks } = this;
    const motion = macroblocks.motions[index];
    const vector = macroblocks.vectorAt(index, direction);
    if (motion === Motion.single)
      return this.fetch(direction, FRAME, FRAME, top, MACROBLOCK_SIDE, vector, averages);
    for (let parity = 0; parity < 2; parity++) {
      if (motion === Motion.paired) {
        const from = macroblocks.fieldAt(index, direction, parity);
        this.fetch(
          direction,
          from,
          parity,
          top / 2,
          HALF,
          macroblocks.vectorAt(index, direction, parity),
          averages,
        );
      } else {
        const isFirst = macroblocks.header.topFieldFirst === (parity === 0);
        const opposite = oppositeVector(vector, macroblocks.vectorAt(index, 0, 1), isFirst ? 1 : 3, parity);
        this.fetch(0, parity, parity, top / 2, HALF, vector, 0);
        this.fetch(0, 1 - parity, parity, top / 2, HALF, opposite, 1);
      }
    }
  }

  private predictInField(index: number, top: number, direction: number, averages: number): void {
    const { macroblocks } = this;
    const motion = macroblocks.motions[index];
    const parity = macroblocks.sameParity & 1;
    if (motion === Motion.dualPrime) {
      const vector = macroblocks.vectorAt(index, 0);
      const opposite = oppositeVector(vector, macroblocks.vectorAt(index, 0, 1), 1, parity);
      this.fetch(0, parity, parity, top, MACROBLOCK_SIDE, vector, 0);
      return this.fetch(0, 1 - parity, parity, top, MACROBLOCK_SIDE, opposite, 1);
    }
    const height = motion === Motion.paired ? HALF : MACROBLOCK_SIDE;
    for (let part = 0; part * height < MACROBLOCK_SIDE; part++) {
      const from = macroblocks.fieldAt(index, direction, part);
      this.fetch(
        direction,
        from,
        parity,
        top + part * height,
        height,
        macroblocks.vectorAt(index, direction, part),
        averages,
      );
    }
  }

  /** `from` and `to` are parities. `top` and `height` count the luma lines of that field, or of the frame. */
  private fetch(
    direction: number,
    from: number,
    to: number,
    top: number,
    height: number,
    vector: Vector,
    averages: number,
  ): void {
    const { layout, forward, backward, decoded, prediction } = this.stores;
    const { stride, grid } = layout;
    // The second field of an anchor may be predicted from the first.
    const isOwnFrame = this.isSecondField && from !== to && this.macroblocks.header.type !== 'B';
    const reference = isOwnFrame ? decoded : direction === 0 ? forward : backward;
    const fieldShift = to === FRAME ? 0 : 1;
    const pitch = stride << fieldShift;
    for (let plane = 0; plane < this.planeCount; plane++) {
      const shift = plane === 0 ? 0 : 1;
      const width = MACROBLOCK_SIDE >> shift;
      const rows = height >> shift;
      const left = this.left >> shift;
      const line = top >> shift;
      // Chroma vectors are halved towards zero. Only a damaged stream points outside the picture.
      const x = clamp(2 * left + ((xOf(vector) / (1 + shift)) | 0), 0, 2 * ((grid.width >> shift) - width));
      const y = clamp(
        2 * line + ((yOf(vector) / (1 + shift)) | 0),
        0,
        2 * ((grid.height >> (shift + fieldShift)) - rows),
      );
      const source =
        reference + this.planes[plane] + fieldShift * from * stride + (y >> 1) * pitch + (x >> 1);
      const target = prediction + this.planes[plane] + fieldShift * to * stride + line * pitch + left;
      kernels.predictArea(source, target, pitch, width, rows, x & 1, y & 1, averages);
    }
  }
}
