import type { CodedUnit } from '../../core/method/codec.ts';
import { lumaPsnr } from '../../core/metrics/distortion.ts';
import type { Clip } from '../../core/picture/clip.ts';
import { differenceLayer, pictureLayer } from '../../core/trace/builders.ts';
import type { Layer } from '../../core/trace/layers.ts';
import { view, type Recorder, type Trace } from '../../core/trace/recorder.ts';
import { decibels } from '../../core/trace/wording.ts';
import { ORIGINAL_STAGE } from '../experiment.ts';

/** Gives every codec's trace the layers `decoded`, `source` and `error`, which comparisons rely on. */
export function finishTrace(recorder: Recorder, unit: CodedUnit, clip: Clip | undefined): Trace {
  const trace = recorder.finish();
  const decoded = unit.frames.find(({ index }) => index === trace.frame)?.picture;
  if (!decoded) return trace;
  const source = clip && trace.frame < clip.frameCount ? clip.frame(trace.frame) : undefined;
  const psnr = source && decibels(lumaPsnr(source, decoded));
  // A decoder knows no original, so it cannot have shown one, nor any PSNR.
  const isNew = source && !Object.hasOwn(trace.layers, 'source');
  const layers: Record<string, Layer> = { ...trace.layers };
  if (isNew || !layers.decoded) layers.decoded = pictureLayer('Decoded', decoded, psnr);
  if (source) {
    layers.source ??= pictureLayer('Source', source);
    layers.error ??= differenceLayer('Coding error', source, decoded, psnr);
  }
  const comparison = {
    id: ORIGINAL_STAGE,
    title: 'Original',
    text: `Against the same frame of the open clip, the decoded picture has ${psnr}.`,
    views: [{ layers: ['decoded'], wipe: 'source' }, view('error')],
  };
  return { ...trace, layers, stages: isNew ? [...trace.stages, comparison] : trace.stages };
}
