/** Standard streams, held against ffmpeg and against reference decoders. */
import { meanSquaredError } from '../src/core/metrics/distortion.ts';
import { psnrOf } from '../src/core/metrics/psnr.ts';
import type { Clip } from '../src/core/picture/clip.ts';
import type { Size } from '../src/core/picture/geometry.ts';
import { createPicture, pictureBytes, PLANE_NAMES, type Picture } from '../src/core/picture/picture.ts';
import { ffmpeg } from './ffmpeg.ts';

export function picturesOf(clip: Clip): Picture[] {
  return Array.from({ length: clip.frameCount }, (_, index) => clip.frame(index));
}

/** The lowest PSNR of any plane of any frame. */
export function worstPsnr(a: readonly Picture[], b: readonly Picture[]): number {
  if (a.length !== b.length) throw new Error(`${a.length} frames against ${b.length}`);
  return psnrOf(
    Math.max(
      ...a.flatMap((picture, i) => PLANE_NAMES.map((name) => meanSquaredError(picture[name], b[i][name]))),
    ),
  );
}

/** ffmpeg's names for the bare streams of its codecs, where they differ from the codecs' own. */
const WRITTEN_AS: Partial<Record<string, string>> = { h263p: 'h263', mpeg4: 'm4v' };
const READ_AS: Partial<Record<string, string>> = {
  mpeg1video: 'mpegvideo',
  mpeg2video: 'mpegvideo',
  mpeg4: 'm4v',
};

/** ffmpeg says this of every H.261 stream, its own too, since the standard has no types of picture. */
const NO_KEYFRAME = /^.*first frame is no keyframe.*\n|^\s*Last message repeated.*\n/gm;

/** One picture for each in the stream, and whatever ffmpeg complained of. */
export function ffmpegDecode(
  format: string,
  stream: Uint8Array,
  size: Size,
  options: readonly string[] = [],
) {
  // For MPEG, "bitstream" objects to whatever follows a frame's last slice: stuffing, a second field, the sequence's end.
  const checks = /^mpeg(?!4)/.test(format) ? '+buffer' : '+bitstream+buffer';
  const reading = ['-v', 'error', '-err_detect', checks, '-f', READ_AS[format] ?? format, '-i', '-'];
  const { output, log } = ffmpeg(
    [...options, ...reading, '-fps_mode', 'passthrough', '-vf', 'setpts=N/TB', '-an', '-f', 'rawvideo', '-'],
    stream,
  );
  let at = 0;
  const pictures = Array.from({ length: output.length / pictureBytes(size) }, () => {
    const picture = createPicture(size);
    for (const { data } of PLANE_NAMES.map((name) => picture[name]))
      data.set(output.subarray(at, (at += data.length)));
    return picture;
  });
  return { pictures, complaints: log.replace(NO_KEYFRAME, '') };
}

/** `options` are separated by spaces. */
export function ffmpegEncode(
  codec: string,
  clip: Clip,
  options: string,
  format = WRITTEN_AS[codec] ?? codec,
): Uint8Array {
  const samples = Buffer.concat(
    picturesOf(clip).flatMap((picture) => PLANE_NAMES.map((name) => picture[name].data)),
  );
  const reading = `-v error -f rawvideo -s ${clip.width}x${clip.height} -r 30000/1001 -i -`;
  return new Uint8Array(
    ffmpeg(`${reading} -c:v ${codec} ${options} -f ${format} -`.split(' '), samples).output,
  );
}
