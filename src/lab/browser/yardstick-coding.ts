/** Codes and decodes a clip with one of the browser's own codecs, and measures the result as ours are measured. */
import { concatenate } from '../../core/entropy/bits.ts';
import { InputError } from '../../core/input-error.ts';
import { framesPerSecond, type Clip } from '../../core/picture/clip.ts';
import { chromaSize, createPicture, PLANE_NAMES, type Picture } from '../../core/picture/picture.ts';
import { summariseFully } from '../coding.ts';
import { totalsOf, type FrameSummary, type Totals } from '../summary.ts';
import { encoderConfigFor, YARDSTICKS } from './yardsticks.ts';

/** For encoders that take only a rate. */
const BITS_PER_PIXEL = [0.5, 0.25, 0.12, 0.06, 0.03];
const FRAMES_IN_FLIGHT = 4;

async function drained(codec: EventTarget, queued: () => number): Promise<void> {
  // A codec that has failed dequeues no more, so the wait is bounded.
  while (queued() > FRAMES_IN_FLIGHT) {
    await new Promise((resolve) => {
      codec.addEventListener('dequeue', resolve, { once: true });
      setTimeout(resolve, 100);
    });
  }
}

async function encode(
  clip: Clip,
  config: VideoEncoderConfig,
  options: VideoEncoderEncodeOptions,
): Promise<EncodedVideoChunk[]> {
  const chunks: EncodedVideoChunk[] = [];
  // A failure closes the encoder, and the next call to it throws.
  const encoder = new VideoEncoder({ output: (chunk) => chunks.push(chunk), error: () => undefined });
  encoder.configure(config);
  const duration = Math.round(1e6 / framesPerSecond(clip.frameRate));
  for (let index = 0; index < clip.frameCount; index++) {
    const { y, u, v } = clip.frame(index);
    const init = {
      format: 'I420',
      codedWidth: clip.width,
      codedHeight: clip.height,
      timestamp: index * duration,
      duration,
    } as const;
    const frame = new VideoFrame(concatenate([y.data, u.data, v.data]), init);
    encoder.encode(frame, { ...options, keyFrame: index === 0 });
    frame.close();
    await drained(encoder, () => encoder.encodeQueueSize);
  }
  await encoder.flush();
  encoder.close();
  return chunks;
}

async function pictureOfFrame(frame: VideoFrame, { width, height }: Clip): Promise<Picture> {
  if (frame.format !== 'I420' && frame.format !== 'NV12')
    throw new InputError(`its decoder gives ${frame.format} pictures`);
  const bytes = new Uint8Array(frame.allocationSize());
  const layout = await frame.copyTo(bytes);
  const picture = createPicture({ width, height });
  PLANE_NAMES.forEach((name, plane) => {
    const isInterleaved = frame.format === 'NV12' && plane > 0;
    const { offset, stride } = layout[isInterleaved ? 1 : plane];
    const size = plane > 0 ? chromaSize(picture) : picture;
    for (let y = 0; y < size.height; y++) {
      for (let x = 0; x < size.width; x++) {
        picture[name].data[y * size.width + x] =
          bytes[offset + y * stride + (isInterleaved ? 2 * x + plane - 1 : x)];
      }
    }
  });
  return picture;
}

async function decodeAndMeasure(
  clip: Clip,
  codec: string,
  chunks: readonly EncodedVideoChunk[],
): Promise<Totals | undefined> {
  // An encoder that drops frames has not coded this clip.
  if (chunks.length !== clip.frameCount) return undefined;
  const summaries: Promise<FrameSummary>[] = [];
  const measure = async (frame: VideoFrame, index: number): Promise<FrameSummary> => {
    const picture = await pictureOfFrame(frame, clip).finally(() => frame.close());
    return summariseFully({ index, picture, bitsBy: { all: 8 * chunks[index].byteLength } }, clip);
  };
  const decoder = new VideoDecoder({
    output: (frame) => summaries.push(measure(frame, summaries.length)),
    error: () => undefined,
  });
  decoder.configure({ codec, hardwareAcceleration: 'prefer-software' });
  for (const chunk of chunks) {
    decoder.decode(chunk);
    await drained(decoder, () => decoder.decodeQueueSize);
  }
  await decoder.flush();
  decoder.close();
  return totalsOf(await Promise.all(summaries), clip.frameRate);
}

/** The points of one yardstick's rate-distortion curve. None if the browser lacks the codec. */
export async function measureYardstick(clip: Clip, id: string): Promise<Totals[]> {
  const yardstick = YARDSTICKS.find((each) => each.id === id);
  const config = yardstick && (await encoderConfigFor(yardstick, clip));
  if (!yardstick || !config) return [];
  const curveOf = async (
    codings: readonly (readonly [VideoEncoderConfig, VideoEncoderEncodeOptions])[],
  ): Promise<Totals[]> => {
    const points: (Totals | undefined)[] = [];
    for (const coding of codings)
      points.push(await decodeAndMeasure(clip, yardstick.codec, await encode(clip, ...coding)));
    return points.filter((totals) => totals !== undefined);
  };
  const pixelRate = clip.width * clip.height * framesPerSecond(clip.frameRate);
  if (config.bitrate)
    return curveOf(BITS_PER_PIXEL.map((bits) => [{ ...config, bitrate: Math.round(pixelRate * bits) }, {}]));
  const onScale = (quantisers: readonly number[]): Promise<Totals[]> =>
    curveOf(quantisers.map((quantizer) => [config, { [id]: { quantizer } }]));
  const [usual, ...others] = yardstick.scales;
  return others.reduce((attempt, scale) => attempt.catch(() => onScale(scale)), onScale(usual));
}
