/** Connected regions of a mask. Pixels are connected through their sides, not their corners. */
import type { Mask } from '../picture/mask.ts';
import { copyPlane } from '../picture/picture.ts';

/** Pixels side by side in one row, as indices into the mask from `start` up to `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
}

/** Its runs, in raster order. */
export type Region = readonly Run[];

function findRuns({ width, height, data }: Mask, value: number): Run[] {
  const runs: Run[] = [];
  for (let y = 0, at = 0; y < height; y++) {
    for (const rowEnd = at + width; at < rowEnd;) {
      while (at < rowEnd && data[at] !== value) at++;
      const start = at;
      while (at < rowEnd && data[at] === value) at++;
      if (at > start) runs.push({ start, end: at });
    }
  }
  return runs;
}

/** Finds the regions of the pixels that equal `value`, by joining each run to those that it touches above. */
export function findRegions(mask: Mask, value = 1): Region[] {
  const runs = findRuns(mask, value);
  // Each run points to an earlier run of its region, or to itself if it is the first.
  const earlier = runs.map((_, index) => index);
  const firstOf = (run: number): number => {
    let index = run;
    while (earlier[index] !== index) index = earlier[index];
    earlier[run] = index;
    return index;
  };
  for (let index = 0, above = 0; index < runs.length; index++) {
    while (runs[above].end <= runs[index].start - mask.width) above++;
    for (let other = above; runs[other].start < runs[index].end - mask.width; other++) {
      const mine = firstOf(index);
      const theirs = firstOf(other);
      earlier[Math.max(mine, theirs)] = Math.min(mine, theirs);
    }
  }
  const regions = new Map<number, Run[]>();
  runs.forEach((run, index) => {
    const first = firstOf(index);
    if (first === index) regions.set(first, [run]);
    else regions.get(first)?.push(run);
  });
  return [...regions.values()];
}

function paint(mask: Mask, regions: readonly Region[], value: number): Mask {
  const painted = copyPlane(mask);
  for (const region of regions) for (const { start, end } of region) painted.data.fill(value, start, end);
  return painted;
}

export function removeSmallRegions(mask: Mask, minArea: number): Mask {
  const isSmall = (region: Region): boolean =>
    region.reduce((area, { start, end }) => area + end - start, 0) < minArea;
  return paint(mask, findRegions(mask).filter(isSmall), 0);
}

/** Fills the gaps that the mask surrounds completely. */
export function fillHoles(mask: Mask): Mask {
  const { width, data } = mask;
  const isOffBorder = ({ start, end }: Run): boolean =>
    start >= width && end <= data.length - width && start % width !== 0 && end % width !== 0;
  return paint(
    mask,
    findRegions(mask, 0).filter((gap) => gap.every(isOffBorder)),
    1,
  );
}
