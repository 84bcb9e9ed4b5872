import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noisePicture } from '../../../../test/clips.ts';
import { objectMaps } from '../../../../test/masks.ts';
import { designModel, readModel, readMotion } from '../../motion/mesh/object-motion.ts';
import { planeMasks, planesOf } from '../wavelet/texture/object-planes.ts';
import { liftInTime, unliftInTime, type ObjectFrame } from './lifting.ts';
import { temporalGains } from './temporal-bands.ts';

describe('temporal lifting', () => {
  it('is undone under any motion, for any masks and any count of frames', () => {
    const cases = fc.record({
      maps: objectMaps(1, 24),
      length: fc.integer({ min: 1, max: 11 }),
      kind: fc.constantFrom('triangles', 'quadrangles'),
      hasUpdate: fc.boolean(),
      // Any bytes are some motion.
      layers: fc.array(fc.uint8Array({ minLength: 2, maxLength: 12 }), { minLength: 14, maxLength: 14 }),
    });
    let moved = 0;
    fc.assert(
      fc.property(cases, ({ maps, length, kind, hasUpdate, layers }) => {
        const create = () =>
          Array.from({ length }, (_, i): ObjectFrame => ({
            planes: planesOf(noisePicture(maps[0], i)),
            masks: planeMasks(maps[i % maps.length]),
          }));
        const [frames, originals] = [create(), create()];
        const model = readModel(kind, designModel(kind, frames[0].planes[0], maps[0]), maps[0]);
        const lifting = { length, step: 1, halvings: 0, hasUpdate };
        Array.from(
          liftInTime(frames, lifting, (i, _, right) =>
            readMotion(model, frames[i].masks[0], right !== undefined, layers.slice(i, i + 3)),
          ),
        );
        moved += frames.filter(({ motion }) => motion?.warps[0].flow.dx.some((dx) => dx !== 0)).length;
        // Only the samples inside the masks reach a decoder.
        for (const { planes, masks } of frames)
          planes.forEach(({ data }, p) => data.forEach((_, i) => (data[i] *= masks[p].data[i])));
        Array.from(unliftInTime(frames, lifting));
        const errors = frames.flatMap(({ planes, masks }, frame) =>
          planes.map(({ data }, p) =>
            Math.max(
              ...data.map(
                (value, i) => masks[p].data[i] * Math.abs(value - originals[frame].planes[p].data[i]),
              ),
            ),
          ),
        );
        expect(Math.max(...errors)).toBeLessThan(0.01);
      }),
      { numRuns: 40 },
    );
    expect(moved).toBeGreaterThan(30);
  });

  it("has the gains of Haar's wavelet for two frames, and of the 5/3 wavelet inside a group", () => {
    expect(temporalGains(2, true)).toEqual([Math.SQRT2, Math.SQRT1_2]);
    expect(temporalGains(16, true)[7] ** 2).toBeCloseTo(46 / 64);
  });
});
