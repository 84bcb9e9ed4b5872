import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noisePicture, sceneClip } from '../../../../test/clips.ts';
import { objectMaps } from '../../../../test/masks.ts';
import { estimate, shifted } from '../../../../test/motion.ts';
import { InputError } from '../../input-error.ts';
import { lumaPsnr } from '../../metrics/distortion.ts';
import { flowError } from '../../metrics/flow-error.ts';
import { createFlow } from '../../picture/flow.ts';
import { fullMask } from '../../picture/mask.ts';
import { cropPicture, type Picture } from '../../picture/picture.ts';
import { createRaster, rasterOf } from '../../picture/raster.ts';
import { sampleSharply } from './interpolation.ts';
import { carryBack, designModel, estimateMotion, predict, readModel, readMotion } from './object-motion.ts';
import { readQuadMotion, writeQuadMotion } from './quadrangles/coding.ts';
import { estimateQuadMotion } from './quadrangles/estimate.ts';
import { quadLayout } from './quadrangles/mesh.ts';
import { bitsOf } from './vector-coding.ts';
import { warpSharply } from './warp.ts';

const scene = sceneClip('objects');
const crop = (picture: Picture) => cropPicture(picture, { x: 24, y: 64, width: 80, height: 64 });
const seen = (dx: number, dy: number) => rasterOf(crop(shifted(scene.frame(0), dx, dy)).y);
const current = seen(0, 0);
const mask = fullMask(current);
const MIDDLE = 32 * 80 + 40;

it('interpolation keeps a wave of four samples within 2%, where bilinear loses 29%', () => {
  const wave = (x: number) => Math.cos((Math.PI * x) / 2);
  const raster = { width: 32, height: 1, data: Float32Array.from({ length: 32 }, (_, x) => wave(x)) };
  const xs = Float32Array.from({ length: 64 }, (_, k) => 12 + k / 16);
  sampleSharply(raster, xs, new Float32Array(64)).forEach((value, k) =>
    expect(Math.abs(value - wave(xs[k]))).toBeLessThan(0.02),
  );
});

it('overlapped blocks with four like vectors are a plain shift, at every resolution', () => {
  const flow = createFlow({ width: 2 * 80, height: 2 * 64 });
  const cell = { x: 16, y: 16, side: 16, corners: new Array(4).fill({ x: 4, y: -2 }) };
  const { data } = warpSharply(current, { flow, overlapped: [cell] }, 1);
  expect(data[10 * 80 + 12]).toBeCloseTo(current.data[9 * 80 + 14], 3);
  expect(data[MIDDLE]).toBe(current.data[MIDDLE]);
});

it('a quadrangle mesh reads back as it was estimated, with its splits and overlaps', () => {
  const [left, middle, right] = [0, 3, 6].map((index) => rasterOf(scene.frame(index).y));
  const layout = quadLayout(fullMask(middle), 64, 8, 0.25);
  const motion = estimateQuadMotion(
    layout,
    { current: middle, mask: fullMask(middle), left, right },
    { lambda: 4, precision: 0.25, range: 16, overlap: true },
  );
  expect([motion.splits[3].includes(1), motion.fields[0].overlapped.length > 0]).toEqual([true, true]);
  const { fields, splits } = readQuadMotion(layout, writeQuadMotion(layout, motion, true), true);
  expect(JSON.stringify([fields, splits])).toBe(JSON.stringify([motion.fields, motion.splits]));
});

describe.each(['quadrangles', 'triangles'] as const)('%s', (kind) => {
  const model = readModel(kind, designModel(kind, current, mask), mask);
  const settings = { lambda: 8, distance: 2 };

  it('spend no byte on a still picture, and copy it exactly', () => {
    const layers = estimateMotion(model, { current, mask, left: current, right: current }, settings);
    expect(bitsOf(layers)).toBe(0);
    expect(predict(readMotion(model, mask, true, layers), current, current, 0).data).toEqual(current.data);
  });

  it('find a long pan, and carry a pixel back along it', () => {
    const layers = estimateMotion(
      model,
      { current, mask, left: seen(-11, 3), right: seen(11, -3) },
      settings,
    );
    const motion = readMotion(model, mask, true, layers);
    expect(
      motion.warps.map(({ flow }) =>
        [flow.dx[MIDDLE], flow.dy[MIDDLE]].map((value) => Math.round(8 * value) / 8),
      ),
    ).toEqual([
      [11, -3],
      [-11, 3],
    ]);
    const high = createRaster(current);
    high.data[MIDDLE] = 8;
    expect(carryBack(motion, 'left', high, 0)?.data[MIDDLE - 3 * 80 + 11]).toBeCloseTo(4, 1);
  });

  it('use one side only across a cut', () => {
    const layers = estimateMotion(
      model,
      { current, mask, left: rasterOf(noisePicture(current, 1).y), right: seen(1, 0) },
      settings,
    );
    const motion = readMotion(model, mask, true, layers);
    expect([motion.sides, carryBack(motion, 'left', current, 0)]).toEqual([['right'], undefined]);
  });

  it('work on any masks, of any size', () => {
    fc.assert(
      fc.property(objectMaps(1, 30), (masks) => {
        const [first, last] = [masks[0], masks[masks.length - 1]];
        const [left, luma] = [1, 2].map((seed) => rasterOf(noisePicture(first, seed).y));
        const shared = readModel(kind, designModel(kind, left, first), first);
        const motion = readMotion(
          shared,
          last,
          false,
          estimateMotion(shared, { current: luma, mask: last, left }, { lambda: 1, distance: 1 }),
        );
        expect(predict(motion, left, undefined, 0).data.every(Number.isFinite)).toBe(true);
        expect(motion.drawn('Mesh').nodes.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('give finite motion from any bytes, or refuse them', () => {
    const bytes = fc.uint8Array({ maxLength: 40, size: 'max' });
    const chroma = createRaster({ width: 40, height: 32 });
    fc.assert(
      fc.property(fc.option(bytes), fc.array(bytes, { maxLength: 5 }), (design, layers) => {
        try {
          const motion = readMotion(design ? readModel(kind, design, mask) : model, mask, true, layers);
          const rasters = [
            predict(motion, current, current, 0),
            carryBack(motion, motion.sides[0], chroma, 1),
          ];
          return rasters.every((raster) => raster?.data.every(Number.isFinite));
        } catch (error) {
          if (error instanceof InputError) return true;
          throw error;
        }
      }),
      { seed: 1, numRuns: 25 },
    );
  });
});

it.each(['triangle-mesh', 'quadrangle-mesh'])('%s comes near the true motion of a scene', async (id) => {
  const clip = sceneClip('pan');
  const pair = { current: clip.frame(1), reference: clip.frame(0) };
  const { flow, prediction } = await estimate(id, pair);
  const blocks = await estimate('full-search', pair, { block: 16 });
  expect(flowError(flow, clip.truth!.flow(1, 0)).endpoint).toBeLessThan(0.3);
  expect(lumaPsnr(pair.current, prediction)).toBeGreaterThan(lumaPsnr(pair.current, blocks.prediction));
});
