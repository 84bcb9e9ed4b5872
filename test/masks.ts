/** Random masks and object maps, with holes, several parts, single pixels and shapes at the border. */
import fc from 'fast-check';
import type { ObjectMap } from '../src/core/picture/partition.ts';
import { createPlane } from '../src/core/picture/picture.ts';

/** Up to three maps of one size. Discs are painted over each other and drift, and specks are strewn on top. */
export function objectMaps(objects = 1, longestSide = 44): fc.Arbitrary<ObjectMap[]> {
  const side = fc.integer({ min: 1, max: longestSide });
  const spot = { x: fc.nat(longestSide), y: fc.nat(longestSide), value: fc.nat(objects) };
  const drift = fc.integer({ min: -3, max: 3 });
  return fc
    .record({
      width: side,
      height: side,
      frames: fc.integer({ min: 1, max: 3 }),
      ground: fc.nat(1),
      discs: fc.array(fc.record({ ...spot, radius: fc.nat(longestSide >> 1), dx: drift, dy: drift }), {
        maxLength: 6,
      }),
      specks: fc.array(fc.record({ ...spot, frame: fc.nat(2) }), { maxLength: 120, size: 'max' }),
    })
    .map(({ width, height, frames, ground, discs, specks }) =>
      Array.from({ length: frames }, (_, frame) => {
        const map = createPlane({ width, height });
        map.data.fill(ground);
        for (const { x, y, radius, dx, dy, value } of discs) {
          for (let i = 0; i < map.data.length; i++) {
            const distance = Math.hypot((i % width) - x - dx * frame, Math.floor(i / width) - y - dy * frame);
            if (distance <= radius) map.data[i] = value;
          }
        }
        for (const speck of specks)
          if (speck.frame === frame) map.data[(speck.y % height) * width + (speck.x % width)] = speck.value;
        return map;
      }),
    );
}
