/** Damage of the kinds that files meet, and of the kinds that find bugs. The same seed gives the same damage. */
import { concatenate } from '../../src/core/entropy/bits.ts';
import { hash } from '../../src/media/scenes/textures.ts';

/** Gives a whole number from 0 to below `count`. */
export type Random = (count: number) => number;

export function seeded(seed: number, index: number): Random {
  let draws = 0;
  return (count) => Math.floor(count * hash(index, draws++, seed));
}

export function choose<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)];
}

const EXTREME_BYTES = [0, 1, 0x7f, 0x80, 0xfe, 0xff];
const EXTREME_WORDS = ['0', '-1', '8191', '65536', '100000', '4294967296', '1e9', ' ', '\n', ':', 'FRAME\n'];

const MUTATIONS: readonly ((bytes: Uint8Array, at: number, random: Random) => [number, ArrayLike<number>])[] =
  [
    // Each gives how many bytes go from `at` on, and what takes their place.
    (bytes, at, random) => [1, [bytes[at] ^ (1 << random(8))]],
    (_bytes, _at, random) => [1, [random(256)]],
    (bytes, at, random) => [1, [bytes[at] + random(5) - 2]],
    (_bytes, _at, random) => {
      const length = choose(random, [1, 2, 4, 16]);
      return [length, new Uint8Array(length).fill(choose(random, EXTREME_BYTES))];
    },
    (_bytes, _at, random) => [random(3), new TextEncoder().encode(choose(random, EXTREME_WORDS))],
    (_bytes, _at, random) => [1 + random(32), []],
    (bytes, _at, random) => [0, bytes.subarray(random(bytes.length)).subarray(0, 1 + random(64))],
    (bytes) => [bytes.length, []],
  ];

const HEADER_BYTES = 96;

export function mutate(original: Uint8Array, random: Random): Uint8Array {
  let bytes = original;
  for (let count = choose(random, [1, 1, 1, 2, 3, 6]); count > 0; count--) {
    // Most of a file's structure is at its start or, as in zip, at its end.
    const near = random(Math.min(HEADER_BYTES, bytes.length));
    const at = choose(random, [
      near,
      near,
      Math.max(0, bytes.length - 1 - near),
      random(bytes.length),
      random(bytes.length),
    ]);
    const [removed, added] = choose(random, MUTATIONS)(bytes, at, random);
    bytes = concatenate([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + removed)]);
  }
  return bytes;
}
