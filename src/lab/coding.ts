/** Running a coder to its end, and the report that `encode --json` and `decode --json` print. */
import {
  totalBits,
  type BitsByKind,
  type CodedFrame,
  type CodedUnit,
  type Coder,
} from '../core/method/codec.ts';
import { meanSquaredError } from '../core/metrics/distortion.ts';
import { psnrOf } from '../core/metrics/psnr.ts';
import { ssim } from '../core/metrics/ssim.ts';
import { framesPerSecond, type Clip, type ClipFormat } from '../core/picture/clip.ts';
import type { Picture } from '../core/picture/picture.ts';
import { totalsOf, type FrameSummary } from './summary.ts';

export function* unitsOf(coder: Coder): Generator<CodedUnit> {
  for (let unit = coder.next(); unit; unit = coder.next()) yield unit;
}

export function summarise({ index, picture, bitsBy, readings }: CodedFrame, source?: Clip): FrameSummary {
  const mseY =
    source && index < source.frameCount ? meanSquaredError(source.frame(index).y, picture.y) : undefined;
  return { index, bits: totalBits(bitsBy), bitsBy, mseY, ...(readings && { readings }) };
}

/** Like `summarise`, with chroma and SSIM too. */
export function summariseFully(frame: CodedFrame, source?: Clip): FrameSummary {
  const summary = summarise(frame, source);
  return source && summary.mseY !== undefined
    ? { ...summary, ...furtherMeasures(source.frame(frame.index), frame.picture) }
    : summary;
}

function furtherMeasures(original: Picture, picture: Picture): Pick<FrameSummary, 'mseU' | 'mseV' | 'ssimY'> {
  return {
    mseU: meanSquaredError(original.u, picture.u),
    mseV: meanSquaredError(original.v, picture.v),
    ssimY: ssim(original.y, picture.y),
  };
}

export interface CodingReport {
  readonly codec: string;
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  readonly bytes: number;
  readonly kbps: number;
  readonly psnrY?: number;
  readonly meanPsnrY?: number;
  readonly frames: readonly { index: number; bits: number; bitsBy: BitsByKind; psnrY?: number }[];
}

export function codingReport(
  codec: string,
  format: ClipFormat,
  frames: readonly FrameSummary[],
): CodingReport {
  const { bits, kbps, psnrY, meanPsnrY } = totalsOf(frames, format.frameRate);
  return {
    codec,
    width: format.width,
    height: format.height,
    fps: framesPerSecond(format.frameRate),
    bytes: bits / 8,
    kbps,
    psnrY,
    meanPsnrY,
    frames: frames.map(({ index, bits, bitsBy, mseY }) => ({
      index,
      bits,
      bitsBy,
      psnrY: mseY === undefined ? undefined : psnrOf(mseY),
    })),
  };
}
