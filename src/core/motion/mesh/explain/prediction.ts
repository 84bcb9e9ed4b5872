import type { FramePair } from '../../../method/motion.ts';
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { differenceLayer } from '../../../trace/builders.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import { decibels } from '../../../trace/wording.ts';
import { predictPicture, type Warp } from '../warp.ts';

/** The PSNR of the prediction through a warp, in words. */
export function psnrThrough({ current, reference }: FramePair, warp: Warp): string {
  return decibels(lumaPsnr(current, predictPicture(reference, warp)), 2);
}

/** Records what a warp leaves unpredicted, and gives its PSNR in words. */
export function recordResidual(
  recorder: Recorder,
  id: string,
  title: string,
  { current, reference }: FramePair,
  warp: Warp,
): string {
  const prediction = predictPicture(reference, warp);
  const psnr = decibels(lumaPsnr(current, prediction), 2);
  recorder.layer(id, differenceLayer(title, current, prediction, psnr));
  return psnr;
}
