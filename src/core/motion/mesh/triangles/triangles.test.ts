import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasData } from '../../../../../test/data.ts';
import { between } from '../../../../../test/kernels.ts';
import { warpingByLevel } from '../../../../../test/mesh.ts';
import { shifted } from '../../../../../test/motion.ts';
import { sceneClip } from '../../../../../test/clips.ts';
import { fullMask } from '../../../picture/mask.ts';
import { createPlane, cropPicture } from '../../../picture/picture.ts';
import { selectFeatures } from '../../../segment/tracker/features.ts';
import { coverOf, flowThrough } from './cover.ts';
import { inCodingOrder, readDesign, runsOf, writeDesign } from './design-coding.ts';
import { readTriangleMotion, writeTriangleMotion } from './motion-coding.ts';
import { refineByMesh } from './refine-features.ts';
import { susanResponse } from './susan.ts';
import { doubleArea, edgesOf, triangulate, type Edge } from './triangulate.ts';

const RUNS = { seed: 1, numRuns: 100 };
/** So few places that repeats, lines and circles through four are the rule. */
const crowded = fc.array(fc.record({ x: between(0, 6), y: between(0, 6), level: between(0, 2) }), {
  maxLength: 30,
  size: 'max',
});
const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 8 });
const FRAME = [0, 6].flatMap((x) => [0, 6].map((y) => ({ x, y, level: 0 })));

describe('triangulation', () => {
  it('tiles the hull and keeps its constraints, whatever it is given', () => {
    fc.assert(
      fc.property(crowded, pairs, (inner, ends) => {
        const nodes = [...FRAME, ...inner];
        const { triangles, constraints } = triangulate(
          nodes,
          ends.map(([a, b]) => [a % nodes.length, b % nodes.length]),
        );
        const areas = triangles.map(([a, b, c]) => doubleArea(nodes[a], nodes[b], nodes[c]));
        expect([areas.every((area) => area > 0), areas.reduce((sum, area) => sum + area)]).toEqual([
          true,
          72,
        ]);
        const key = (edge: Edge) => edge.toSorted().join();
        expect(edgesOf(triangles).map(key)).toEqual(expect.arrayContaining(constraints.map(key)));
      }),
      RUNS,
    );
  });

  it('breaks ties alike in any order of the nodes', () => {
    const shapeOf = (nodes: { x: number; y: number }[]) =>
      triangulate(nodes)
        .triangles.map((triangle) =>
          triangle
            .map((corner) => `${nodes[corner].x},${nodes[corner].y}`)
            .sort()
            .join(' '),
        )
        .sort();
    fc.assert(
      fc.property(crowded, (nodes) => {
        expect(shapeOf(nodes.toReversed())).toEqual(shapeOf(nodes));
      }),
      RUNS,
    );
  });

  it('gives no triangle for nodes in a line, or for none', () => {
    for (const count of [0, 1, 2, 5])
      expect(triangulate(Array.from({ length: count }, (_, k) => ({ x: k, y: 2 * k }))).triangles).toEqual(
        [],
      );
  });

  it('carries affine motion exactly', () => {
    const nodes = [...FRAME, { x: 2, y: 3 }];
    const motion = (x: number, y: number) => ({ x: 1 + x / 2 - y / 4, y: y / 8 });
    const { dx } = flowThrough(
      coverOf({ width: 6, height: 6 }, nodes, triangulate(nodes).triangles),
      nodes.map(({ x, y }) => motion(x, y)),
    );
    dx.forEach((value, i) => expect(value).toBeCloseTo(motion((i % 6) + 0.5, Math.floor(i / 6) + 0.5).x, 5));
  });
});

it('SUSAN finds the corners of a square, and not its sides', () => {
  const luma = createPlane({ width: 24, height: 24 });
  for (let y = 6; y < 18; y++) luma.data.fill(200, 24 * y + 6, 24 * y + 18);
  const { data } = susanResponse(luma);
  const strongest = [...data.keys()].filter((i) => data[i] === Math.max(...data));
  expect(strongest).toEqual([6 * 24 + 6, 6 * 24 + 17, 17 * 24 + 6, 17 * 24 + 17]);
  expect(data[6 * 24 + 12]).toBe(0);
});

describe('coding', () => {
  it("has the runs of the first layer's string in section 5.3.3", () => {
    const levels = [1, 1, 2, 1, 1, 2, 1, 2, 1, 2, 3, 2, 1, 3, 2, 1];
    expect(runsOf(levels.map((level) => level === 1))).toEqual([2, 1, 2, 1, 1, 1, 1, 3, 1, 2, 1]);
  });

  it('reads back a design, and the coarser ones from its first layers', () => {
    fc.assert(
      fc.property(crowded, pairs, (nodes, ends) => {
        const base = nodes.flatMap((node, index) => (node.level === 0 ? index : []));
        const edges = ends
          .map(([a, b]): Edge => [base[a % base.length], base[b % base.length]])
          .filter(([a, b]) => a !== b);
        const design = inCodingOrder({ nodes, edges });
        const layers = writeDesign(design);
        expect(readDesign(layers)).toEqual(design);
        expect(readDesign(layers.slice(0, 2)).nodes).toEqual(design.nodes.filter(({ level }) => level < 2));
      }),
      RUNS,
    );
  });

  it('reads back vectors, up to the level that was sent', () => {
    const component = fc.oneof(between(-2, 2), between(-2047, 2047));
    const vectors = fc.array(fc.record({ x: component, y: component }), { minLength: 30, maxLength: 30 });
    fc.assert(
      fc.property(crowded, vectors, between(0, 2), (nodes, field, level) => {
        const sent = nodes.map((node, index) => (node.level <= level ? field[index] : { x: 0, y: 0 }));
        const layers = writeTriangleMotion(nodes, { sides: ['right'], level, vectors: [[...sent]] }, true);
        expect(readTriangleMotion(nodes, layers, true)).toEqual({ sides: ['right'], level, vectors: [sent] });
      }),
      RUNS,
    );
  });
});

it('a mesh corrects features that were tracked half a pixel wrong', () => {
  const scene = sceneClip('objects').frame(0);
  const [previous, current] = [scene, shifted(scene, -2, 1)].map(
    (picture) => cropPicture(picture, { x: 8, y: 72, width: 64, height: 48 }).y,
  );
  const mask = fullMask(previous);
  const features = selectFeatures(previous, mask).map((from, k) => ({
    from,
    to: { x: from.x + (k % 3 ? 2 : 2.5), y: from.y - 1 },
    reliability: 1,
  }));
  const errorOf = (all: typeof features) =>
    all.reduce((sum, { from, to }) => sum + (to.x - from.x - 2) ** 2 + (to.y - from.y + 1) ** 2, 0);
  expect(errorOf(refineByMesh(previous, current, mask, features))).toBeLessThan(0.7 * errorOf(features));
});

describe.skipIf(!hasData)('warping PSNR rises with each level', () => {
  // Akiyo hardly moves in her first eight frames, so there the last step is too small to rely on.
  it.each([
    ['claire', 2],
    ['akiyo', 7],
  ] as const)('on %s, every %d frames', async (name, stride) => {
    const { psnr } = await warpingByLevel(name, { stride });
    expect(Math.min(psnr[1] - psnr[0], psnr[2] - psnr[1])).toBeGreaterThan(0.1);
  });
});
