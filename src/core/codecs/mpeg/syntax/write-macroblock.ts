/** One macroblock (H.262, 6.2.5). It is skipped, or sent without its vector, wherever the syntax allows. */
import { BLOCKS } from '../../hybrid/layout.ts';
import type { SymbolWriter, SyntaxElement } from '../../hybrid/syntax/element.ts';
import { Account, type BitLedger } from '../../hybrid/syntax/ledger.ts';
import { ZERO, type Vector } from '../../hybrid/vector.ts';
import { Mode, Motion, usesDirection, type Macroblocks } from '../macroblocks.ts';
import { writeDcDifference } from './block-layer.ts';
import { MARKER } from './header-elements.ts';
import * as E from './macroblock-elements.ts';
import type { SliceState } from './slice-state.ts';
import { writeVectors } from './vector-code.ts';

/** A slice also opens after a lost macroblock and, in MPEG-2, with every row. */
export function opensSlice({ opensSlice, modes, columns, header }: Macroblocks, index: number): boolean {
  if (index === 0 || opensSlice[index] === 1 || modes[index - 1] === Mode.lost) return true;
  return header.sequence.version === 2 && index % columns === 0;
}

function closesSlice(macroblocks: Macroblocks, index: number): boolean {
  const next = index + 1;
  return next === macroblocks.count || macroblocks.modes[next] === Mode.lost || opensSlice(macroblocks, next);
}

/** Whether a direction, if it is used at all, has this one vector, into a field like the picture's own. */
function keepsTo(macroblocks: Macroblocks, index: number, direction: number, vector: Vector): boolean {
  if (!usesDirection(macroblocks.modes[index], direction)) return true;
  return (
    macroblocks.motions[index] === Motion.single &&
    macroblocks.vectorAt(index, direction) === vector &&
    macroblocks.fieldAt(index, direction) === (macroblocks.sameParity & 1)
  );
}

function isStill(macroblocks: Macroblocks, index: number): boolean {
  return (
    macroblocks.header.type === 'P' &&
    macroblocks.modes[index] === Mode.forward &&
    keepsTo(macroblocks, index, 0, ZERO)
  );
}

function canSkip(state: SliceState, macroblocks: Macroblocks, index: number): boolean {
  if (macroblocks.patterns[index] !== 0 || opensSlice(macroblocks, index) || closesSlice(macroblocks, index))
    return false;
  if (macroblocks.header.type === 'P') return isStill(macroblocks, index);
  return (
    macroblocks.modes[index] === state.mode &&
    keepsTo(macroblocks, index, 0, state.vectors[0]) &&
    keepsTo(macroblocks, index, 1, state.vectors[2])
  );
}

/** Writes all that comes before the blocks, which is nothing for a macroblock that can be skipped. */
export function writeMacroblockHead(
  output: SymbolWriter,
  state: SliceState,
  macroblocks: Macroblocks,
  index: number,
  ledger?: BitLedger,
): void {
  if (canSkip(state, macroblocks, index)) return state.skip();
  const { header } = macroblocks;
  let skipped = index - state.last - 1;
  for (; skipped >= E.LONGEST_INCREMENT; skipped -= E.LONGEST_INCREMENT)
    output.write(E.ADDRESS, E.ADDRESS_ESCAPE);
  output.write(E.ADDRESS, skipped);

  const pattern = macroblocks.patterns[index];
  const mode = pattern !== 0 && isStill(macroblocks, index) ? E.NO_VECTOR : macroblocks.modes[index];
  const isIntra = mode === Mode.intra;
  const hasMotion = (mode & Mode.both) !== 0;
  const hasPattern = pattern !== 0 && !isIntra;
  const hasQuantiser = pattern !== 0 && macroblocks.quantisers[index] !== state.quantiser;
  const typeCode = E.TYPE_CODES[header.type];
  output.write(typeCode.element, typeCode.symbolOf(mode, hasPattern, hasQuantiser));
  if (hasMotion && header.structure !== 'frame') output.write(E.FIELD_MOTION, macroblocks.motions[index]);
  if (hasMotion && header.hasFieldModes) output.write(E.FRAME_MOTION, macroblocks.motions[index]);
  if (pattern !== 0 && header.hasFieldModes) output.write(E.DCT_TYPE, macroblocks.fieldDct[index]);
  if (hasQuantiser) output.write(E.QUANTISER, (state.quantiser = macroblocks.quantisers[index]));
  ledger?.charge(Account.mode, output.position);

  const conceals = isIntra && header.hasConcealmentVectors;
  if (conceals || usesDirection(mode, 0)) writeVectors(output, state, macroblocks, index, 0);
  if (usesDirection(mode, 1)) writeVectors(output, state, macroblocks, index, 1);
  if (conceals) output.write(MARKER, 1);
  ledger?.charge(Account.motion, output.position);
  state.pass(index, macroblocks.modes[index], conceals || hasMotion);

  if (hasPattern) output.write(E.PATTERN, pattern);
  ledger?.charge(Account.mode, output.position);
}

export function writeDcLevel(output: SymbolWriter, state: SliceState, block: number, level: number): void {
  writeDcDifference(output, block, level - state.predictedDc(block));
  state.setDc(block, level);
}

/** Counts the bits that a writer would take. */
class BitCounter implements SymbolWriter {
  position = 0;

  write(element: SyntaxElement, symbol: number): void {
    this.position += element.code.lengthOf(symbol);
  }
}

const counter = new BitCounter();

/** The bits of a macroblock that depend on those before it: all but its runs and levels. It moves `state` past it. */
export function contextBits(state: SliceState, macroblocks: Macroblocks, index: number): number {
  counter.position = 0;
  if (opensSlice(macroblocks, index))
    state.open(index - (index % macroblocks.columns), macroblocks.quantisers[index]);
  writeMacroblockHead(counter, state, macroblocks, index);
  for (let block = 0; block < BLOCKS && macroblocks.modes[index] === Mode.intra; block++)
    writeDcLevel(counter, state, block, macroblocks.levels[macroblocks.levelsAt(index, block)]);
  return counter.position;
}
