/** Quantiser matrices: the step of each frequency, in sixteenths of the macroblock's quantiser scale. All are in raster order. */
import { InputError } from '../../input-error.ts';

export interface Matrices {
  readonly intra: readonly number[];
  readonly inter: readonly number[];
}

/** What holds unless a stream loads its own (H.262, 6.3.11). */
// prettier-ignore
export const DEFAULT_MATRICES: Matrices = {
  intra: [
     8, 16, 19, 22, 26, 27, 29, 34,
    16, 16, 22, 24, 27, 29, 34, 37,
    19, 22, 26, 27, 29, 34, 34, 38,
    22, 22, 26, 27, 29, 34, 37, 40,
    22, 26, 27, 29, 32, 35, 40, 48,
    26, 27, 29, 32, 35, 40, 48, 58,
    26, 27, 29, 34, 38, 46, 56, 69,
    27, 29, 35, 38, 46, 56, 69, 83,
  ],
  inter: new Array<number>(64).fill(16),
};

function ramp(slope: number): number[] {
  return DEFAULT_MATRICES.inter.map((weight, at) => weight + slope * ((at >> 3) + (at & 7)));
}

export const NAMED_MATRICES: Readonly<Record<keyof Matrices, Readonly<Record<string, readonly number[]>>>> = {
  intra: { default: DEFAULT_MATRICES.intra, flat: ramp(0).with(0, 8), steep: ramp(12).with(0, 8) },
  inter: { default: DEFAULT_MATRICES.inter, ramp: ramp(1), steep: ramp(6) },
};

/** `text` is a name, or 64 numbers. */
export function parseMatrix(kind: keyof Matrices, text: string): readonly number[] {
  const named = NAMED_MATRICES[kind];
  const name = text.trim().toLowerCase();
  if (Object.hasOwn(named, name)) return named[name];
  const words = name.split(/[\s,;]+/).filter(Boolean);
  const rule = `${kind}Matrix must be ${Object.keys(named).join(', ')} or 64 whole numbers from 1 to 255`;
  const wrong = words.find((word) => !/^\d+$/.test(word) || Number(word) < 1 || Number(word) > 255);
  if (wrong !== undefined) throw new InputError(`${rule}, but it has "${wrong}"`);
  if (words.length !== 64) throw new InputError(`${rule}, but it has ${words.length}`);
  // The DC level of an intra block has a step of its own, and the standards fix this entry.
  return kind === 'intra' ? words.map(Number).with(0, 8) : words.map(Number);
}
