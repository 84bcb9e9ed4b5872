/** The search for one field of a macroblock, 16×8 samples, in one field of the reference. */
import { kernels } from '../../../kernels/kernels.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import type { VectorRules } from '../../hybrid/encode/contract.ts';
import { VectorSearch, type SearchScene } from '../../hybrid/encode/vector-search.ts';
import { MACROBLOCK_SIDE } from '../../hybrid/layout.ts';
import { vectorOf, xOf, yOf, type Vector } from '../../hybrid/vector.ts';

export class FieldSearch extends VectorSearch {
  private block = 0;
  private origin = 0;

  constructor(
    private readonly frames: SearchScene,
    rules: VectorRules,
  ) {
    super(frames, rules);
  }

  /** Walks downhill from the macroblock's frame vector, and from rest. `from` and `parity` are 0 for the top field. */
  find(index: number, parity: number, from: number, frameVector: Vector, bitPrice: number): void {
    const { layout, source, reference } = this.frames;
    this.begin(index, 0, MACROBLOCK_SIDE, bitPrice);
    this.top = -(-this.top >> 1);
    this.bottom >>= 1;
    this.block = source + layout.offsetOf(index, 0) + parity * layout.stride;
    this.origin = reference + layout.offsetOf(index, 0) + from * layout.stride;
    this.predicted = vectorOf(xOf(frameVector), yOf(frameVector) >> 1);
    this.consider(this.predicted);
    this.consider(vectorOf(0, 0));
    this.descend();
  }

  override sadOf(vector: Vector): number {
    const pitch = 2 * this.frames.layout.stride;
    const x = xOf(vector);
    const y = yOf(vector);
    const match = this.origin + (y >> 1) * pitch + (x >> 1);
    return (
      kernels.halfPixelSad(this.block, match, pitch, BLOCK_SIDE, x & 1, y & 1) +
      kernels.halfPixelSad(this.block + BLOCK_SIDE, match + BLOCK_SIDE, pitch, BLOCK_SIDE, x & 1, y & 1)
    );
  }
}
