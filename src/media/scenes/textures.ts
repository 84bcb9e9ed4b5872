/** Surfaces for generated scenes. Each is a function of position, so it can be sampled anywhere without blur. */

/** Luma, Cb and Cr. */
export type Colour = readonly [number, number, number];
export type Texture = (x: number, y: number) => Colour;

/** A fixed pseudo-random number in [0, 1) for three whole numbers. */
export function hash(a: number, b: number, c: number): number {
  let mixed = Math.imul(a, 0x27d4eb2d) ^ Math.imul(b, 0x165667b1) ^ Math.imul(c, 0x2c1b3c6d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 0x100000000;
}

function ease(t: number): number {
  return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
}

/** Smooth noise from −½ to ½, with features one unit wide. */
function valueNoise(x: number, y: number, seed: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const across = ease(x - left);
  const down = ease(y - top);
  const upper = hash(left, top, seed) * (1 - across) + hash(left + 1, top, seed) * across;
  const lower = hash(left, top + 1, seed) * (1 - across) + hash(left + 1, top + 1, seed) * across;
  return upper * (1 - down) + lower * down - 0.5;
}

/** Detail in every direction and at three scales, which gives a deep minimum. */
export function mottled([luma, cb, cr]: Colour, contrast: number, seed: number): Texture {
  return (x, y) => {
    const detail =
      valueNoise(x / 13, y / 13, seed) +
      0.8 * valueNoise(x / 6, y / 6, seed + 1) +
      0.6 * valueNoise(x / 3, y / 3, seed + 2);
    return [luma + contrast * detail, cb, cr];
  };
}

/** No detail, which gives a flat surface. */
export function flat(colour: Colour): Texture {
  return () => colour;
}

/** One straight edge through the origin, which gives a valley. */
export function straightEdge([luma, cb, cr]: Colour, contrast: number): Texture {
  return (x, y) => [luma + contrast * (ease(0.5 + (0.94 * x + 0.34 * y) / 2.5) - 0.5), cb, cr];
}

/** A chequer that repeats every `period` pixels, which gives several minima. */
export function periodic([luma, cb, cr]: Colour, contrast: number, period: number): Texture {
  const wave = (at: number): number => ease(Math.abs(2 * (at / period - Math.floor(at / period)) - 1)) - 0.5;
  return (x, y) => [luma + contrast * (wave(x) + wave(y)), cb, cr];
}
