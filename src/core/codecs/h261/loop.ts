/** H.261's prediction from the picture before: a vector of whole pixels (3.2.2), and the loop filter (3.2.3). */
import { heap } from '../../kernels/kernels.ts';
import type { BitsByKind } from '../../method/codec.ts';
import type { Picture } from '../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../transform/dct.ts';
import { BLOCKS, type Layout } from '../hybrid/layout.ts';
import { interKind, intraKind, MAX_PLAIN_LEVEL } from '../hybrid/loop/block-kind.ts';
import { Compensator } from '../hybrid/loop/compensate.ts';
import { DecodingLoop } from '../hybrid/loop/decoding-loop.ts';
import { IntraCoding } from '../hybrid/loop/intra.ts';
import { createWorkspace } from '../hybrid/loop/workspace.ts';
import { Macroblocks, Mode } from '../hybrid/macroblocks.ts';
import type { ReconstructedPicture } from '../hybrid/standard.ts';
import { vectorOf, xOf, yOf } from '../hybrid/vector.ts';
import { RUN_LEVEL_CODE } from './block-layer.ts';

/** Halves a component, and cuts it towards zero to a whole chroma sample. */
function chromaComponent(component: number): number {
  return 2 * ((component / 4) | 0);
}

export class H261Loop extends DecodingLoop {
  private readonly compensator = new Compensator(this.work);
  private readonly rowSums = new Uint16Array(BLOCK_AREA);

  constructor(layout: Layout, reference: Picture) {
    const work = createWorkspace(layout, new Macroblocks(layout), layout.load(reference));
    const intra = new IntraCoding(work, intraKind(RUN_LEVEL_CODE, MAX_PLAIN_LEVEL));
    super(work, interKind(RUN_LEVEL_CODE, MAX_PLAIN_LEVEL), intra);
  }

  predict(index: number): void {
    const { macroblocks, layout, prediction } = this.work;
    const vector = macroblocks.vectorAt(index);
    this.compensator.predictLuma(index, vector);
    this.compensator.predictChroma(
      index,
      vectorOf(chromaComponent(xOf(vector)), chromaComponent(yOf(vector))),
    );
    if (macroblocks.modes[index] !== Mode.filtered) return;
    for (let block = 0; block < BLOCKS; block++)
      this.filterBlock(prediction + layout.offsetOf(index, block), layout.stride);
  }

  /** H.261 has no types of picture, so one counts as intra if all its macroblocks are. */
  finish(time: number, bitsBy: BitsByKind): ReconstructedPicture {
    const { layout, macroblocks, decoded } = this.work;
    const picture = layout.save(decoded);
    const type = macroblocks.modes.every((mode) => mode === Mode.intra || mode === Mode.missing) ? 'I' : 'P';
    return { frames: [{ type, loop: this, picture, bitsBy }], memory: { reference: picture, time } };
  }

  /** Taps of ¼, ½, ¼ across and then down, rounded once. Where one would fall outside the block, they are 0, 1, 0. */
  private filterBlock(address: number, stride: number): void {
    const { bytes } = heap;
    const { rowSums } = this;
    const last = BLOCK_SIDE - 1;
    for (let y = 0, i = 0; y <= last; y++) {
      for (let x = 0, at = address + y * stride; x <= last; x++, at++, i++) {
        rowSums[i] = x === 0 || x === last ? 4 * bytes[at] : bytes[at - 1] + 2 * bytes[at] + bytes[at + 1];
      }
    }
    for (let y = 0, i = 0; y <= last; y++) {
      const reach = y === 0 || y === last ? 0 : BLOCK_SIDE;
      for (let x = 0, at = address + y * stride; x <= last; x++, at++, i++) {
        bytes[at] = (rowSums[i - reach] + 2 * rowSums[i] + rowSums[i + reach] + 8) >> 4;
      }
    }
  }
}
