/** The forward path of one macroblock: subtract the prediction, transform, quantise. It serves trials as well. */
import { kernels } from '../../../kernels/kernels.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { BLOCKS, type Frame } from '../layout.ts';
import type { DecodingLoop } from '../loop/decoding-loop.ts';
import { Mode, patternBit, slotOf } from '../macroblocks.ts';
import type { HybridSettings } from '../params.ts';
import type { HeaderPrices } from './contract.ts';
import { Quantiser } from './quantiser.ts';

/**
 * No coefficient can exceed the root of its block's energy, so below 1 times the squared threshold nothing is
 * lost by leaving out the transform. Up to a few times that, the energy is nearly always spread too thin.
 */
const NEGLIGIBLE_ENERGY = { quick: 3, 'test-model': 1, 'rate-distortion': 2 };

const DC_BITS = 8;

export class MacroblockCoder {
  /** Of the last macroblock that was weighed: its squared error, and its bits by the variable-length codes. */
  error = 0;
  bits = 0;
  private readonly quantiser: Quantiser;
  private readonly negligibleEnergy: number;
  private readonly dropsBlocks: boolean;
  private readonly blockBits = new Int32Array(BLOCKS);
  private readonly blockGains = new Int32Array(BLOCKS);

  constructor(
    private readonly loop: DecodingLoop,
    private readonly prices: HeaderPrices,
    private readonly source: Frame,
    settings: HybridSettings,
  ) {
    this.quantiser = new Quantiser(loop.work, settings.trellis);
    this.negligibleEnergy = NEGLIGIBLE_ENERGY[settings.decisions];
    this.dropsBlocks = settings.decisions === 'rate-distortion';
  }

  /** Gives a macroblock its levels and pattern in the mode that it has, and reconstructs it. */
  code(index: number, lambda: number): void {
    const { loop } = this;
    const mode = loop.work.macroblocks.modes[index];
    if (mode === Mode.intra) return this.codeIntra(index, lambda);
    if (mode !== Mode.skipped && this.dropsBlocks) {
      this.weighInter(index, lambda);
    } else {
      loop.predict(index);
      loop.work.macroblocks.patterns[index] = 0;
      this.quantiser.lambda = lambda;
      for (let block = 0; block < BLOCKS && mode !== Mode.skipped; block++) this.codeResidual(index, block);
    }
    loop.reconstructInter(index);
  }

  /** Codes a macroblock that is not intra, and returns error + λ·bits; or gives up once that must exceed `limit`. */
  weighInter(index: number, lambda: number, limit = Infinity): number {
    const { loop, quantiser, blockBits, blockGains } = this;
    const { macroblocks } = loop.work;
    const isSkipped = macroblocks.modes[index] === Mode.skipped;
    loop.predict(index);
    macroblocks.patterns[index] = 0;
    quantiser.lambda = lambda;
    this.error = this.bits = 0;
    const room = limit - lambda * this.prices.headerBits(index, 0);
    for (let block = 0; block < BLOCKS; block++) {
      this.error += isSkipped
        ? this.subtract(index, block, loop.work.prediction)
        : this.codeResidual(index, block);
      if (macroblocks.isCoded(index, block)) {
        quantiser.price(index, block, loop.interKind, quantiser.count);
        this.bits += blockBits[block] = quantiser.bits;
        this.error -= blockGains[block] = quantiser.gain;
      }
      if (this.error + lambda * this.bits > room) return Infinity;
    }
    if (this.dropsBlocks) this.dropUnprofitableBlocks(index, lambda);
    this.bits += this.prices.headerBits(index, macroblocks.patterns[index]);
    return this.error + lambda * this.bits;
  }

