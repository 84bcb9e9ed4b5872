/**
 * The shape-adaptive DCT of Sikora and Makai (Mulroy, section 5.3.2), in its orthonormal form. The pixels of each
 * column of an 8×8 block move to the top and take a DCT of their own number; then the same is done with the rows.
 */
import { heap, kernels } from '../kernels/kernels.ts';
import type { Mask } from '../picture/mask.ts';
import { BLOCK_AREA, BLOCK_SIDE } from './dct.ts';

/** Which pixels of a block belong to an object. Both maps have 64 values of 0 or 1, in raster order. */
export interface BlockShape {
  readonly area: number;
  readonly inside: Uint8Array;
  /** Where values lie once the columns have moved up, and once the rows have moved left too. */
  readonly raised: Uint8Array;
  readonly hasCoefficient: Uint8Array;
}

/** For each length N from 1 to 8, cos(kπ/2N) for k below N. */
// prettier-ignore
const COSINES = [
  [1],
  [1, 0.707106781186548],
  [1, 0.866025403784439, 0.5],
  [1, 0.923879532511287, 0.707106781186548, 0.38268343236509],
  [1, 0.951056516295154, 0.809016994374947, 0.587785252292473, 0.309016994374947],
  [1, 0.965925826289068, 0.866025403784439, 0.707106781186548, 0.5, 0.258819045102521],
  [1, 0.974927912181824, 0.900968867902419, 0.78183148246803, 0.623489801858734, 0.433883739117558, 0.222520933956314],
  [1, 0.98078528040323, 0.923879532511287, 0.831469612302545, 0.707106781186548, 0.555570233019602, 0.38268343236509, 0.195090322016128],
];

function cosine(k: number, length: number): number {
  const angle = k % (4 * length);
  if (angle > 2 * length) return cosine(4 * length - angle, length);
  if (angle > length) return -cosine(2 * length - angle, length);
  return angle === length ? 0 : COSINES[length - 1][angle];
}

/** At 64·length + 8·frequency + sample. */
const BASES = Float64Array.from({ length: 9 * BLOCK_AREA }, (_, i) => {
  const [length, frequency, sample] = [i >> 6, (i >> 3) & 7, i & 7];
  if (frequency >= length || sample >= length) return 0;
  return Math.sqrt((frequency === 0 ? 1 : 2) / length) * cosine(frequency * (2 * sample + 1), length);
});

const ALL = new Uint8Array(BLOCK_AREA).fill(1);
const NONE = new Uint8Array(BLOCK_AREA);
export const FULL_SHAPE: BlockShape = { area: BLOCK_AREA, inside: ALL, raised: ALL, hasCoefficient: ALL };
const EMPTY_SHAPE: BlockShape = { area: 0, inside: NONE, raised: NONE, hasCoefficient: NONE };

const seen = new Uint8Array(BLOCK_AREA);

/** The part of `mask` in the block whose corner is (left, top). What overhangs the mask is outside. */
export function blockShape({ width, height, data }: Mask, left: number, top: number): BlockShape {
  let area = 0;
  for (let y = top, i = 0; y < top + BLOCK_SIDE; y++) {
    const isInRows = y >= 0 && y < height;
    for (let x = left; x < left + BLOCK_SIDE; x++, i++) {
      seen[i] = isInRows && x >= 0 && x < width && data[y * width + x] ? 1 : 0;
      area += seen[i];
    }
  }
  if (area === 0) return EMPTY_SHAPE;
  if (area === BLOCK_AREA) return FULL_SHAPE;
  const raised = packed(seen, 1, BLOCK_SIDE);
  return { area, inside: seen.slice(), raised, hasCoefficient: packed(raised, BLOCK_SIDE, 1) };
}

/** Lines start `across` apart, and their values lie `along` apart. */
function packed(map: Uint8Array, across: number, along: number): Uint8Array {
  const result = new Uint8Array(BLOCK_AREA);
  for (let start = 0; start < BLOCK_SIDE * across; start += across) {
    for (let i = 0, length = 0; i < BLOCK_SIDE; i++) {
      if (map[start + i * along]) result[start + length++ * along] = 1;
    }
  }
  return result;
}

const work = new Float64Array(BLOCK_AREA);
const line = new Float64Array(BLOCK_SIDE);

