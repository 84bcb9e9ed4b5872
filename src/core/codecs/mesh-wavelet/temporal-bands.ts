/**
 * The temporal subbands of a group. Frame 0 ends up as its low-pass frame. Every other frame ends up as a high-pass
 * frame, predicted from the two frames at its `distance`: the largest power of two that divides its number.
 */

export interface TemporalBand {
  /** 0 for the low-pass frame. */
  readonly distance: number;
  readonly frames: readonly number[];
}

export function distanceOf(frame: number): number {
  return frame & -frame;
}

/** From coarse to fine, less those that a cut to every `step`th frame drops. Any length works. */
export function temporalBands(length: number, step = 1): TemporalBand[] {
  const bands: TemporalBand[] = [];
  for (let distance = step; distance < length; distance *= 2) {
    const frames: number[] = [];
    for (let frame = distance; frame < length; frame += 2 * distance) frames.push(frame);
    bands.unshift({ distance, frames });
  }
  return [{ distance: 0, frames: [0] }, ...bands];
}

/** The last frames of a group have no neighbour on the right. */
export function referencesOf(frame: number, length: number): number[] {
  const distance = distanceOf(frame);
  return frame + distance < length ? [frame - distance, frame + distance] : [frame - distance];
}

/** The share of a high-pass frame that goes back to a reference, for each 1 of weight that it had in the prediction. */
export const UPDATE_SHARE = 1 / 2;

/**
 * For each frame's subband, the norm of what an error of 1 in it does to the whole group, if nothing moves.
 * This is the scaling of Hu's eq. 7.8, made exact for a group of any length.
 */
export function temporalGains(length: number, hasUpdate: boolean): number[] {
  const bands = temporalBands(length).slice(1);
  return Array.from({ length }, (_, impulse) => {
    const line = new Float64Array(length);
    line[impulse] = 1;
    for (const { frames } of bands) {
      for (const frame of hasUpdate ? frames : []) {
        const references = referencesOf(frame, length);
        for (const reference of references)
          line[reference] -= (UPDATE_SHARE * line[frame]) / references.length;
      }
      for (const frame of frames) {
        const references = referencesOf(frame, length);
        for (const reference of references) line[frame] += line[reference] / references.length;
      }
    }
    return Math.sqrt(line.reduce((sum, value) => sum + value * value, 0));
  });
}
