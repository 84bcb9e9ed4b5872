import fc from 'fast-check';
import { it } from 'vitest';
import { between, expectSame, filler, store } from '../../../test/kernels.ts';
import { heap } from './kernels.ts';

const taps = fc
  .array(between(-256, 256), { minLength: 256, maxLength: 256 })
  .map((all) => Int16Array.from(all));
const map = fc.array(fc.oneof(between(-200_000, 200_000), fc.integer()), { minLength: 6, maxLength: 6 });

it('sampleAffine equals its plain definition, also for maps that leave the plane or overflow', () => {
  fc.assert(
    fc.property(
      between(1, 12),
      between(1, 9),
      filler,
      taps,
      taps,
      map,
      (width, height, fill, across, down, m) =>
        expectSame((table) => {
          const padded = store((width + 4) * (height + 4), fill);
          const runs = Int32Array.of(0, 0, width, width >> 1, height - 1, 1);
          const [acrossAt, downAt, mapAt, runsAt] = [across, down, Int32Array.from(m), runs].map((data) =>
            heap.store(data),
          );
          const samples = heap.allocate(2 * (width + 1));
          table.sampleAffine(padded, width, height, acrossAt, downAt, mapAt, runsAt, 2, samples);
          return heap.int16(samples, width + 1).slice();
        }),
    ),
    { numRuns: 60 },
  );
});