/** Moves the values that `map` marks to the start of their lines, and transforms each line at its own length. */
function forwardLines(map: Uint8Array, across: number, along: number, moved?: Float64Array): void {
  for (let start = 0; start < BLOCK_SIDE * across; start += across) {
    let length = 0;
    for (let i = 0, at = start; i < BLOCK_SIDE; i++, at += along) {
      if (map[at]) line[length++] = work[at];
      work[at] = 0;
    }
    for (let k = 0, basis = length * BLOCK_AREA; k < length; k++, basis += BLOCK_SIDE) {
      let sum = 0;
      for (let i = 0; i < length; i++) sum += BASES[basis + i] * line[i];
      work[start + k * along] = sum;
      if (moved) moved[start + k * along] = line[k];
    }
  }
}

function inverseLines(map: Uint8Array, across: number, along: number): void {
  for (let start = 0; start < BLOCK_SIDE * across; start += across) {
    let length = 0;
    for (let i = 0, at = start; i < BLOCK_SIDE; i++, at += along) {
      line[i] = work[at];
      length += map[at];
    }
    for (let i = 0, at = start, basis = length * BLOCK_AREA; i < BLOCK_SIDE; i++, at += along) {
      let sum = 0;
      if (map[at]) {
        for (let k = 0; k < length; k++) sum += BASES[basis + k * BLOCK_SIDE] * line[k];
        basis++;
      }
      work[at] = sum;
    }
  }
}

function meanInside(values: ArrayLike<number>, { inside, area }: BlockShape): number {
  let sum = 0;
  for (let i = 0; i < BLOCK_AREA; i++) sum += inside[i] * values[i];
  return sum / area;
}

function applyKernel(kernel: (blocks: number, count: number) => void, block: Int16Array): void {
  heap.scope(() => {
    const address = heap.allocate(2 * BLOCK_AREA);
    const values = heap.int16(address, BLOCK_AREA);
    values.set(block);
    kernel(address, 1);
    block.set(values);
  });
}

/** The block after each of the four steps of Mulroy's Figure 5.9. */
export interface SaDctSteps {
  readonly raised: Float64Array;
  readonly columns: Float64Array;
  readonly shifted: Float64Array;
  readonly coefficients: Float64Array;
}

export function createSaDctSteps(): SaDctSteps {
  const [raised, columns, shifted, coefficients] = [0, 1, 2, 3].map(() => new Float64Array(BLOCK_AREA));
  return { raised, columns, shifted, coefficients };
}

/**
 * Replaces 64 samples by their rounded coefficients, one for each pixel of the shape, and zeros elsewhere.
 * A flat area leaks into the higher coefficients, since its columns differ in length. `meanApart` prevents that: the
 * mean is taken out first, and eight times it stands in for the DC, as in a full block (the ΔDC-SA-DCT).
 */
export function forwardSaDct(
  block: Int16Array,
  shape: BlockShape,
  meanApart = false,
  steps?: SaDctSteps,
): void {
  if (shape.area === BLOCK_AREA && !steps) return applyKernel(kernels.forwardDct, block);
  const mean = meanApart && shape.area > 0 ? meanInside(block, shape) : 0;
  for (let i = 0; i < BLOCK_AREA; i++) work[i] = block[i] - mean;
  forwardLines(shape.inside, 1, BLOCK_SIDE, steps?.raised);
  steps?.columns.set(work);
  forwardLines(shape.raised, BLOCK_SIDE, 1, steps?.shifted);
  if (meanApart) work[0] = BLOCK_SIDE * mean;
  steps?.coefficients.set(work);
  for (let i = 0; i < BLOCK_AREA; i++) block[i] = Math.round(work[i]);
}

/** Replaces 64 coefficients by the rounded samples of the shape, and zeros outside it. */
export function inverseSaDct(block: Int16Array, shape: BlockShape, meanApart = false): void {
  if (shape.area === BLOCK_AREA) return applyKernel(kernels.inverseDct, block);
  const mean = meanApart ? block[0] / BLOCK_SIDE : 0;
  work.set(block);
  if (meanApart) work[0] = 0;
  inverseLines(shape.raised, BLOCK_SIDE, 1);
  if (meanApart) restoreDc(shape);
  inverseLines(shape.inside, 1, BLOCK_SIDE);
  for (let i = 0; i < BLOCK_AREA; i++) block[i] = shape.inside[i] * Math.round(work[i] + mean);
}

/** The DC that gave way to the mean adds alike to the DCs of all columns: as much as makes the samples sum to zero. */
function restoreDc({ inside }: BlockShape): void {
  let sum = 0;
  let weights = 0;
  for (let x = 0; x < BLOCK_SIDE; x++) {
    let length = 0;
    for (let at = x; at < BLOCK_AREA; at += BLOCK_SIDE) length += inside[at];
    sum += Math.sqrt(length) * work[x];
    weights += Math.sqrt(length);
  }
  if (weights > 0) for (let x = 0; x < BLOCK_SIDE; x++) work[x] -= sum / weights;
}
