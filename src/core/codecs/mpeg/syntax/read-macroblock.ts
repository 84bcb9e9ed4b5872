/** One macroblock, from its type on (H.262, 6.2.5). */
import { InputError } from '../../../input-error.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import type { CodeWordReader } from '../../hybrid/syntax/code-words.ts';
import { Account, accountOfBlock, type BitLedger } from '../../hybrid/syntax/ledger.ts';
import { readQuantiser } from '../../hybrid/syntax/shared-elements.ts';
import { ZERO } from '../../hybrid/vector.ts';
import {
  ALL_BLOCKS,
  Mode,
  Motion,
  predictionOf,
  usesDirection,
  type Macroblocks,
  type Prediction,
} from '../macroblocks.ts';
import { blockSyntaxOf, readDcDifference, readLevels, type BlockSyntax } from './block-layer.ts';
import { MARKER } from './header-elements.ts';
import * as E from './macroblock-elements.ts';
import { SliceState } from './slice-state.ts';
import { readVectors } from './vector-code.ts';

export class MacroblockReader {
  readonly state: SliceState;
  private readonly intra: BlockSyntax;
  private readonly inter: BlockSyntax;
  private readonly still: Prediction;

  constructor(
    private readonly macroblocks: Macroblocks,
    private readonly ledger: BitLedger,
  ) {
    const { header, sameParity } = macroblocks;
    this.state = new SliceState(header);
    this.intra = blockSyntaxOf(header, true);
    this.inter = blockSyntaxOf(header, false);
    this.still = predictionOf(Mode.forward, ZERO, ZERO, sameParity);
  }

  read(input: CodeWordReader, index: number): void {
    const { macroblocks, state, ledger } = this;
    const { header } = macroblocks;
    const typeCode = E.TYPE_CODES[header.type];
    const { mode, hasPattern, hasQuantiser } = typeCode.types[input.read(typeCode.element)];
    const isIntra = mode === Mode.intra;
    macroblocks.set(index, this.still);
    if (mode !== E.NO_VECTOR) macroblocks.modes[index] = mode;
    if (mode & Mode.both) macroblocks.motions[index] = this.readMotion(input);
    if (header.hasFieldModes && (isIntra || hasPattern)) macroblocks.fieldDct[index] = input.read(E.DCT_TYPE);
    if (hasQuantiser) state.quantiser = readQuantiser(input, E.QUANTISER);
    macroblocks.quantisers[index] = state.quantiser;
    ledger.charge(Account.mode, input.position);

    const conceals = isIntra && header.hasConcealmentVectors;
    if (conceals || usesDirection(mode, 0)) readVectors(input, state, macroblocks, index, 0);
    if (usesDirection(mode, 1)) readVectors(input, state, macroblocks, index, 1);
    if (conceals) input.expect(MARKER, 1);
    ledger.charge(Account.motion, input.position);
    state.pass(index, macroblocks.modes[index], conceals || (mode & Mode.both) !== 0);

    macroblocks.patterns[index] = isIntra ? ALL_BLOCKS : hasPattern ? input.read(E.PATTERN) : 0;
    ledger.charge(Account.mode, input.position);
    for (let block = 0; block < BLOCKS; block++) {
      if (macroblocks.isCoded(index, block)) this.readBlock(input, index, block, isIntra);
    }
  }

  private readMotion(input: CodeWordReader): number {
    const { structure, hasFieldModes, type } = this.macroblocks.header;
    const motion =
      structure !== 'frame'
        ? input.read(E.FIELD_MOTION)
        : hasFieldModes
          ? input.read(E.FRAME_MOTION)
          : Motion.single;
    if (motion === Motion.dualPrime && type === 'B') throw new InputError('a B picture uses dual prime');
    return motion;
  }

  private readBlock(input: CodeWordReader, index: number, block: number, isIntra: boolean): void {
    const { macroblocks, state } = this;
    const { levels } = macroblocks;
    const start = macroblocks.levelsAt(index, block);
    input.log?.moveTo(index, block);
    levels.fill(0, start, start + BLOCK_AREA);
    if (isIntra) {
      const level = state.predictedDc(block) + readDcDifference(input, block);
      if (level >> macroblocks.header.dcPrecision !== 0) throw new InputError('a DC level is out of range');
      state.setDc(block, (levels[start] = level));
    }
    readLevels(input, isIntra ? this.intra : this.inter, levels, start);
    this.ledger.charge(accountOfBlock(block), input.position);
  }
}
