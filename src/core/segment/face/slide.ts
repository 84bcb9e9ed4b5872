/** A second search, for eyes that make no peaks, as behind glasses: the sketch of a face slides over the patch of skin. */
import type { Mask } from '../../picture/mask.ts';
import type { Raster } from '../../picture/raster.ts';
import { likenessOf, type EyesAndMouth } from './likeness.ts';
import type { FaceCandidate } from './skin.ts';
import { placeOn, type Triple } from './triple.ts';

/** In eye distances: the widths of a head at its cheeks, how far its eyes lie under its top, and the step of the search. */
const HEAD_WIDTHS = [2, 2.3, 2.7];
const BROW = { least: 0.7, most: 1.6 };
const STRIDE = 0.1;
/** In pixels. With so few, almost anything can look like the sketch. */
const LEAST_EYE_DISTANCE = 14;
const SHORTLIST = 6;
const PARTS = ['leftEye', 'rightEye', 'mouth'] as const;
const MOVES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

/** Where the skin begins in a row, and how far it goes. */
function spanOf({ width, data }: Mask, y: number): { left: number; length: number } {
  const row = data.subarray(Math.round(y) * width, (Math.round(y) + 1) * width);
  return { left: row.indexOf(1), length: row.lastIndexOf(1) - row.indexOf(1) + 1 };
}

/** Takes the patch to be a head, and gives the upright faces in it that are most like the sketch. */
export function slideSketch({ box, mask }: FaceCandidate, luma: Raster): EyesAndMouth[] {
  const found: Triple[] = [];
  const cheeks = box.y + Math.min(box.height - 1, 0.8 * box.width);
  const { left, length } = spanOf(mask, cheeks);
  for (const distance of HEAD_WIDTHS.map((width) => length / width)) {
    if (distance < LEAST_EYE_DISTANCE || box.height < 2.5 * distance) continue;
    for (let brow = BROW.least; brow <= BROW.most; brow += STRIDE) {
      for (let x = left; x + distance < left + length; x += STRIDE * distance) {
        const y = box.y + brow * distance;
        const eyes = { leftEye: { x, y }, rightEye: { x: x + distance, y } };
        const face = { ...eyes, mouth: placeOn(eyes, 0, 1.2) };
        found.push({ ...face, score: likenessOf(luma, face) });
      }
    }
  }
  return found.sort((a, b) => b.score - a.score).slice(0, SHORTLIST);
}

/** Moves one of the three points at a time, in ever smaller steps, for as long as the score rises. */
export function deform(start: EyesAndMouth, scoreOf: (face: EyesAndMouth) => number): Triple {
  let best = { ...start, score: scoreOf(start) };
  const distance = start.rightEye.x - start.leftEye.x;
  for (let step = distance / 12; step > distance / 40;) {
    const before = best;
    for (const part of PARTS) {
      for (const [dx, dy] of MOVES) {
        const moved = { ...best, [part]: { x: best[part].x + dx * step, y: best[part].y + dy * step } };
        const score = scoreOf(moved);
        if (score > best.score) best = { ...moved, score };
      }
    }
    if (best === before) step /= 2;
  }
  return best;
}
