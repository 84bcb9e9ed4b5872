/** Mesh motion as the wavelet codec uses it. The two estimators have their rows among all the others. */
import { sampleClip } from '../../test/clips.ts';
import {
  carryBack,
  designModel,
  estimateMotion,
  predict,
  readModel,
  readMotion,
} from '../../src/core/motion/mesh/object-motion.ts';
import { fullMask } from '../../src/core/picture/mask.ts';
import { PLANE_NAMES } from '../../src/core/picture/picture.ts';
import { rasterOf } from '../../src/core/picture/raster.ts';
import { milliseconds, quickest, type Measurement } from './measure.ts';

/** Half of a frame's time at 5 frames/s, and at 30. */
const [SEARCH_LIMIT, WARP_LIMIT] = [100, 16];

function within(job: string, limit: number, work: () => unknown): Measurement {
  const time = quickest(8, work);
  return { job, ours: milliseconds(time), target: `≤ ${limit} ms`, isMet: time <= limit };
}

export async function benchMesh(): Promise<Measurement[]> {
  const clip = await sampleClip('hello');
  const [left, current, right] = [6, 8, 10].map((index) =>
    PLANE_NAMES.map((name) => rasterOf(clip.frame(index)[name])),
  );
  const mask = fullMask(clip);
  const centred = { ...left[0], data: left[0].data.map((sample) => sample - 128) };
  return (['quadrangles', 'triangles'] as const).flatMap((kind) => {
    const model = readModel(kind, designModel(kind, centred, mask), mask);
    const search = (): Uint8Array[] =>
      estimateMotion(
        model,
        { current: current[0], mask, left: left[0], right: right[0] },
        { lambda: 8, distance: 2 },
      );
    const layers = search();
    return [
      within(`Mesh of ${kind}: two fields of a QCIF frame`, SEARCH_LIMIT, search),
      within(`Mesh of ${kind}: read, predict and carry back`, WARP_LIMIT, () => {
        const motion = readMotion(model, mask, true, layers);
        [0, 1, 1].forEach((shift, plane) => {
          predict(motion, left[plane], right[plane], shift);
          for (const side of motion.sides) carryBack(motion, side, current[plane], shift);
        });
      }),
    ];
  });
}
