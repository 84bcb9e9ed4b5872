/** MPEG-2 on CIF frames in memory, beside ffmpeg. */
import { ffmpegDecode, ffmpegEncode, picturesOf } from '../../test/streams.ts';
import { clipOf } from '../../test/clips.ts';
import { open } from '../../test/footage.ts';
import { mpeg2Method } from '../../src/core/codecs/mpeg/method.ts';
import { concatenate } from '../../src/core/entropy/bits.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { footage } from './h263.ts';
import { quickest, type Measurement } from './measure.ts';

const KBPS = 1150;

export async function benchMpeg(): Promise<Measurement[]> {
  const clip = clipOf(picturesOf((await open(footage())).clip));
  const codec = await mpeg2Method.load();
  const encode = (): Uint8Array =>
    concatenate(
      Array.from(
        unitsOf(codec.createEncoder(clip, resolveParams(mpeg2Method, 'fast', { kbps: KBPS }))),
        ({ bytes }) => bytes,
      ),
    );
  const stream = encode();
  const race = (job: string, target: number, ours: () => unknown, peer: () => unknown): Measurement => {
    const [speed, peerSpeed] = [ours, peer].map((work) => (1000 * clip.frameCount) / quickest(3, work));
    return {
      job: `mpeg2 ${job}, ${clip.frameCount} CIF frames at ${KBPS} kbit/s`,
      ours: `${speed.toFixed(0)} frames/s`,
      peer: `ffmpeg, through pipes: ${peerSpeed.toFixed(0)} frames/s`,
      target: `≥ ${target} frames/s`,
      isMet: speed >= target,
    };
  };
  return [
    race(
      'decoding',
      200,
      () => Array.from(unitsOf(codec.createDecoder(stream)), () => undefined),
      () => ffmpegDecode('mpegvideo', stream, clip),
    ),
    race('fast', 100, encode, () => ffmpegEncode('mpeg2video', clip, `-threads 1 -g 12 -bf 2 -b:v ${KBPS}k`)),
  ];
}
