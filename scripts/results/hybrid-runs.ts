/** What the results of H.261 and H.263 are measured with. */
import { readFileSync } from 'node:fs';
import { clipOf, fileClip } from '../../test/clips.ts';
import { encode } from '../../test/coding.ts';
import { dataPath } from '../../test/data.ts';
import { AS_Y4M, open, transcode } from '../../test/footage.ts';
import { picturesOf } from '../../test/streams.ts';
import type { CodecMethod } from '../../src/core/method/codec.ts';
import type { Clip } from '../../src/core/picture/clip.ts';
import { summarise } from '../../src/lab/coding.ts';
import { totalsOf, type FrameSummary } from '../../src/lab/summary.ts';
import { select, type Selection } from '../../src/media/selection.ts';

export type Settings = Readonly<Record<string, unknown>>;

export async function sequence(name: string, selection?: Selection): Promise<Clip> {
  const clip = await fileClip(dataPath('sequences', `${name}.y4m`), selection);
  return { ...clipOf(picturesOf(clip)), frameRate: clip.frameRate };
}

/** All 300 frames, from a lossy copy. */
export async function longForeman(): Promise<Clip> {
  return select(
    await open(
      transcode(readFileSync(dataPath('compressed', 'foreman_cif_300.264')), `-s 176x144 ${AS_Y4M}`),
    ),
    {},
  ).clip;
}

export async function summaries(
  method: CodecMethod,
  clip: Clip,
  settings: Settings,
  preset = 'tmn',
): Promise<FrameSummary[]> {
  return (await encode(method, clip, settings, preset)).frames.map((frame) => summarise(frame, clip));
}

/** Without the first frame, which would outweigh the others in clips this short. */
export async function predictedTotals(
  method: CodecMethod,
  clip: Clip,
  settings: Settings,
): Promise<{ kbps: number; meanPsnrY: number }> {
  const { kbps, meanPsnrY = NaN } = totalsOf(
    (await summaries(method, clip, settings)).slice(1),
    clip.frameRate,
  );
  return { kbps, meanPsnrY };
}

export function withSign(value: number, digits = 1): string {
  const magnitude = Math.abs(value).toFixed(digits);
  return Number(magnitude) === 0 ? magnitude : `${value < 0 ? '−' : '+'}${magnitude}`;
}

/** The part of `before` that is saved, as the thesis gives its gains. */
export function saving(before: number, after: number): string {
  return `${withSign(100 * (1 - after / before))}%`;
}
