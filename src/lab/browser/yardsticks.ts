/** Today's codecs, as far as the browser has encoders and decoders for them. */
import { framesPerSecond, type ClipFormat } from '../../core/picture/clip.ts';

export interface Yardstick {
  readonly id: string;
  readonly title: string;
  /** For WebCodecs. */
  readonly codec: string;
  /** From fine to coarse, for encoders that take a quantiser. Browsers differ in the scale: the first that works is used. */
  readonly scales: readonly (readonly number[])[];
}

/** From 0 to 255, or from 0 to 63. */
const INDEX_SCALES = [
  [70, 115, 160, 205, 245],
  [18, 29, 40, 51, 61],
];

export const YARDSTICKS: readonly Yardstick[] = [
  { id: 'avc', title: 'H.264', codec: 'avc1.42001f', scales: [[22, 27, 32, 37, 42]] },
  { id: 'vp9', title: 'VP9', codec: 'vp09.00.31.08', scales: INDEX_SCALES },
  { id: 'av1', title: 'AV1', codec: 'av01.0.05M.08', scales: INDEX_SCALES },
];

/** The best way to drive the browser's encoder for this clip, or undefined if there is none. */
export async function encoderConfigFor(
  { codec }: Yardstick,
  { width, height, frameRate }: ClipFormat,
): Promise<VideoEncoderConfig | undefined> {
  if (typeof VideoEncoder === 'undefined' || !(await VideoDecoder.isConfigSupported({ codec })).supported)
    return undefined;
  const base = {
    codec,
    width,
    height,
    framerate: framesPerSecond(frameRate),
    latencyMode: 'quality',
    avc: { format: 'annexb' },
  } as const;
  for (const config of [
    { ...base, bitrateMode: 'quantizer' },
    { ...base, bitrateMode: 'variable', bitrate: 100_000 },
  ] as const) {
    if ((await VideoEncoder.isConfigSupported(config).catch(() => undefined))?.supported) return config;
  }
  return undefined;
}
