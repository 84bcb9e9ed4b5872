/** Methods for MPEG streams, run to their end. */
import { concatenate } from '../src/core/entropy/bits.ts';
import type { DownstreamMethod } from '../src/core/method/downstream.ts';
import { resolveParams } from '../src/core/method/method.ts';
import type { Clip } from '../src/core/picture/clip.ts';
import type { Size } from '../src/core/picture/geometry.ts';
import type { Picture } from '../src/core/picture/picture.ts';
import { summarise, unitsOf } from '../src/lab/coding.ts';
import { totalsOf } from '../src/lab/summary.ts';
import { ffmpegDecode } from './streams.ts';

export async function deliverMpeg(
  method: DownstreamMethod,
  bytes: Uint8Array,
  settings: Record<string, unknown> = {},
  original?: Clip,
) {
  const { coder, reference } = (await method.load()).deliver(
    { codec: 'mpeg2', bytes, original },
    resolveParams(method, undefined, settings),
  );
  const units = [...unitsOf(coder)];
  const frames = units.flatMap((unit) => unit.frames);
  return {
    stream: concatenate(units.map((unit) => unit.bytes)),
    frames,
    pictures: frames.map(({ picture }) => picture),
    drifts: frames.map(({ readings }) => readings?.drift ?? NaN),
    warnings: units.flatMap((unit) => unit.warnings ?? []),
    totals: totalsOf(
      frames.map((frame) => summarise(frame, reference)),
      coder.format.frameRate,
    ),
  };
}

/** ffmpeg's own decoder of half the size: the 4×4 cut, and bilinear compensation between the small samples. */
export function ffmpegLowResolution(stream: Uint8Array, size: Size): Picture[] {
  return ffmpegDecode('mpegvideo', stream, size, ['-lowres', '1']).pictures;
}
