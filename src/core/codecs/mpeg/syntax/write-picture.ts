/** From macroblocks to the slices of a picture. Lost macroblocks are left out. */
import type { BitsByKind } from '../../../method/codec.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import type { CodeWordWriter } from '../../hybrid/syntax/code-words.ts';
import { accountOfBlock, BitLedger } from '../../hybrid/syntax/ledger.ts';
import { Mode, type Macroblocks } from '../macroblocks.ts';
import { blockSyntaxOf, writeLevels, type BlockSyntax } from './block-layer.ts';
import { EXTRA_BIT, StartCode } from './header-elements.ts';
import { QUANTISER, ROW_EXTENSION, TALLEST_PLAIN_PICTURE } from './macroblock-elements.ts';
import { SliceState } from './slice-state.ts';
import { writeStartCode } from './write-headers.ts';
import { opensSlice, writeDcLevel, writeMacroblockHead } from './write-macroblock.ts';

export class SliceWriter {
  readonly state: SliceState;
  private readonly ledger = new BitLedger();
  private readonly intra: BlockSyntax;
  private readonly inter: BlockSyntax;

  constructor(
    readonly output: CodeWordWriter,
    private readonly macroblocks: Macroblocks,
  ) {
    const { header } = macroblocks;
    this.state = new SliceState(header);
    this.intra = blockSyntaxOf(header, true);
    this.inter = blockSyntaxOf(header, false);
  }

  /** Writes a macroblock, after a slice header if one is due. Call it for each in turn. */
  write(index: number): void {
    const { output, state, macroblocks, ledger } = this;
    const { modes, levels } = macroblocks;
    if (modes[index] === Mode.lost) return;
    if (opensSlice(macroblocks, index)) this.openSlice(index);
    writeMacroblockHead(output, state, macroblocks, index, ledger);
    const isIntra = modes[index] === Mode.intra;
    for (let block = 0; block < BLOCKS; block++) {
      if (!macroblocks.isCoded(index, block)) continue;
      const start = macroblocks.levelsAt(index, block);
      if (isIntra) writeDcLevel(output, state, block, levels[start]);
      writeLevels(output, isIntra ? this.intra : this.inter, levels, start);
      ledger.charge(accountOfBlock(block), output.position);
    }
  }

  /** Fills the last byte. Gives the bits by kind, with all else in the output as headers. */
  finish(): BitsByKind {
    this.output.bits.align();
    return this.ledger.close(this.output.position)[0];
  }

  private openSlice(index: number): void {
    const { output, macroblocks } = this;
    const row = Math.floor(index / macroblocks.columns);
    const { version, size } = macroblocks.header.sequence;
    const isTall = version === 2 && size.height > TALLEST_PLAIN_PICTURE;
    writeStartCode(output, StartCode.firstSlice + (isTall ? row & 127 : row));
    if (isTall) output.write(ROW_EXTENSION, row >> 7);
    output.write(QUANTISER, macroblocks.quantisers[index]);
    output.write(EXTRA_BIT, 0);
    this.state.open(row * macroblocks.columns, macroblocks.quantisers[index]);
    this.ledger.open(output.position);
  }
}

export function writeSlices(output: CodeWordWriter, macroblocks: Macroblocks): BitsByKind {
  const writer = new SliceWriter(output, macroblocks);
  for (let index = 0; index < macroblocks.count; index++) writer.write(index);
  return writer.finish();
}
