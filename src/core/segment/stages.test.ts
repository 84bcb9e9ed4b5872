import { describe, expect, it } from 'vitest';
import { noisePicture, sampleClip } from '../../../test/clips.ts';
import { boundaryAccuracy, overlap } from '../metrics/mask-accuracy.ts';
import { createPlane } from '../picture/picture.ts';
import { openCloseByReconstruction } from '../shape/grey-morphology.ts';
import { connectedPartition } from '../shape/regions.ts';
import { channelsOf, euclideanMetric, featuresOf, mahalanobisMetric } from './clustering/features.ts';
import { distanceBetween, kMeans, startingRegions, withCentres } from './clustering/k-means.ts';
import { clusterLevels } from './mdl/description.ts';
import { flood, minimaOf } from './watershed/flood.ts';

function drawn(width: number, height: number, valueAt: (x: number, y: number) => number | boolean) {
  const plane = createPlane({ width, height });
  return { ...plane, data: plane.data.map((_, i) => Number(valueAt(i % width, Math.floor(i / width)))) };
}

describe('k-means', () => {
  it('gives each pixel the centre that a search of all of them gives', () => {
    const picture = noisePicture({ width: 24, height: 16 }, 5);
    const channels = channelsOf(picture, true);
    const features = featuresOf(picture, channels, euclideanMetric(channels, [1, 1, 1, 1, 1]));
    const start = withCentres(startingRegions(picture, 'stripes'), features);
    const nearest = start.labels.map((_, i) => {
      const distances = start.centres.map((centre) =>
        distanceBetween(
          centre,
          centre.map((_, d) => features.values[d * start.labels.length + i]),
        ),
      );
      return distances.indexOf(Math.min(...distances));
    });
    expect(kMeans(features, start, 0, 1)[1].clusters.labels).toEqual(nearest);
  });

  it('has uncorrelated features of variance 1 under the Mahalanobis metric', async () => {
    const picture = (await sampleClip('cockatoo')).frame(0);
    const channels = channelsOf(picture, true);
    const { values } = featuresOf(picture, channels, mahalanobisMetric(channels));
    const mean = (valueAt: (at: number) => number) =>
      picture.y.data.reduce((sum, _, i) => sum + valueAt(i), 0) / picture.y.data.length;
    for (const [a, b] of [
      [0, 0],
      [2, 2],
      [4, 4],
      [0, 1],
      [1, 2],
      [0, 4],
    ]) {
      const covariance =
        mean((at) => values[at + a * picture.y.data.length] * values[at + b * picture.y.data.length]) -
        mean((at) => values[at + a * picture.y.data.length]) *
          mean((at) => values[at + b * picture.y.data.length]);
      expect(covariance).toBeCloseTo(Number(a === b), 1);
    }
  });
});

it('removes specks by reconstruction, and keeps a thin line that hangs on a large shape', () => {
  const shape = (x: number, y: number) => (x < 8 || (y === 10 && x < 16) ? 200 : 50);
  const specked = drawn(20, 20, (x, y) => (x === 3 && y === 3 ? 0 : x === 15 && y === 3 ? 255 : shape(x, y)));
  expect(openCloseByReconstruction(specked, 1)).toEqual(drawn(20, 20, shape));
});

it('parts two basins at the ridge, and not half way', () => {
  const relief = drawn(20, 4, (x) => (x <= 5 ? 20 * x : 100 - 5 * (x - 5)));
  const { labels, count } = flood(relief, minimaOf(relief, 0, 1));
  expect([count, labels[4], labels[6]]).toEqual([2, 0, 1]);
});

it('connects pixels through their sides only', () => {
  expect([...connectedPartition({ width: 3, height: 2 }, [7, 1, 7, 1, 7, 7]).labels]).toEqual([
    0, 1, 2, 3, 2, 2,
  ]);
});

it('finds three grey levels by EM', () => {
  const data = Float32Array.from({ length: 900 }, (_, i) => [40, 120, 200][i % 3] + (i % 5) - 2);
  expect(clusterLevels({ width: 30, height: 30, data }, 3)).toEqual([40, 120, 200]);
});

it('scores masks by overlap and by boundary', () => {
  const [mask, near, far] = [0, 1, 10].map((shift) => drawn(100, 100, (x) => x < 40 + shift));
  expect([overlap(mask, far), boundaryAccuracy(mask, near), boundaryAccuracy(mask, far)]).toEqual([
    0.8, 1, 0,
  ]);
});
