/** Pixels at a boundary go over to the neighbour whose motion predicts them better (Konrad, section 3.2.3). */
import { heap } from '../../kernels/kernels.ts';
import { cellRect, gridOver, type Grid, type Rect, type Size } from '../../picture/geometry.ts';
import { connectedRegions, type Affine, type RegionMotion } from './affine.ts';
import { runsOfRect } from './geometry.ts';
import { RegionMatcher, type LumaPair } from './matcher.ts';

/** The side of the largest square that moves as one. */
const TILE = 8;
const MOST_SWEEPS = 6;

/** Lowers the energy of equation 5, one square at a time. */
class Relaxation {
  private readonly tiles: Grid;
  /** Each pixel's squared error under a region's motion, by tile and region, computed when first needed. */
  private readonly errors = new Map<number, Float32Array>();
  /** For each region, the pairs of neighbours across the rim of the square at hand that end in it. */
  private readonly contacts: Int32Array;

  constructor(
    private readonly matcher: RegionMatcher,
    private readonly size: Size,
    readonly labels: Int32Array,
    private readonly motions: readonly Affine[],
    private readonly pairPrice: number,
  ) {
    this.tiles = gridOver(size, TILE);
    this.contacts = new Int32Array(motions.length);
  }

  /** Gives the whole square to one region, if that costs less than leaving it as it is. */
  improve(square: Rect): boolean {
    if (this.isInterior(square)) return false;
    const { labels, contacts, pairPrice } = this;
    const { width, height } = this.size;
    const [right, bottom] = [square.x + square.width, square.y + square.height];
    const candidates: number[] = [];
    let [least, rimPairs] = [0, 0];
    for (let y = square.y; y < bottom; y++) {
      for (let x = square.x; x < right; x++) {
        const own = labels[y * width + x];
        if (!candidates.includes(own)) candidates.push(own);
        for (let row = Math.max(0, y - 1); row <= y + 1 && row < height; row++) {
          for (let column = Math.max(0, x - 1); column <= x + 1 && column < width; column++) {
            const other = labels[row * width + column];
            const isInside = row >= square.y && row < bottom && column >= square.x && column < right;
            // A pair inside the square is met from both ends.
            if (other !== own) least += isInside ? pairPrice / 2 : pairPrice;
            if (isInside) continue;
            rimPairs++;
            if (contacts[other]++ === 0 && !candidates.includes(other)) candidates.push(other);
          }
        }
      }
    }
    for (const region of candidates) least += this.errorIn(square, region, true);
    let best = -1;
    for (const region of candidates) {
      const cost = this.errorIn(square, region, false) + pairPrice * (rimPairs - contacts[region]);
      contacts[region] = 0;
      if (cost < least - 1e-3) [best, least] = [region, cost];
    }
    if (best < 0) return false;
    for (let y = square.y; y < bottom; y++) labels.fill(best, y * width + square.x, y * width + right);
    return true;
  }

  private isInterior({ x, y, width, height }: Rect): boolean {
    const { labels, size } = this;
    const own = labels[y * size.width + x];
    for (let row = Math.max(0, y - 1); row <= y + height && row < size.height; row++) {
      for (let column = Math.max(0, x - 1); column <= x + width && column < size.width; column++) {
        if (labels[row * size.width + column] !== own) return false;
      }
    }
    return true;
  }

  /** Under a region's motion: of the whole square, or only of the pixels that the region has now. */
  private errorIn({ x, y, width, height }: Rect, region: number, onlyOwn: boolean): number {
    const { labels, size, tiles } = this;
    const [tileX, tileY] = [x - (x % TILE), y - (y % TILE)];
    const tile = (tileY * tiles.columns + tileX) / TILE;
    const key = tile * this.motions.length + region;
    let errors = this.errors.get(key);
    if (!errors) {
      this.errors.set(key, (errors = new Float32Array(TILE * TILE)));
      this.matcher.error(runsOfRect(cellRect(tiles, tile)), this.motions[region], errors);
    }
    const stride = Math.min(TILE, size.width - tileX);
    let sum = 0;
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) {
        if (!onlyOwn || labels[row * size.width + column] === region)
          sum += errors[(row - tileY) * stride + column - tileX];
      }
    }
    return sum;
  }
}

/** Sweeps until nothing moves. After the first sweep, only squares beside a move are looked at. */
function relax(relaxation: Relaxation, squares: Grid): void {
  const { columns, rows } = squares;
  const isSettled = new Uint8Array(columns * rows);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (let n = 0; n < isSettled.length; n++) {
      const index = sweep % 2 === 0 ? n : isSettled.length - 1 - n;
      if (isSettled[index]) continue;
      if (relaxation.improve(cellRect(squares, index))) {
        for (let at = index - columns; at <= index + columns; at += columns)
          isSettled[at - 1] = isSettled[at] = isSettled[at + 1] = 0;
      }
      isSettled[index] = 1;
    }
  }
}

/**
 * `pairPrice` is λ₂. One pixel alone seldom gains enough to dent a straight boundary, so squares of 8 move first, and
 * then smaller ones down to `grid`. A region that falls apart becomes several.
 */
export function adjustBoundaries(
  pair: LumaPair,
  { partition, motions }: RegionMotion,
  pairPrice: number,
  grid: number,
): RegionMotion {
  return heap.scope(() => {
    const relaxation = new Relaxation(
      new RegionMatcher(pair),
      partition,
      partition.labels.slice(),
      motions,
      pairPrice,
    );
    for (let side = TILE; side >= grid; side >>= 1) relax(relaxation, gridOver(partition, side));
    return connectedRegions(partition, relaxation.labels, motions);
  });
}
