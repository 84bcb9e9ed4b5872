/** The few numbers that are kept for every frame of a run, and their totals. */
import type { BitsByKind } from '../core/method/codec.ts';
import { psnrOf } from '../core/metrics/psnr.ts';
import { framesPerSecond, type FrameRate } from '../core/picture/clip.ts';

export interface FrameSummary {
  readonly index: number;
  readonly bits: number;
  readonly bitsBy: BitsByKind;
  /** Of the decoded picture or the prediction, where the source is known. */
  readonly mseY?: number;
  readonly ssimY?: number;
  /** In pixels, where the true motion is known. */
  readonly endpointError?: number;
}

export interface Totals {
  readonly bits: number;
  readonly kbps: number;
  /** The PSNR of the mean squared error over all frames, as ffmpeg gives it. */
  readonly psnrY?: number;
  /** The mean of the frames' PSNRs. */
  readonly meanPsnrY?: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function totalsOf(frames: readonly FrameSummary[], frameRate: FrameRate): Totals {
  const bits = frames.reduce((sum, frame) => sum + frame.bits, 0);
  const kbps = (bits * framesPerSecond(frameRate)) / frames.length / 1000;
  const errors = frames.flatMap((frame) => frame.mseY ?? []);
  if (errors.length === 0) return { bits, kbps };
  return { bits, kbps, psnrY: psnrOf(mean(errors)), meanPsnrY: mean(errors.map(psnrOf)) };
}
