/** Codecs run to their end, and the checks that every codec must pass. */
import { expect } from 'vitest';
import { concatenate } from '../src/core/entropy/bits.ts';
import { totalBits, type CodingMethod } from '../src/core/method/codec.ts';
import { resolveParams } from '../src/core/method/method.ts';
import type { Clip } from '../src/core/picture/clip.ts';
import { unitsOf } from '../src/lab/coding.ts';
import { samePicture } from './clips.ts';

export async function encode(
  method: CodingMethod,
  clip: Clip,
  overrides: Record<string, unknown> = {},
  preset?: string,
) {
  const units = [
    ...unitsOf((await method.load()).createEncoder(clip, resolveParams(method, preset, overrides))),
  ];
  return {
    stream: concatenate(units.map((unit) => unit.bytes)),
    frames: units.flatMap((unit) => unit.frames),
  };
}

export async function decode(method: CodingMethod, stream: Uint8Array) {
  return [...unitsOf((await method.load()).createDecoder(stream))].flatMap((unit) => unit.frames);
}

/** The decoder gives the encoder's pictures and bit counts, and the bits add up to the stream. */
export async function expectRoundTrip(
  method: CodingMethod,
  clip: Clip,
  overrides?: Record<string, unknown>,
  preset?: string,
) {
  const { stream, frames } = await encode(method, clip, overrides, preset);
  const decoded = await decode(method, stream);
  expect(decoded.map((frame) => frame.bitsBy)).toEqual(frames.map((frame) => frame.bitsBy));
  expect(
    decoded.filter((frame, i) => !samePicture(frame.picture, frames[i].picture)).map((frame) => frame.index),
  ).toEqual([]);
  expect(frames.reduce((sum, frame) => sum + totalBits(frame.bitsBy), 0)).toBe(8 * stream.length);
  return { stream, frames };
}
