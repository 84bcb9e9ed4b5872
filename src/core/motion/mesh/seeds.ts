/** Block matching finds the large motion that a node, which follows the gradient, would never reach. */
import { heap } from '../../kernels/kernels.ts';
import { clamp, type Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Plane } from '../../picture/picture.ts';
import type { Raster } from '../../picture/raster.ts';
import { inPixels } from '../block/field.ts';
import { BlockMatcher } from '../block/matcher.ts';
import type { Surface } from '../block/surface.ts';
import type { MeshMatcher } from './matcher.ts';

export const SEED_SPACING = 16;
/** A leap must cut the blocks' error to this share. */
const CLEAR_GAIN = 0.8;
/** Nearer than this many pixels, the gradient finds the way. */
const SHORTEST_LEAP = 1.25;
const MOST_CANDIDATES = 32;

export interface Seed extends Point {
  readonly surface: Surface;
}

/** Both rasters in 8 bits, whether their samples centre on 0 or on 128. */
function planesOf(current: Raster, reference: Raster): Plane[] {
  let sum = 0;
  for (let i = 0; i < current.data.length; i++) sum += current.data[i];
  const lift = 128.5 - Math.round(sum / current.data.length);
  return [current, reference].map(({ width, height, data: samples }) => {
    const data = new Uint8Array(samples.length);
    for (let i = 0; i < data.length; i++) data[i] = clamp(samples[i] + lift, 0, 255);
    return { width, height, data };
  });
}

/** The error surface of a block around every sixteenth pixel of the mask, each way. */
export function findSeeds(current: Raster, reference: Raster, mask: Mask, range: number): Seed[] {
  const { width, height } = current;
  const half = SEED_SPACING / 2;
  return heap.scope(() => {
    const [from, to] = planesOf(current, reference);
    const matcher = new BlockMatcher(from, to, range);
    const seeds: Seed[] = [];
    for (let y = 0; y - half < height; y += SEED_SPACING) {
      for (let x = 0; x - half < width; x += SEED_SPACING) {
        if (!mask.data[Math.min(y, height - 1) * width + Math.min(x, width - 1)]) continue;
        const [left, top] = [Math.max(0, x - half), Math.max(0, y - half)];
        const block = {
          x: left,
          y: top,
          width: Math.min(width, x + half) - left,
          height: Math.min(height, y + half) - top,
        };
        seeds.push({ x, y, surface: matcher.surface(block) });
      }
    }
    return seeds;
  });
}

function errorAt({ surface: { range, side, sums } }: Seed, { x, y }: Point): number {
  return sums[
    (clamp(Math.round(y), -range, range) + range) * side + clamp(Math.round(x), -range, range) + range
  ];
}

/** The move in pixels that takes the motion at `place` to the vector that suits the seeds best, if that saves clearly more than `price`. */
export function leapFor(
  seeds: readonly Seed[],
  matcher: MeshMatcher,
  place: Point,
  price: number,
): Point | undefined {
  const now = matcher.vectorAt(place);
  let least =
    CLEAR_GAIN * seeds.reduce((sum, seed) => sum + errorAt(seed, matcher.vectorAt(seed)), 0) - price;
  let best = now;
  for (let i = 0; i < seeds.length; i += Math.ceil(seeds.length / MOST_CANDIDATES)) {
    const vector = inPixels(seeds[i].surface.minimum);
    const error = seeds.reduce((sum, seed) => sum + errorAt(seed, vector), 0);
    if (error < least) [best, least] = [vector, error];
  }
  const leap = { x: best.x - now.x, y: best.y - now.y };
  return Math.max(Math.abs(leap.x), Math.abs(leap.y)) >= SHORTEST_LEAP ? leap : undefined;
}
