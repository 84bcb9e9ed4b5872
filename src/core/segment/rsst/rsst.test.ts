import fc from 'fast-check';
import { expect, it } from 'vitest';
import { noisePicture } from '../../../../test/clips.ts';
import { hash } from '../../../media/scenes/textures.ts';
import { createFlow } from '../../picture/flow.ts';
import {
  forEachBorder,
  partitionOf,
  regionAreas,
  regionMeans,
  type Partition,
} from '../../picture/partition.ts';
import { coloursOf } from '../channels.ts';
import { cutTree, growMergeTree, singlePixels } from './merge.ts';
import { MeanModel } from './models.ts';
import { colourTree, motionTree } from './segmenter.ts';

/** Equation 7.4 for every pair of neighbours, from the pixels. */
function allLinks(partition: Partition, channels: ArrayLike<number>[]) {
  const areas = regionAreas(partition);
  const means = channels.map((channel) => regionMeans(partition, channel));
  const links: { a: number; b: number; cost: number }[] = [];
  forEachBorder(partition, (pixel, neighbour) => {
    const [a, b] = [partition.labels[pixel], partition.labels[neighbour]];
    const squared = means.reduce((sum, mean) => sum + (mean[a] - mean[b]) ** 2, 0);
    links.push({ a, b, cost: (squared * areas[a] * areas[b]) / (areas[a] + areas[b]) });
  });
  return links.sort((first, second) => first.cost - second.cost);
}

const size = fc.record({ width: fc.integer({ min: 1, max: 10 }), height: fc.integer({ min: 1, max: 10 }) });

it('equals brute force at every number of regions', () => {
  fc.assert(
    fc.property(size, fc.nat(1e6), (picture, seed) => {
      let expected = singlePixels(picture);
      const channels = [0, 1, 2].map((channel) =>
        Float64Array.from(expected.labels, (i) => 255 * hash(i, channel, seed)),
      );
      const tree = growMergeTree(expected, new MeanModel(expected, channels));
      while (expected.count > 1) {
        const [{ a, b }] = allLinks(expected, channels);
        expected = partitionOf(
          picture,
          expected.labels.map((label) => (label === b ? a : label)),
          expected.count,
        );
        expect(cutTree(tree, expected.count).labels.join()).toBe(expected.labels.join());
      }
    }),
    { numRuns: 50 },
  );
});

it('takes a cheapest link at every merge of a picture that is full of ties', () => {
  fc.assert(
    fc.property(size, fc.nat(1e6), (dimensions, seed) => {
      const picture = noisePicture(dimensions, seed);
      for (const { data } of [picture.y, picture.u, picture.v]) data.set(data.map((value) => value & 128));
      const tree = colourTree(picture);
      const channels = coloursOf(picture).map(({ data }) => data);
      tree.costs.forEach((cost, merge) =>
        expect(cost).toBeCloseTo(allLinks(cutTree(tree, tree.start.count - merge), channels)[0].cost, 4),
      );
    }),
    { numRuns: 30 },
  );
});

it('keeps a turning half whole under the affine model, and not under one vector', () => {
  const flow = createFlow({ width: 32, height: 32 });
  const isTurning = (i: number) => i % 32 < 16;
  flow.dx.set(flow.dx.map((_, i) => (isTurning(i) ? 0.3 * ((i >> 5) - 16) : 0)));
  flow.dy.set(flow.dy.map((_, i) => (isTurning(i) ? 0.3 * (8 - (i % 32)) : 0)));
  const wrong = (model: 'affine' | 'translation') =>
    cutTree(motionTree(flow, model), 2).labels.filter((label, i) => (label === 0) !== isTurning(i)).length;
  expect(wrong('affine')).toBeLessThan(50);
  expect(wrong('translation')).toBeGreaterThan(200);
});
