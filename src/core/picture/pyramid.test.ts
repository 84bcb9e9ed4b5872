import { expect, it } from 'vitest';
import { noisePicture } from '../../../test/clips.ts';
import { createFlow } from './flow.ts';
import { laplacianPyramid, resampleRaster, resizeFlow } from './pyramid.ts';
import { gradientOf } from './raster-filters.ts';
import { createRaster, rasterOf, warpRaster, weightedSum } from './raster.ts';

it('a Laplacian pyramid adds up to its picture', () => {
  const picture = rasterOf(noisePicture({ width: 75, height: 66 }, 1).y);
  const pyramid = laplacianPyramid(picture, 9);
  const rebuilt = pyramid.reduceRight((coarse, detail) =>
    weightedSum([detail, resampleRaster(coarse, detail)], [1, 1]),
  );
  expect(pyramid.map(({ width }) => width)).toEqual([75, 38, 19, 9]);
  expect(Math.max(...weightedSum([rebuilt, picture], [1, -1]).data.map(Math.abs))).toBeLessThan(1e-3);
});

it('vectors grow with the picture', () => {
  const flow = createFlow({ width: 4, height: 4 });
  const { dx, dy } = resizeFlow(
    { ...flow, dx: flow.dx.fill(1), dy: flow.dy.fill(-1) },
    { width: 8, height: 12 },
  );
  expect([new Set(dx), new Set(dy)]).toEqual([new Set([2]), new Set([-3])]);
});

it('derivatives and warping are exact on a parabola', () => {
  const raster = createRaster({ width: 9, height: 9 });
  const parabola = { ...raster, data: raster.data.map((_, i) => (i % 9) ** 2 + 3 * Math.floor(i / 9)) };
  const flow = createFlow(raster);
  const { x, y } = gradientOf(parabola);
  const warped = warpRaster(parabola, { ...flow, dx: flow.dx.fill(0.5), dy: flow.dy.fill(-0.25) });
  expect([x.data[40], y.data[40], warped.data[40]]).toEqual(
    [8, 3, 4.5 ** 2 + 3 * 3.75].map((value) => expect.closeTo(value, 4)),
  );
});
