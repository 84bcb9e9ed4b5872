/**
 * A motion vector in half pixels, packed into one integer so that inner loops allocate nothing.
 * Packed vectors add, subtract and compare as plain numbers do.
 */
export type Vector = number;

export const ZERO: Vector = 0;

/** The largest magnitude of a component that packs safely. */
export const LONGEST_COMPONENT = 8191;

export function vectorOf(x: number, y: number): Vector {
  return (y << 16) + x;
}

export function xOf(vector: Vector): number {
  return (vector << 16) >> 16;
}

export function yOf(vector: Vector): number {
  return (vector + 0x8000) >> 16;
}

function median(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** The median of each component. */
export function medianVector(a: Vector, b: Vector, c: Vector): Vector {
  return vectorOf(median(xOf(a), xOf(b), xOf(c)), median(yOf(a), yOf(b), yOf(c)));
}
