/** The macroblock layer (5.3, Figure 10), from the stream into `Macroblocks`. */
import type { BitReader } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import { BLOCKS, LUMA_BLOCKS } from '../hybrid/layout.ts';
import type { DecodingLoop } from '../hybrid/loop/decoding-loop.ts';
import { Mode } from '../hybrid/macroblocks.ts';
import type { CodeWordLog } from '../hybrid/syntax/code-words.ts';
import type { SymbolReader } from '../hybrid/syntax/element.ts';
import { Account, accountOfBlock } from '../hybrid/syntax/ledger.ts';
import { ZERO } from '../hybrid/vector.ts';
import { hasFourVectors } from './annexes.ts';
import { BETWEEN_FRAME, type H263Picture } from './picture.ts';
import { BlockReader } from './syntax/block-layer.ts';
import { BetweenData, CBPB, COD, MODB } from './syntax/macroblock-elements.ts';
import { readQuantiserChange } from './syntax/quantiser-change.ts';

const SKIPPED = -1;

/** Reads the macroblocks of one segment. */
export class MacroblockReader {
  private readonly blocks: BlockReader;

  constructor(
    private readonly picture: H263Picture,
    private readonly input: SymbolReader,
    bits: BitReader,
    private quantiser: number,
    private readonly log?: CodeWordLog,
  ) {
    this.blocks = new BlockReader(picture.annexes, bits);
  }

  read(index: number): void {
    const { picture, input } = this;
    const { macroblocks, between, types, annexes, intraSyntax } = picture;
    this.log?.moveTo(index);
    const symbol = this.readType();
    if (symbol === SKIPPED) {
      macroblocks.set(index, Mode.skipped);
      macroblocks.quantisers[index] = this.quantiser;
      between?.derive(index, ZERO);
      return this.charge(Account.mode);
    }

    const { mode, changesQuantiser } = types.typeOf(symbol);
    if (mode === Mode.fourVectors && !hasFourVectors(annexes)) {
      throw new InputError('MCBPC announces four vectors, which need Annex F or J');
    }
    if (mode === Mode.intra && intraSyntax.mode) macroblocks.intraModes[index] = input.read(intraSyntax.mode);
    this.charge(Account.mode);
    const betweenData = between ? input.read(MODB) : BetweenData.nothing;
    const betweenPattern = betweenData === BetweenData.vectorAndPattern ? this.readBetweenPattern() : 0;
    if (between) this.charge(Account.mode, BETWEEN_FRAME);
    const chromaPattern = types.chromaPatternOf(symbol);
    const { element, flip } = picture.lumaPatterns(mode, chromaPattern);
    const pattern = ((input.read(element) ^ flip) << 2) | chromaPattern;
    if (changesQuantiser)
      this.quantiser = readQuantiserChange(input, this.quantiser, annexes.modifiedQuantisation);
    macroblocks.quantisers[index] = this.quantiser;
    this.charge(Account.mode);

    this.readVectors(index, mode);
    macroblocks.patterns[index] = pattern;
    if (between) {
      const scaled = between.scaledVector(index, 0);
      const forward =
        betweenData === BetweenData.nothing ? scaled : picture.betweenVectorCode.read(input, scaled);
      between.derive(index, forward - scaled);
      between.work.macroblocks.patterns[index] = betweenPattern;
      this.charge(Account.motion, BETWEEN_FRAME);
    }

    this.readBlocks(picture.loop, index, 0);
    if (between) this.readBlocks(between, index, BETWEEN_FRAME);
  }

  /** The symbol of MCBPC, after any stuffing. */
  private readType(): number {
    const { header, types } = this.picture;
    for (;;) {
      if (!header.isIntra && this.input.read(COD)) return SKIPPED;
      const symbol = this.input.read(types.element);
      if (symbol !== types.stuffing) return symbol;
    }
  }

  private readBetweenPattern(): number {
    let pattern = 0;
    for (let block = 0; block < BLOCKS; block++)
      pattern = 2 * pattern + this.input.read(CBPB[block < LUMA_BLOCKS ? 0 : 1]);
    return pattern;
  }

  private readVectors(index: number, mode: number): void {
    const { picture, input } = this;
    const { macroblocks, vectorCode } = picture;
    const count = picture.vectorCount(mode);
    macroblocks.set(index, mode, count > 0 ? vectorCode.read(input, picture.predictVector(index, 0)) : ZERO);
    for (let block = 1; block < count; block++) {
      macroblocks.setVector(index, block, vectorCode.read(input, picture.predictVector(index, block)));
    }
    this.charge(Account.motion);
  }

  private readBlocks(loop: DecodingLoop, index: number, frame: number): void {
    const { macroblocks } = loop.work;
    const { dc, lowestDc } = this.picture.intraSyntax;
    const isIntra = macroblocks.modes[index] === Mode.intra;
    const kind = loop.kindOf(index);
    for (let block = 0; block < BLOCKS; block++) {
      const isCoded = macroblocks.isCoded(index, block);
      if (!isCoded && !isIntra) continue;
      this.log?.moveTo(index, BLOCKS * frame + block);
      const start = macroblocks.clearLevels(index, block);
      const levels = macroblocks.levels.values;
      if (kind.first > 0) levels[start] = lowestDc + this.input.read(dc[block < LUMA_BLOCKS ? 0 : 1]);
      if (isCoded) this.blocks.read(this.input, levels, start, kind);
      this.charge(accountOfBlock(block), frame);
    }
  }

  private charge(account: number, frame = 0): void {
    this.picture.ledger.charge(account, this.input.position, frame);
  }
}
