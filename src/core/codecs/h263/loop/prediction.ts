/** H.263's prediction from the picture before (6.1), with one vector or four, and with overlap or without. */
import { LUMA_BLOCKS } from '../../hybrid/layout.ts';
import type { BlockKind } from '../../hybrid/loop/block-kind.ts';
import { Compensator } from '../../hybrid/loop/compensate.ts';
import { DecodingLoop } from '../../hybrid/loop/decoding-loop.ts';
import type { IntraCoding } from '../../hybrid/loop/intra.ts';
import type { Workspace } from '../../hybrid/loop/workspace.ts';
import { Mode } from '../../hybrid/macroblocks.ts';
import { vectorOf, xOf, yOf, type Vector } from '../../hybrid/vector.ts';
import type { Annexes } from '../annexes.ts';
import { Overlapper } from './overlap.ts';

/** Table F.1: sixteenths of a chroma sample, rounded to halves. They lean towards ½, which also filters. */
const HALVES_OF_SIXTEENTHS = [0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2];

function chromaComponent(sum: number): number {
  const magnitude = Math.abs(sum);
  const halves = 2 * (magnitude >> 4) + HALVES_OF_SIXTEENTHS[magnitude & 15];
  return sum < 0 ? -halves : halves;
}

/** The vector of the chroma blocks, from the four of a macroblock's luma blocks that start at `first`. */
export function chromaVector(vectors: Int32Array, first: number): Vector {
  let x = 0;
  let y = 0;
  for (let at = first; at < first + LUMA_BLOCKS; at++) {
    x += xOf(vectors[at]);
    y += yOf(vectors[at]);
  }
  return vectorOf(chromaComponent(x), chromaComponent(y));
}

export class H263Loop extends DecodingLoop {
  private readonly compensator: Compensator;
  private readonly overlapper: Overlapper | undefined;

  constructor(
    work: Workspace,
    interKind: BlockKind,
    intra: IntraCoding,
    annexes: Annexes,
    roundsDown: number,
  ) {
    super(work, interKind, intra);
    this.compensator = new Compensator(work, roundsDown);
    this.overlapper = annexes.advancedPrediction
      ? new Overlapper(work, this.compensator, annexes)
      : undefined;
  }

  predict(index: number): void {
    const { compensator, overlapper } = this;
    const { macroblocks } = this.work;
    if (overlapper) {
      for (let block = 0; block < LUMA_BLOCKS; block++) overlapper.predictBlock(index, block);
    } else if (macroblocks.modes[index] === Mode.fourVectors) {
      for (let block = 0; block < LUMA_BLOCKS; block++)
        compensator.predictBlock(index, block, macroblocks.vectorAt(index, block));
    } else {
      compensator.predictLuma(index, macroblocks.vectorAt(index));
    }
    compensator.predictChroma(index, chromaVector(macroblocks.vectors, LUMA_BLOCKS * index));
  }
}
