/** The wavelet coders on the reference footage, for their tests and their published figures. */
import { readFileSync } from 'node:fs';
import { cutStream } from '../src/core/codecs/mesh-wavelet/cut.ts';
import { extractMethod, meshWaveletMethod } from '../src/core/codecs/mesh-wavelet/method.ts';
import type { ExtractSettings } from '../src/core/codecs/mesh-wavelet/params.ts';
import { waveletMethod } from '../src/core/codecs/wavelet/method.ts';
import { composeFrame, decodeTexture, encodeTexture, objectsOf } from '../src/core/codecs/wavelet/frame.ts';
import type { StreamSettings } from '../src/core/codecs/wavelet/stream.ts';
import { levelsFor } from '../src/core/codecs/wavelet/texture/object-planes.ts';
import { resolveParams } from '../src/core/method/method.ts';
import { lumaPsnr } from '../src/core/metrics/distortion.ts';
import { psnrOf } from '../src/core/metrics/psnr.ts';
import { framesPerSecond, type Clip, type ClipFormat } from '../src/core/picture/clip.ts';
import { areaOf, type Mask } from '../src/core/picture/mask.ts';
import { createPicture, type Picture } from '../src/core/picture/picture.ts';
import { clipOf } from './clips.ts';
import { decode, encode } from './coding.ts';
import { FFMPEG_DEFAULT, pointOf, type CurvePoint } from './curves.ts';
import { dataPath } from './data.ts';
import { ffmpeg } from './ffmpeg.ts';
import { decoded } from './segmentation.ts';
import { ffmpegDecode, picturesOf } from './streams.ts';

export type TextureCoder = StreamSettings['coder'];

/** A 512×512 still with its grey levels as they are in the file. The lab's reader would narrow their range, which flatters PSNR. */
export function greyStill(name: string): Picture {
  const picture = createPicture({ width: 512, height: 512 });
  picture.y.data.set(readFileSync(dataPath('stills', `${name}.pgm`)).subarray(-512 * 512));
  return picture;
}

/** With all headers counted. */
export async function stillPsnr(picture: Picture, settings: Record<string, unknown>): Promise<number> {
  return lumaPsnr(picture, (await encode(waveletMethod, clipOf([picture]), settings)).frames[0].picture);
}

/** The luma and the true mask of a DAVIS sequence's first frame. */
export function davisObject(name: string): { picture: Picture; mask: Mask } {
  const [{ y }, labels] = ['frames/00000.jpg', 'masks/00000.png'].map((file) =>
    decoded(`masks/${name}/${file}`, '-vf', 'scale=427:240').frame(0),
  );
  const middle = (16 + labels.y.data.reduce((a, b) => Math.max(a, b))) / 2;
  return {
    picture: { ...createPicture(y), y },
    mask: { ...y, data: labels.y.data.map((level) => Number(level > middle)) },
  };
}

/** As in Hu's tables: over the object's pixels, at bits per object pixel, with shape left out. */
export function objectPsnr(picture: Picture, mask: Mask, coder: TextureCoder, bpp: number): number {
  const format = clipOf([picture]);
  const settings: StreamSettings = {
    format,
    coder,
    filter: '9/7',
    levels: levelsFor(picture),
    content: 'objects',
    step: 1,
  };
  const bytes = encodeTexture(
    objectsOf(settings, mask, picture),
    settings,
    Math.floor((bpp * areaOf(mask)) / 8),
  );
  const objects = objectsOf(settings, mask);
  decodeTexture(objects, settings, bytes);
  const { data } = composeFrame(objects, settings).y;
  return psnrOf(
    data.reduce((sum, value, i) => sum + mask.data[i] * (value - picture.y.data[i]) ** 2, 0) / areaOf(mask),
  );
}

/** The bytes of `codeclab extract`. */
export function cut(stream: Uint8Array, settings: Record<string, unknown>): Uint8Array {
  return cutStream(stream, resolveParams(extractMethod, undefined, settings) as ExtractSettings).bytes;
}

export function kbpsOf(bytes: number, { frameRate, frameCount }: ClipFormat): number {
  return (bytes * framesPerSecond(frameRate)) / frameCount / 125;
}

export async function decodedPoint(clip: Clip, stream: Uint8Array): Promise<CurvePoint> {
  return pointOf(
    clip,
    stream,
    (await decode(meshWaveletMethod, stream)).map(({ picture }) => picture),
  );
}

/** ffmpeg's MPEG-4 at its defaults, coded anew for each quantiser, and one stream of ours cut to the same sizes. */
export async function againstMpeg4(clip: Clip, stream: Uint8Array, quantisers: readonly number[]) {
  const samples = Buffer.concat(picturesOf(clip).flatMap(({ y, u, v }) => [y.data, u.data, v.data]));
  const theirs = quantisers.map((q) => {
    const words = `-f rawvideo -s ${clip.width}x${clip.height} -r 30 -i - -c:v mpeg4 ${FFMPEG_DEFAULT} -qscale:v ${q} -f m4v -`;
    const { output } = ffmpeg(words.split(' '), samples);
    return pointOf(clip, output, ffmpegDecode('m4v', output, clip).pictures);
  });
  const ours: CurvePoint[] = [];
  for (const { rate } of theirs)
    ours.push(await decodedPoint(clip, cut(stream, { kbps: kbpsOf(rate, clip) })));
  return { theirs, ours };
}
