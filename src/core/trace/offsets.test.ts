import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseOffsets, withOffset } from './offsets.ts';

it('reads back the offsets that it writes, and forgets a handle at home', () => {
  const quarters = fc.integer({ min: 1, max: 4000 }).map((count) => count / 4);
  fc.assert(
    fc.property(quarters, quarters, (x, y) => {
      const text = withOffset('a:1,2; b:3,4', 'a', { x, y: -y });
      expect([...parseOffsets('drags', text)]).toEqual([
        ['a', { x, y: -y }],
        ['b', { x: 3, y: 4 }],
      ]);
      expect(withOffset(text, 'a', { x: 0, y: 0 })).toBe('b:3,4');
    }),
    { seed: 1 },
  );
});

it('names an entry that it cannot read', () => {
  expect(() => parseOffsets('drags', 'a:1,2 b:3')).toThrow(
    'drags must be entries like "id:3,-2" with spaces between them, not "b:3"',
  );
});