  /** Codes and reconstructs an intra macroblock, and returns error + λ·bits. */
  weighIntra(index: number, lambda: number): number {
    const { loop, quantiser } = this;
    const { macroblocks, decoded } = loop.work;
    const kind = loop.intra.kindOf(index);
    macroblocks.patterns[index] = 0;
    quantiser.lambda = lambda;
    this.error = this.bits = 0;
    for (let block = 0; block < BLOCKS; block++) {
      this.codeIntraBlock(index, block);
      quantiser.price(index, block, kind);
      this.bits += quantiser.bits;
      if (kind.first > 0) {
        const level = macroblocks.levels.values[BLOCK_AREA * slotOf(index, block)];
        this.bits += this.prices.dcBits?.(block, level) ?? DC_BITS;
      }
      this.error += this.subtract(index, block, decoded);
    }
    this.bits += this.prices.headerBits(index, macroblocks.patterns[index]);
    return this.error + lambda * this.bits;
  }

  private codeIntra(index: number, lambda: number): void {
    const { intra, work } = this.loop;
    if (intra.modeNames.length > 1)
      work.macroblocks.intraModes[index] = this.cheapestIntraMode(index, lambda);
    work.macroblocks.patterns[index] = 0;
    this.quantiser.lambda = lambda;
    for (let block = 0; block < BLOCKS; block++) this.codeIntraBlock(index, block);
  }

  private cheapestIntraMode(index: number, lambda: number): number {
    const { intra, work } = this.loop;
    let best = 0;
    let lowest = Infinity;
    for (let mode = 0; mode < intra.modeNames.length; mode++) {
      work.macroblocks.intraModes[index] = mode;
      const cost = intra.isAllowed(index) ? this.weighIntra(index, lambda) : Infinity;
      if (cost >= lowest) continue;
      lowest = cost;
      best = mode;
    }
    return best;
  }

  private codeIntraBlock(index: number, block: number): void {
    const { loop } = this;
    loop.intra.predict(index, block);
    this.subtract(index, block, loop.work.prediction);
    kernels.forwardDct(loop.work.transformed.addressOf(0), 1);
    loop.intra.quantise(index, block, this.quantiser);
    loop.reconstructBlock(index, block);
  }

  /** Returns the energy of the block's prediction error. */
  private codeResidual(index: number, block: number): number {
    const { work, interKind } = this.loop;
    const energy = this.subtract(index, block, work.prediction);
    // Coefficients are rounded before they meet the threshold.
    const threshold = this.quantiser.threshold(work.macroblocks.quantiserOf(index, block), interKind) - 0.5;
    if (energy >= this.negligibleEnergy * threshold * threshold) {
      kernels.forwardDct(work.transformed.addressOf(0), 1);
      this.quantiser.quantise(index, block, interKind);
    }
    return energy;
  }

  /** Writes the source less `frame` to `work.transformed`, and returns its energy. */
  private subtract(index: number, block: number, frame: Frame): number {
    const { layout, transformed } = this.loop.work;
    const offset = layout.offsetOf(index, block);
    return kernels.subtractBlock(
      this.source + offset,
      frame + offset,
      layout.stride,
      transformed.addressOf(0),
    );
  }

  /** A block also costs bits in the pattern, and a macroblock with no blocks at all may be far cheaper still. */
  private dropUnprofitableBlocks(index: number, lambda: number): void {
    const { blockBits, blockGains, prices } = this;
    const { patterns } = this.loop.work.macroblocks;
    let pattern = patterns[index];
    if (pattern === 0) return;
    let headerBits = prices.headerBits(index, pattern);
    let profit = 0;
    for (let block = 0; block < BLOCKS; block++) {
      if (!(pattern & patternBit(block))) continue;
      const without = prices.headerBits(index, pattern ^ patternBit(block));
      const blockProfit = blockGains[block] - lambda * blockBits[block];
      if (blockProfit > lambda * (headerBits - without)) {
        profit += blockProfit;
      } else {
        pattern ^= patternBit(block);
        headerBits = without;
      }
    }
    if (profit <= lambda * (headerBits - prices.headerBits(index, 0))) pattern = 0;
    for (let block = 0; block < BLOCKS; block++) {
      if (!((patterns[index] ^ pattern) & patternBit(block))) continue;
      this.error += blockGains[block];
      this.bits -= blockBits[block];
    }
    patterns[index] = pattern;
  }
}
