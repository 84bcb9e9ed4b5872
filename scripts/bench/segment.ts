import { clipOf, sampleClip } from '../../test/clips.ts';
import { segmentRun } from '../../test/segmentation.ts';
import type { Size } from '../../src/core/picture/geometry.ts';
import { createPlane, type Plane } from '../../src/core/picture/picture.ts';
import { withMask } from '../../src/lab/mask-set.ts';
import { milliseconds, type Measurement } from './measure.ts';

const QCIF = { width: 176, height: 144 };
const FOUR_CIF = { width: 704, height: 576 };

/** Covers a fifth of the picture. */
function ellipse(size: Size): Plane {
  const { width, height, data } = createPlane(size);
  return {
    width,
    height,
    data: data.map((_, i) => Number(Math.hypot((i % width) / width - 0.5, i / width / height - 0.5) < 0.25)),
  };
}

/** The mean CPU time of a frame after the first, in the quickest of some runs. */
async function frameTime(
  id: string,
  sample: string,
  resize: Size,
  frames: number,
  runs: number,
): Promise<number> {
  const source = await sampleClip(sample, { resize, frames });
  const clip = clipOf(Array.from({ length: frames }, (_, index) => source.frame(index)));
  const run = await segmentRun(id, clip, {}, { masks: withMask(undefined, 0, ellipse(resize)) });
  const times = Array.from({ length: runs }, () => {
    const steps = run.frames();
    steps.next();
    const start = process.cpuUsage();
    while (!steps.next().done);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / (frames - 1);
  });
  return Math.min(...times);
}

const BUDGETS = { rsst: 50, watershed: 50, 'k-means': 50, 'contour-tracker': 100, 'content-tracker': 100 };

export async function benchSegment(): Promise<Measurement[]> {
  const [small, large] = [QCIF, FOUR_CIF].map(({ width, height }) => width * height);
  const allowed = (large * Math.log(large)) / (small * Math.log(small));
  const measurements: Measurement[] = [];
  for (const [id, budget] of Object.entries(BUDGETS)) {
    const time = await frameTime(id, 'hello', QCIF, 5, 5);
    const growth =
      (await frameTime(id, 'cockatoo', FOUR_CIF, 2, 2)) / (await frameTime(id, 'cockatoo', QCIF, 2, 5));
    measurements.push(
      {
        job: `${id}, a QCIF frame`,
        ours: milliseconds(time),
        target: `≤ ${budget} ms`,
        isMet: time <= budget,
      },
      {
        job: `${id}, 4CIF against QCIF`,
        ours: `${growth.toFixed(1)}×`,
        target: `≤ ${allowed.toFixed(1)}× (n log n)`,
        isMet: growth <= allowed,
      },
    );
  }
  return measurements;
}
