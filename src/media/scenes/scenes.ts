/** Generated scenes, as data. They know their true motion and masks, so methods can be scored on them. */
import type { Point } from '../../core/picture/geometry.ts';
import { flat, mottled, periodic, straightEdge, type Texture } from './textures.ts';

/** A rigid sheet. Its texture and outline are in its own coordinates, with the origin at its centre. */
export interface Sheet {
  readonly texture: Texture;
  readonly covers: (x: number, y: number) => boolean;
  /** In frame 0. */
  readonly centre: Point;
  /** Pixels per frame. */
  readonly velocity?: Point;
  /** Degrees per frame, clockwise. */
  readonly spin?: number;
  /** The share of its first size that it gains per frame. */
  readonly growth?: number;
}

export interface Scene {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** From back to front. The first is the background. */
  readonly sheets: readonly Sheet[];
}

function disc(radius: number): Sheet['covers'] {
  return (x, y) => x * x + y * y <= radius * radius;
}

function box(width: number, height: number): Sheet['covers'] {
  return (x, y) => Math.abs(x) <= width / 2 && Math.abs(y) <= height / 2;
}

const background: Sheet = {
  texture: mottled([110, 134, 122], 60, 1),
  covers: () => true,
  centre: { x: 88, y: 72 },
};

const objects: readonly Sheet[] = [
  {
    texture: mottled([150, 100, 165], 110, 11),
    covers: box(44, 34),
    centre: { x: 32, y: 26 },
    velocity: { x: 2.5, y: 0.25 },
  },
  { texture: mottled([140, 160, 100], 110, 21), covers: disc(27), centre: { x: 42, y: 103 }, spin: 4 },
  {
    texture: mottled([150, 105, 105], 110, 31),
    covers: box(30, 30),
    centre: { x: 128, y: 101 },
    growth: 0.035,
  },
];

const PATCH = { width: 56, height: 44 };

/** The three patches on which block matching is ambiguous, and one on which it is not. */
const patchwork: Texture = ((): Texture => {
  const upper = [flat([170, 110, 140]), straightEdge([130, 140, 120], 120)];
  const lower = [periodic([130, 120, 120], 80, 6), mottled([140, 115, 150], 110, 41)];
  return (x, y) =>
    (y < 0 ? upper : lower)[x < 0 ? 0 : 1](
      x - (Math.sign(x) * PATCH.width) / 2,
      y - (Math.sign(y) * PATCH.height) / 2,
    );
})();

export const SCENES: readonly Scene[] = [
  {
    id: 'objects',
    title: 'Three objects',
    summary: 'One slides, one turns and one grows, before a still camera.',
    sheets: [background, ...objects],
  },
  {
    id: 'pan',
    title: 'Three objects, panning',
    summary: 'The same objects, while the background slides past.',
    sheets: [{ ...background, velocity: { x: -1.5, y: 0.5 } }, ...objects],
  },
  {
    id: 'aperture',
    title: 'Hard patches',
    summary: 'A flat patch, a straight edge, a periodic texture and a plain one move as one card.',
    sheets: [
      background,
      {
        texture: patchwork,
        covers: box(2 * PATCH.width, 2 * PATCH.height),
        centre: { x: 64, y: 52 },
        velocity: { x: 1.5, y: 1 },
      },
    ],
  },
];
