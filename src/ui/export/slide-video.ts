/** A clip as a video that presentation programs play. It is enlarged without smoothing, so that artefacts stay sharp. */
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import { InputError } from '../../core/input-error.ts';
import { framesPerSecond } from '../../core/picture/clip.ts';
import { memorySource } from '../../media/byte-source.ts';
import { openY4m } from '../../media/y4m.ts';
import { pictureRaster } from '../layers/picture.tsx';

const WANTED_HEIGHT = 720;
/** Ample, so that the second coding adds no artefacts of its own. */
const BITS_PER_PIXEL = 0.6;

export async function slideVideo(y4m: Blob): Promise<{ video: ArrayBuffer; extension: string }> {
  const { clip } = openY4m(memorySource('The decoded clip', new Uint8Array(await y4m.arrayBuffer())));
  const scale = Math.max(1, Math.floor(WANTED_HEIGHT / clip.height));
  // Encoders want even sides.
  const [width, height] = [clip.width, clip.height].map((side) => (side * scale + 1) & ~1);
  const fps = framesPerSecond(clip.frameRate);
  const bitrate = Math.round(Math.min(4e7, BITS_PER_PIXEL * width * height * fps));
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height, bitrate });
  if (!codec)
    throw new InputError(
      'This browser has no video encoder (WebCodecs). Save the clip as Y4M, and convert that with ffmpeg',
    );

  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser has no 2-D canvas');
  context.imageSmoothingEnabled = false;
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const track = new CanvasSource(canvas, { codec, bitrate });
  output.addVideoTrack(track, { frameRate: fps });
  await output.start();
  for (let index = 0; index < clip.frameCount; index++) {
    context.drawImage(pictureRaster(clip.frame(index)), 0, 0, clip.width * scale, clip.height * scale);
    await track.add(index / fps, 1 / fps);
  }
  await output.finalize();
  return { video: output.target.buffer ?? new ArrayBuffer(0), extension: format.fileExtension.slice(1) };
}
