/** The pixels of one block, each coded with the chance that its neighbours give it (Mulroy, Figure 5.7). */
import { chanceOfOne, createBitModels, type BitModels } from '../../entropy/binary.ts';
import type { TwoWay } from '../../entropy/two-way.ts';
import type { Point } from '../../picture/geometry.ts';
import { at, BORDER, STRIDE, type Block } from './block.ts';

const template = (...pairs: [number, number][]): Point[] => pairs.map(([x, y]) => ({ x, y }));

/** c₀ to c₉, as offsets from the pixel to be coded. */
// prettier-ignore
export const INTRA_TEMPLATE = template([-1, 0], [-2, 0], [2, -1], [1, -1], [0, -1], [-1, -1], [-2, -1], [1, -2], [0, -2], [-1, -2]);
/** c₀ to c₃ in this frame, and c₄ to c₈ in the moved block of the frame before. */
export const INTER_TEMPLATE = {
  current: template([-1, 0], [1, -1], [0, -1], [-1, -1]),
  previous: template([0, 1], [1, 0], [0, 0], [-1, 0], [0, -1]),
};

export interface PixelModels {
  /** By the four nearest pixels alone. It is the first guess of a context that is new. */
  readonly nearest: BitModels;
  readonly intra: BitModels;
  readonly inter: BitModels;
}

export function createPixelModels(): PixelModels {
  return {
    nearest: createBitModels(1 << 4),
    intra: createBitModels(1 << 10),
    inter: createBitModels(1 << 9),
  };
}

/** Hears of each pixel as it is coded, in the block's own coordinates. */
export type PixelListener = (x: number, y: number, context: number, chance: number, bit: number) => void;

/** The first guess of all, by the left, upper right, upper and upper left pixel: outlines tend to run on. */
// prettier-ignore
const FIRST_GUESS = [0.01, 0.6, 0.2, 0.9, 0.6, 0.9, 0.7, 0.97, 0.03, 0.3, 0.1, 0.4, 0.1, 0.8, 0.4, 0.99];
const FIRST_GUESS_WEIGHT = 8;
const GUESS_WEIGHT = 2;

/** INTRA_TEMPLATE, written out for speed. */
function intraContext(block: Block, i: number): number {
  const up = i - STRIDE;
  const top = up - STRIDE;
  const left = block[i - 1] | (block[i - 2] << 1);
  const above =
    block[up + 2] | (block[up + 1] << 1) | (block[up] << 2) | (block[up - 1] << 3) | (block[up - 2] << 4);
  return left | (above << 2) | (block[top + 1] << 7) | (block[top] << 8) | (block[top - 1] << 9);
}

function movedContext(moved: Block, i: number): number {
  return (
    moved[i + STRIDE] | (moved[i + 1] << 1) | (moved[i] << 2) | (moved[i - 1] << 3) | (moved[i - STRIDE] << 4)
  );
}

/**
 * Codes `side`×`side` pixels into `block`, which holds the border that is known already. `source` has the
 * pixels to send, and `moved` makes it an inter block.
 */
export function codePixels(
  io: TwoWay,
  models: PixelModels,
  block: Block,
  side: number,
  source?: Block,
  moved?: Block,
  listen?: PixelListener,
): void {
  for (let y = 0; y < side; y++) {
    for (let x = 0, i = at(0, y); x < side; x++, i++) {
      const intra = intraContext(block, i);
      const nearest = (intra & 1) | ((intra >> 2) & 0b1110);
      const rough = chanceOfOne(models.nearest, nearest, FIRST_GUESS[nearest], FIRST_GUESS_WEIGHT);
      const inter = moved ? nearest | (movedContext(moved, i) << 4) : 0;
      const chance = moved
        ? chanceOfOne(models.inter, inter, (rough + moved[i]) / 2, GUESS_WEIGHT)
        : chanceOfOne(models.intra, intra, rough, GUESS_WEIGHT);
      const bit = (block[i] = io.decide(chance, source ? source[i] : 0));
      io.learn(models.nearest, nearest, bit);
      io.learn(models.intra, intra, bit);
      if (moved) io.learn(models.inter, inter, bit);
      listen?.(x, y, moved ? inter : intra, chance, bit);
    }
    // The block to the right is not known yet, so the last pixel stands in for it.
    block.fill(block[at(side - 1, y)], at(side, y), at(side + BORDER, y));
  }
}
