/**
 * The shape-adaptive wavelet transform by lifting (Hu, sections 6.2 and 6.3). Each run of object samples is
 * transformed alone, so an object has exactly as many coefficients as pixels. The low band keeps the picture's scale,
 * and is a smaller picture as it stands; `Subband.gain` says how much an error in each band weighs.
 */
import type { Rect, Size } from '../picture/geometry.ts';
import type { Mask } from '../picture/mask.ts';
import { createPlane } from '../picture/picture.ts';
import { createRaster, type Raster } from '../picture/raster.ts';
import { liftLine, slotOf, synthesisGains, unliftLine, type WaveletFilter } from './wavelet-lifting.ts';

/** The first letter is the filter across, and the second the filter down. */
export type Orientation = 'LL' | 'HL' | 'LH' | 'HH';

export interface Subband extends Rect {
  readonly orientation: Orientation;
  /** 1 is the finest. */
  readonly level: number;
  /** The norm of the picture that one coefficient of 1 makes. */
  readonly gain: number;
}

/** All that follows from an object's mask, and so is known to a decoder. */
export interface WaveletShape extends Size {
  readonly filter: WaveletFilter;
  readonly levels: number;
  /** From coarse to fine: LL, and then HL, LH and HH of each level. */
  readonly subbands: readonly Subband[];
  /** The mask before each level's rows and before its columns. */
  readonly passes: readonly Mask[];
  /** Where the coefficients lie, with the low band at the top left. */
  readonly inside: Mask;
}

/** The size of the low band after `levels` halvings. */
export function reducedSize({ width, height }: Size, levels: number): Size {
  return { width: ((width - 1) >> levels) + 1, height: ((height - 1) >> levels) + 1 };
}

interface Lines {
  readonly count: number;
  readonly length: number;
  /** From one line to the next, and from one sample to the next. */
  readonly pitch: number;
  readonly step: number;
}

/** Even passes go along the rows of a level's low band, and odd ones down its columns. */
function linesOf(size: Size, pass: number): Lines {
  const { width, height } = reducedSize(size, pass >> 1);
  return pass % 2 === 0
    ? { count: height, length: width, pitch: size.width, step: 1 }
    : { count: width, length: height, pitch: 1, step: size.width };
}

function subbandsOf(size: Size, filter: WaveletFilter, levels: number): Subband[] {
  const gains = synthesisGains(filter, levels);
  const lowest = gains[levels - 1].low;
  const subbands: Subband[] = [
    { x: 0, y: 0, ...reducedSize(size, levels), orientation: 'LL', level: levels, gain: lowest * lowest },
  ];
  for (let level = levels; level >= 1; level--) {
    const { width: x, height: y } = reducedSize(size, level);
    const whole = reducedSize(size, level - 1);
    const [width, height] = [whole.width - x, whole.height - y];
    const { low, high } = gains[level - 1];
    subbands.push(
      { x, y: 0, width, height: y, orientation: 'HL', level, gain: low * high },
      { x: 0, y, width: x, height, orientation: 'LH', level, gain: low * high },
      { x, y, width, height, orientation: 'HH', level, gain: high * high },
    );
  }
  return subbands;
}

export function waveletShape(mask: Mask, filter: WaveletFilter, levels: number): WaveletShape {
  const { width, height } = mask;
  const isFull = !mask.data.includes(0);
  const passes: Mask[] = [];
  let inside = mask;
  for (let pass = 0; pass < 2 * levels; pass++) {
    passes.push(inside);
    if (!isFull) inside = splitMask(inside, linesOf(mask, pass));
  }
  return { width, height, filter, levels, subbands: subbandsOf(mask, filter, levels), passes, inside };
}

function splitMask(mask: Mask, { count, length, pitch, step }: Lines): Mask {
  const split = createPlane(mask);
  split.data.set(mask.data);
  for (let line = 0; line < count; line++) {
    for (let i = 0; i < length; i++) split.data[line * pitch + i * step] = 0;
    forEachRun(mask.data, line * pitch, step, length, (start, end) => {
      for (let i = start; i < end; i++) split.data[line * pitch + slotOf(i, end - start, length) * step] = 1;
    });
  }
  return split;
}

function forEachRun(
  mask: Uint8Array,
  origin: number,
  step: number,
  length: number,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0; start < length; start++) {
    let end = start;
    while (end < length && mask[origin + end * step]) end++;
    if (end > start) visit(start, end);
    start = end;
  }
}

/** The coefficients of the object in `raster`. They are 0 outside `shape.inside`. */
export function forwardWavelet(raster: Raster, shape: WaveletShape): Raster {
  const data = raster.data.slice();
  const samples = new Float64Array(Math.max(shape.width, shape.height));
  shape.passes.forEach((mask, pass) => {
    const { count, length, pitch, step } = linesOf(shape, pass);
    let origin = 0;
    const transformRun = (start: number, end: number): void => {
      liftLine(samples, start, end, shape.filter);
      for (let i = start; i < end; i++) data[origin + slotOf(i, end - start, length) * step] = samples[i];
    };
    for (let line = 0; line < count; line++, origin += pitch) {
      takeLine(data, origin, step, length, samples);
      forEachRun(mask.data, origin, step, length, transformRun);
    }
  });
  return { width: shape.width, height: shape.height, data };
}

/** The object again, and 0 around it. With `halvings`, the finest levels are left out and the result is smaller. */
export function inverseWavelet(coefficients: Raster, shape: WaveletShape, halvings = 0): Raster {
  const data = coefficients.data.slice();
  const slots = new Float64Array(Math.max(shape.width, shape.height));
  const samples = new Float64Array(slots.length);
  for (let pass = shape.passes.length - 1; pass >= 2 * halvings; pass--) {
    const { count, length, pitch, step } = linesOf(shape, pass);
    let origin = 0;
    const restoreRun = (start: number, end: number): void => {
      for (let i = start; i < end; i++) samples[i] = slots[slotOf(i, end - start, length)];
      unliftLine(samples, start, end, shape.filter);
      for (let i = start; i < end; i++) data[origin + i * step] = samples[i];
    };
    for (let line = 0; line < count; line++, origin += pitch) {
      if (takeLine(data, origin, step, length, slots))
        forEachRun(shape.passes[pass].data, origin, step, length, restoreRun);
    }
  }
  if (halvings === 0) return { width: shape.width, height: shape.height, data };
  const low = createRaster(reducedSize(shape, halvings));
  for (let y = 0; y < low.height; y++)
    low.data.set(data.subarray(y * shape.width, y * shape.width + low.width), y * low.width);
  return low;
}

/** Moves a line into `line`, and leaves zeros. False if it held nothing else. */
function takeLine(
  data: Float32Array,
  origin: number,
  step: number,
  length: number,
  line: Float64Array,
): boolean {
  let isUsed = false;
  for (let i = 0, at = origin; i < length; i++, at += step) {
    line[i] = data[at];
    if (data[at] !== 0) isUsed = true;
    data[at] = 0;
  }
  return isUsed;
}
