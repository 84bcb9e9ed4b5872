import { describe, expect, it } from 'vitest';
import { sceneClip } from '../../../test/clips.ts';
import { meanSquaredError } from '../../core/metrics/distortion.ts';
import type { Clip } from '../../core/picture/clip.ts';
import { warpPicture, type Flow } from '../../core/picture/flow.ts';
import { sampleAt } from '../../core/picture/picture.ts';
import { select } from '../selection.ts';
import { SCENES } from './scenes.ts';

/** The mean error of predicting frame `from` out of frame `to`, away from edges and from what is uncovered. */
function predictionError(clip: Clip, from: number, to: number, flow: Flow) {
  const [here, there] = [from, to].map((index) => clip.truth!.labels!(index));
  const actual = clip.frame(from).y.data;
  const predicted = warpPicture(clip.frame(to), flow).y.data;
  const errors = Array.from(actual).flatMap((sample, i) => {
    const x = Math.floor((i % clip.width) + flow.dx[i]);
    const y = Math.floor(Math.floor(i / clip.width) + flow.dy[i]);
    const isInside = x >= 0 && y >= 0 && x < clip.width - 1 && y < clip.height - 1;
    const isSeen = [0, 1, 2, 3].every((k) => sampleAt(there, x + (k & 1), y + (k >> 1)) === here.data[i]);
    return isInside && isSeen ? Math.abs(sample - predicted[i]) : [];
  });
  expect(errors.length).toBeGreaterThan(0.8 * actual.length);
  return errors.reduce((sum, error) => sum + error) / errors.length;
}

describe.each(SCENES.map(({ id }) => id))('the scene %s', (id) => {
  const clip = sceneClip(id);

  it.each([
    [1, 0],
    [29, 28],
    [10, 13],
  ])('has a true flow that predicts frame %i from frame %i, better than any nearby flow', (from, to) => {
    const flow = clip.truth!.flow(from, to);
    const error = predictionError(clip, from, to, flow);
    expect(error).toBeLessThan(1);
    for (const component of ['dx', 'dy'] as const) {
      for (const nudge of [-0.5, 0.5]) {
        const nudged = { ...flow, [component]: flow[component].map((value) => value + nudge) };
        expect(predictionError(clip, from, to, nudged)).toBeGreaterThan(error);
      }
    }
  });

  it('keeps its truth when frames are skipped', () => {
    const stepped = select({ clip, notes: [] }, { start: 3, step: 2 }).clip;
    expect(predictionError(stepped, 2, 1, stepped.truth!.flow(2, 1))).toBeLessThan(1);
  });

  it('gets noise of the deviation asked for', () => {
    expect(Math.sqrt(meanSquaredError(clip.frame(4).y, sceneClip(id, 5).frame(4).y))).toBeCloseTo(5, 0);
  });
});
