/** The outer loop of the textbook's optimum (16.5.2): one level of distortion for the whole picture, moved until the bits fit. */
import { heap } from '../../../kernels/kernels.ts';
import { clamp } from '../../../picture/geometry.ts';
import { scaleOf } from '../headers.ts';
import { codePicture, type CodedPicture, type PictureJob, type Sacrifice } from './code-picture.ts';

export interface Attempt {
  readonly level: number;
  readonly bits: number;
}

const MOST_ATTEMPTS = 6;
const TOLERANCE = 0.03;
const GOLDEN_FRACTION = 0.618034;

/** The levels beyond which no quantiser changes. Masking can halve or double one. */
export function levelRange({ header, masking }: Pick<PictureJob, 'header' | 'masking'>): [number, number] {
  const spread = masking ? 2 : 1;
  return [scaleOf(header, 1) / 2 / spread, (spread * scaleOf(header, 31)) / 2];
}

/** Without masking to spread them, the rows share out a level that lies between two quantisers. */
export function codeAtLevel(job: PictureJob, level: number, without?: Sacrifice): CodedPicture {
  const { columns } = job.stores.layout.grid;
  const dither = (index: number): number =>
    job.masking ? 0 : ((0.5 + Math.floor(index / columns) * GOLDEN_FRACTION) % 1) - 0.5;
  return heap.scope(() => codePicture(job, (index) => level + dither(index), without));
}

/** Gives the attempt that comes nearest to `target` without taking more than `limit`, or else the smallest. */
export function searchLevel(
  job: PictureJob,
  start: number,
  target: number,
  limit: number,
): { picture: CodedPicture; attempts: Attempt[] } {
  const [finest, coarsest] = levelRange(job);
  const miss = ({ bytes }: CodedPicture): number =>
    8 * bytes.length > limit ? limit + 8 * bytes.length : Math.abs(8 * bytes.length - target);
  const attempts: Attempt[] = [];
  let best: CodedPicture | undefined;
  let tooFine: Attempt | undefined;
  let tooCoarse: Attempt | undefined;
  for (let level = clamp(start, finest, coarsest); ;) {
    const picture = codeAtLevel(job, level);
    const attempt = { level, bits: 8 * picture.bytes.length };
    attempts.push(attempt);
    if (!best || miss(picture) < miss(best)) best = picture;
    if (attempt.bits > target) tooFine = attempt;
    else tooCoarse = attempt;
    const next = clamp(nextLevel(attempt, target, tooFine, tooCoarse), finest, coarsest);
    if (miss(best) <= TOLERANCE * target || next === level || attempts.length === MOST_ATTEMPTS)
      return { picture: best, attempts };
    level = next;
  }
}

/** Bits fall roughly as 1/level. Headers and vectors do not, so until the target is bracketed the step is made longer. */
function nextLevel({ level, bits }: Attempt, target: number, tooFine?: Attempt, tooCoarse?: Attempt): number {
  if (!tooFine || !tooCoarse) return level * (bits / target) * Math.sqrt(Math.sqrt(bits / target));
  const share = (tooFine.bits - target) / (tooFine.bits - tooCoarse.bits);
  return 1 / ((1 - share) / tooFine.level + share / tooCoarse.level);
}
