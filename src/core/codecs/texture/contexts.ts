/** The contexts in which the levels of a block are coded, and what is believed of them before any has been seen. */
import type { BitModels } from '../../entropy/binary.ts';
import { createNumberModels } from '../../entropy/two-way.ts';

/** Bands of frequency, and classes of how large the levels just above in frequency are. */
const BANDS = 4;
const CROWDS = 6;
/** Where the last level lies is sent as one of these ranges of the scan, and its place within it. */
export const LAST_RANGES: readonly number[] = [0, 1, 2, 3, 4, 6, 10, 14, 22, 30, 46, 78];
/** Blocks of up to 8, up to 32 and up to 64 coefficients. */
const SIZES = 3;
/** The situations that a caller may tell apart for the flag that says whether a block has any level. */
const SITUATIONS = 8;

const ANY = 0;
export const LAST = ANY + SIZES * SITUATIONS;
const NOT_ZERO = LAST + SIZES * LAST_RANGES.length;
const ABOVE_ONE = NOT_ZERO + BANDS * CROWDS;
export const ABOVE_TWO = ABOVE_ONE + 2 * CROWDS;

const NOT_ZERO_CHANCES = [
  [0.5, 0.55, 0.65, 0.72, 0.8, 0.88],
  [0.3, 0.4, 0.5, 0.6, 0.7, 0.82],
  [0.17, 0.3, 0.42, 0.52, 0.63, 0.78],
  [0.12, 0.24, 0.36, 0.47, 0.58, 0.74],
].flat();
const ABOVE_ONE_CHANCES = [
  [0.15, 0.25, 0.35, 0.45, 0.56, 0.75],
  [0.04, 0.11, 0.19, 0.28, 0.4, 0.62],
].flat();
const ABOVE_TWO_CHANCES = [0.15, 0.2, 0.27, 0.33, 0.42, 0.62];
const TRUST = 16;

export interface LevelModels {
  readonly flags: BitModels;
  /** For what a magnitude has above two. */
  readonly rest: BitModels;
}

/** Counts as if `trust` decisions had been seen with these chances of a 1. */
function believed(chances: readonly number[], trust: number): number[] {
  return chances.flatMap((chance) => [Math.round(trust * (1 - chance)), Math.round(trust * chance)]);
}

/** Keep one set for each kind of block whose statistics differ: intra or not, luma or chroma. */
export function createLevelModels(): LevelModels {
  const repeated = (count: number, chance: number): number[] => new Array<number>(count).fill(chance);
  const flags = Uint16Array.of(
    ...believed(repeated(LAST - ANY, 0.5), 0),
    ...believed(repeated(NOT_ZERO - LAST, 0.75), 4),
    ...believed([...NOT_ZERO_CHANCES, ...ABOVE_ONE_CHANCES, ...ABOVE_TWO_CHANCES], TRUST),
  );
  return { flags, rest: createNumberModels(2) };
}

export function sizeClass(coefficients: number): number {
  return coefficients > 32 ? 2 : coefficients > 8 ? 1 : 0;
}

export function anyContext(coefficients: number, situation: number): number {
  return ANY + SITUATIONS * sizeClass(coefficients) + situation;
}

const BAND_OF: Uint8Array = Uint8Array.from({ length: 64 }, (_, at) => {
  const diagonal = (at >> 3) + (at & 7);
  return diagonal === 0 ? 0 : diagonal < 3 ? 1 : diagonal < 6 ? 2 : 3;
});

const CROWD_OF_SUM = [0, 1, 2, 3, 4, 4, 4];
const STRIDE = 10;

/** Levels are coded from the highest frequency down, each in the light of five neighbours that came before it. */
export class Neighbourhood {
  private readonly magnitudes = new Uint8Array(STRIDE * STRIDE);

  clear(): void {
    this.magnitudes.fill(0);
  }

  note(at: number, magnitude: number): void {
    this.magnitudes[at + 2 * (at >> 3)] = Math.min(magnitude, CROWD_OF_SUM.length);
  }

  crowdAt(at: number): number {
    const { magnitudes: near } = this;
    const i = at + 2 * (at >> 3);
    const sum = near[i + 1] + near[i + 2] + near[i + STRIDE] + near[i + STRIDE + 1] + near[i + 2 * STRIDE];
    return sum < CROWD_OF_SUM.length ? CROWD_OF_SUM[sum] : CROWDS - 1;
  }
}

export function notZeroContext(at: number, crowd: number): number {
  return NOT_ZERO + CROWDS * BAND_OF[at] + crowd;
}

export function aboveOneContext(at: number, crowd: number): number {
  return ABOVE_ONE + CROWDS * (BAND_OF[at] >> 1) + crowd;
}

export function restContext(crowd: number): number {
  return crowd === CROWDS - 1 ? 1 : 0;
}
