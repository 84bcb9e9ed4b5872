/** Vectors, as differences from the last ones of the slice (H.262, 6.2.5.2 and 7.6.3). */
import type { SymbolReader, SymbolWriter } from '../../hybrid/syntax/element.ts';
import { vectorOf, xOf, yOf } from '../../hybrid/vector.ts';
import { Motion, VECTORS, type Macroblocks } from '../macroblocks.ts';
import {
  DUAL_PRIME,
  FIELD_SELECT,
  LARGEST_MOTION_CODE,
  MOTION_CODE,
  MOTION_RESIDUALS,
  partsOf,
} from './macroblock-elements.ts';
import type { SliceState } from './slice-state.ts';

/** Components, and their differences, count modulo the range of the f_code: from −16·2^(f−1) to just below the opposite. */
export function wrapped(value: number, fCode: number): number {
  return (value << (28 - fCode)) >> (28 - fCode);
}

function motionCodeOf(difference: number, fCode: number): number {
  return Math.sign(difference) * (((Math.abs(difference) - 1) >> (fCode - 1)) + 1);
}

export function differenceBits(difference: number, fCode: number): number {
  const sent = wrapped(difference, fCode);
  return sent === 0
    ? 1
    : MOTION_CODE.code.lengthOf(motionCodeOf(sent, fCode) + LARGEST_MOTION_CODE) + fCode - 1;
}

function writeComponent(output: SymbolWriter, value: number, predicted: number, fCode: number): void {
  const difference = wrapped(value - predicted, fCode);
  if (difference === 0) return output.write(MOTION_CODE, LARGEST_MOTION_CODE);
  output.write(MOTION_CODE, motionCodeOf(difference, fCode) + LARGEST_MOTION_CODE);
  if (fCode > 1)
    output.write(MOTION_RESIDUALS[fCode - 1], (Math.abs(difference) - 1) & ((1 << (fCode - 1)) - 1));
}

function readComponent(input: SymbolReader, predicted: number, fCode: number): number {
  const code = input.read(MOTION_CODE) - LARGEST_MOTION_CODE;
  if (code === 0 || fCode === 1) return wrapped(predicted + code, fCode);
  const magnitude = ((Math.abs(code) - 1) << (fCode - 1)) + input.read(MOTION_RESIDUALS[fCode - 1]) + 1;
  return wrapped(predicted + Math.sign(code) * magnitude, fCode);
}

function namesItsField({ header }: Macroblocks, motion: number): boolean {
  return motion === Motion.paired || (motion === Motion.single && header.structure !== 'frame');
}

/** 1 for a vector that counts the lines of a field, while its predictor counts those of the frame. */
function lineShift({ header }: Macroblocks, motion: number): number {
  return header.structure === 'frame' && motion !== Motion.single ? 1 : 0;
}

export function readVectors(
  input: SymbolReader,
  state: SliceState,
  macroblocks: Macroblocks,
  index: number,
  direction: number,
): void {
  const { header, vectors, fields } = macroblocks;
  const motion = macroblocks.motions[index];
  const isDual = motion === Motion.dualPrime;
  const whole = header.fullPel[direction] ? 1 : 0;
  const shift = lineShift(macroblocks, motion);
  for (let part = 0; part < partsOf(motion); part++) {
    const slot = 2 * direction + part;
    if (namesItsField(macroblocks, motion))
      fields[index] = (fields[index] & ~(1 << slot)) | (input.read(FIELD_SELECT) << slot);
    const predicted = state.vectors[slot];
    const x = readComponent(input, xOf(predicted) >> whole, header.fCodes[2 * direction]) << whole;
    const across = isDual ? input.read(DUAL_PRIME) - 1 : 0;
    const y =
      readComponent(input, yOf(predicted) >> (whole + shift), header.fCodes[2 * direction + 1]) << whole;
    if (isDual) vectors[VECTORS * index + slot + 1] = vectorOf(across, input.read(DUAL_PRIME) - 1);
    vectors[VECTORS * index + slot] = vectorOf(x, y);
    state.vectors[slot] = vectorOf(x, y << shift);
  }
  if (motion !== Motion.paired) state.vectors[2 * direction + 1] = state.vectors[2 * direction];
}

export function writeVectors(
  output: SymbolWriter,
  state: SliceState,
  macroblocks: Macroblocks,
  index: number,
  direction: number,
): void {
  const { header } = macroblocks;
  const motion = macroblocks.motions[index];
  const isDual = motion === Motion.dualPrime;
  const whole = header.fullPel[direction] ? 1 : 0;
  const shift = lineShift(macroblocks, motion);
  for (let part = 0; part < partsOf(motion); part++) {
    const slot = 2 * direction + part;
    if (namesItsField(macroblocks, motion))
      output.write(FIELD_SELECT, macroblocks.fieldAt(index, direction, part));
    const predicted = state.vectors[slot];
    const vector = macroblocks.vectorAt(index, direction, part);
    writeComponent(output, xOf(vector) >> whole, xOf(predicted) >> whole, header.fCodes[2 * direction]);
    if (isDual) output.write(DUAL_PRIME, xOf(macroblocks.vectorAt(index, direction, 1)) + 1);
    writeComponent(
      output,
      yOf(vector) >> whole,
      yOf(predicted) >> (whole + shift),
      header.fCodes[2 * direction + 1],
    );
    if (isDual) output.write(DUAL_PRIME, yOf(macroblocks.vectorAt(index, direction, 1)) + 1);
    state.vectors[slot] = vectorOf(xOf(vector), yOf(vector) << shift);
  }
  if (motion !== Motion.paired) state.vectors[2 * direction + 1] = state.vectors[2 * direction];
}
