/** Running motion methods in tests and scripts. */
import { readFileSync } from 'node:fs';
import { resolveParams } from '../src/core/method/method.ts';
import type { FramePair } from '../src/core/method/motion.ts';
import { completed } from '../src/core/method/progress.ts';
import { createFlow, warpPicture } from '../src/core/picture/flow.ts';
import type { Picture } from '../src/core/picture/picture.ts';
import type { Recorder } from '../src/core/trace/recorder.ts';
import { findMethod } from '../src/lab/catalogue.ts';
import { estimateFrame, pairInClip } from '../src/lab/runs/motion-frame.ts';
import { memorySource } from '../src/media/byte-source.ts';
import { readFlo } from '../src/media/flo.ts';
import { fileClip } from './clips.ts';
import { dataPath } from './data.ts';

export async function estimate(
  id: string,
  pair: FramePair,
  overrides: Record<string, unknown> = {},
  recorder?: Recorder,
) {
  const method = findMethod(id, 'motion');
  return completed(
    estimateFrame(await method.load(), pair, resolveParams(method, undefined, overrides), recorder),
  );
}

/** A picture whose every pixel has its match at (dx, dy) in `picture`. */
export function shifted(picture: Picture, dx: number, dy: number) {
  const flow = createFlow(picture);
  return warpPicture(picture, { ...flow, dx: flow.dx.fill(dx), dy: flow.dy.fill(dy) });
}

/** Yosemite with clouds, from frame 9 to frame 10, and the frames around them. */
export async function yosemite() {
  const clip = await fileClip(dataPath('flow', 'Yosemite', 'yos2-16.y4m'));
  const truth = readFlo(memorySource('flow9.flo', readFileSync(dataPath('flow', 'Yosemite', 'flow9.flo'))));
  return { pair: pairInClip(clip, 7, 1), truth };
}

/** Mean angular errors in degrees, from Barron, Fleet and Beauchemin (1994), Pan et al. (1998) and Xia (1996). */
export const PUBLISHED_ON_YOSEMITE: Readonly<Record<string, number>> = {
  'horn-schunck': 32.43,
  'modified-horn-schunck': 11.26,
  anandan: 15.84,
  singh: 13.16,
  'correlation-feedback': 7.93,
  'xia-shi': 7.54,
};
