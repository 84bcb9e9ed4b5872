import { expect, it } from 'vitest';
import { sceneClip } from '../../../../test/clips.ts';
import { estimate } from '../../../../test/motion.ts';
import { pairInClip } from '../../../lab/runs/motion-frame.ts';
import { flowError } from '../../metrics/flow-error.ts';
import { warpPicture } from '../../picture/flow.ts';
import { LeastSquares } from './least-squares.ts';
import { flowOfModel } from './model.ts';

it('the perspective fit recovers a homography, which the affine fit cannot', async () => {
  const reference = sceneClip('objects').frame(0);
  const truth = flowOfModel(Float64Array.of(0.04, -0.03, 0.02, -0.015, 0.03, 0.01, 0.02, -0.015), reference);
  const error = async (id: string) =>
    flowError((await estimate(id, { current: warpPicture(reference, truth), reference })).flow, truth)
      .endpoint;
  expect(await error('perspective')).toBeLessThan(0.03);
  expect(await error('affine')).toBeGreaterThan(0.3);
});

it.each(['affine', 'perspective'])(
  'the robust %s fit follows the background past moving objects',
  async (id) => {
    const pair = pairInClip(sceneClip('pan', 1), 3, -1);
    const error = async (robust: boolean) => {
      const { dx, dy } = (await estimate(id, pair, { robust })).flow;
      return dx.reduce((sum, value, i) => sum + Math.hypot(value - 1.5, dy[i] + 0.5), 0) / dx.length;
    };
    expect(await error(true)).toBeLessThan(0.05);
    expect(await error(false)).toBeGreaterThan(0.2);
  },
);

it('least squares leaves at zero what the data leave open', () => {
  const equations = new LeastSquares(3);
  equations.add(Float64Array.of(1, 1, 0), 2, 1);
  equations.add(Float64Array.of(1, 1, 2), 8, 1);
  expect(equations.solve()).toEqual({ solution: Float64Array.of(2, 0, 3), determined: 2 });
});
