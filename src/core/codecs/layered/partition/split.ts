/** Data partitioning (textbook, 16.2.2.6): the levels from a breakpoint on leave an MPEG-2 picture, and are sent apart. */
import { BitWriter } from '../../../entropy/bits.ts';
import { BLOCK_AREA } from '../../../transform/dct.ts';
import { ZIGZAG } from '../../../transform/scan.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import { patternBit } from '../../hybrid/macroblocks.ts';
import { CodeWordWriter } from '../../hybrid/syntax/code-words.ts';
import { Mode, type Macroblocks } from '../../mpeg/macroblocks.ts';
import { MARKER, PREFIX } from '../../mpeg/syntax/header-elements.ts';
import type { Structure } from '../structure.ts';
import { PARITY, parityOf, Slices } from './slices.ts';
import { LONGEST_STEP, writeToken, type Token } from './tokens.ts';

/** Takes the second partition out of `macroblocks`, and gives its bytes. */
export function splitOff(
  macroblocks: Macroblocks,
  { base, sliceLength, breakpoint, reversible }: Structure,
): Uint8Array {
  const slices = new Slices(base.layout, sliceLength);
  const output = new CodeWordWriter(new BitWriter());
  for (let slice = 0; slice < slices.count; slice++) {
    output.write(PREFIX, 1);
    output.write(slices.number, slice);
    output.write(PARITY, parityOf(slice));
    output.write(MARKER, 1);
    const end = slices.firsts[slice + 1];
    for (let slot = slices.firsts[slice], last = slot - 1; slot <= end; slot++) {
      const tokens = slot < end ? takeLevels(macroblocks, slot, breakpoint) : [];
      if (tokens.length === 0 && slot < end) continue;
      for (let left = slot - last; left > 0; left -= LONGEST_STEP)
        writeToken(output, { step: Math.min(left, LONGEST_STEP), run: 0, level: 0 }, reversible);
      for (const token of tokens) writeToken(output, token, reversible);
      last = slot;
    }
    output.write(MARKER, 1);
    output.bits.align();
  }
  return output.bits.finish();
}

function takeLevels(macroblocks: Macroblocks, slot: number, breakpoint: number): Token[] {
  const [index, block] = [Math.floor(slot / BLOCKS), slot % BLOCKS];
  if (!macroblocks.isCoded(index, block)) return [];
  const levels = macroblocks.levels.subarray(BLOCK_AREA * slot, BLOCK_AREA * (slot + 1));
  const isIntra = macroblocks.modes[index] === Mode.intra;
  const tokens: Token[] = [];
  for (
    let position = Math.max(breakpoint, Number(isIntra)), next = breakpoint;
    position < BLOCK_AREA;
    position++
  ) {
    if (levels[ZIGZAG[position]] === 0) continue;
    tokens.push({ step: 0, run: position - next, level: levels[ZIGZAG[position]] });
    levels[ZIGZAG[position]] = 0;
    next = position + 1;
  }
  if (!isIntra && levels.every((level) => level === 0)) macroblocks.patterns[index] &= ~patternBit(block);
  return tokens;
}

/** Puts the levels of the second partition back, by block. Those of a macroblock whose base is lost are of no use. */
export function merge(
  macroblocks: Macroblocks,
  blocks: ReadonlyMap<number, readonly Token[]>,
  breakpoint: number,
): void {
  for (const [slot, tokens] of blocks) {
    const index = Math.floor(slot / BLOCKS);
    const mode = macroblocks.modes[index];
    if (mode === Mode.lost) continue;
    let position = breakpoint - 1;
    for (const { run, level } of tokens) {
      position += run + 1;
      if (position > 0 || mode !== Mode.intra)
        macroblocks.levels[BLOCK_AREA * slot + ZIGZAG[position]] = level;
    }
    macroblocks.patterns[index] |= patternBit(slot % BLOCKS);
  }
}
