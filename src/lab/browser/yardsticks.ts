/** Today's codecs, as far as the browser has encoders and decoders for them. */
import { framesPerSecond, type ClipFormat } from '../../core/picture/clip.ts';

export interface Yardstick {
  readonly id: string;
  readonly title: string;
  /** For WebCodecs. */
  readonly codec: string;
  /** From fine to coarse, on the codec's own scale, for encoders that take a quantiser. */
  readonly quantisers: readonly number[];
}

export const YARDSTICKS: readonly Yardstick[] = [
  { id: 'avc', title: 'H.264', codec: 'avc1.42001f', quantisers: [22, 27, 32, 37, 42] },
  { id: 'vp9', title: 'VP9', codec: 'vp09.00.31.08', quantisers: [14, 28, 42, 54, 63] },
  { id: 'av1', title: 'AV1', codec: 'av01.0.05M.08', quantisers: [14, 28, 42, 54, 63] },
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
