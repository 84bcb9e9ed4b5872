/** MP4, MOV, WebM and MKV. mediabunny takes the file apart, and the browser's WebCodecs decodes it. */
import {
  BlobSource,
  Input,
  IsobmffInputFormat,
  MATROSKA,
  MP4,
  QTFF,
  VideoSampleSink,
  WEBM,
  type InputVideoTrack,
  type VideoSample,
} from 'mediabunny';
import { InputError, messageOf } from '../../core/input-error.ts';
import { checkSize, type ClipFormat } from '../../core/picture/clip.ts';
import { pictureBytes, type Picture } from '../../core/picture/picture.ts';
import { resizePicture } from '../../core/picture/resize.ts';
import { checkHeldBytes } from '../limits.ts';
import { rotatePicture } from '../pixels/rotate.ts';
import { checkStart, planSelection, type Selection } from '../selection.ts';
import { describeTraits } from '../video-traits.ts';
import { y4mFrame, y4mHeader } from '../y4m.ts';
import { findFrameTimes } from './frame-times.ts';
import { readVideoFrame } from './video-frame.ts';

const WAY_OUT = 'convert it with "codeclab convert IN -o OUT.y4m", which uses ffmpeg';
/** How much of a WebM or MKV file is read to count its frames. */
const SCAN_BYTES = 200e6;

export interface Video {
  readonly format: ClipFormat;
  /** Upright pictures, each with the notes on it. Only the stretches that hold them are read and decoded. */
  readonly frames: (indices: readonly number[]) => AsyncGenerator<{ picture: Picture; notes: string[] }>;
}

export async function openVideo(name: string, blob: Blob): Promise<Video> {
  const input = new Input({ source: new BlobSource(blob), formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    if (!(await input.canRead())) throw new InputError(`${name} is not MP4, MOV, WebM or MKV; ${WAY_OUT}`);
    const track = await input.getPrimaryVideoTrack();
    if (!track) throw new InputError(`${name} holds no video, or is cut short`);
    const hasTable = (await input.getFormat()) instanceof IsobmffInputFormat;
    return await openTrack(name, track, hasTable ? Infinity : SCAN_BYTES);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${name} is damaged or cut short (${messageOf(error)})`);
  }
}

async function openTrack(name: string, track: InputVideoTrack, scanBytes: number): Promise<Video> {
  const stored = { width: await track.getCodedWidth(), height: await track.getCodedHeight() };
  checkSize(stored, name);
  if (!(await track.canDecode())) {
    const codec = (await track.getCodec())?.toUpperCase() ?? 'kind of';
    throw new InputError(`This browser cannot decode the ${codec} video in ${name}; ${WAY_OUT}`);
  }
  const { frameRate, frameCount, timeOf, notes: timingNotes } = await findFrameTimes(name, track, scanBytes);
  if (frameCount === 0) throw new InputError(`${name} holds no frames`);

  const rotation = await track.getRotation();
  const colour = await track.getColorSpace();
  const { num, den } = await track.getPixelAspectRatio();
  const traits = { rotation, pixelShape: num / den, isHdr: ['pq', 'hlg'].includes(colour.transfer ?? '') };
  const size = rotation % 180 === 0 ? stored : { width: stored.height, height: stored.width };

  async function read(sample: VideoSample): Promise<{ picture: Picture; notes: string[] }> {
    const frame = sample.toVideoFrame();
    sample.close();
    const { picture, notes } = await readVideoFrame(frame, colour).finally(() => frame.close());
    // A recorded call may change its size as it goes.
    const fits = picture.width === stored.width && picture.height === stored.height;
    return {
      picture: rotatePicture(fits ? picture : resizePicture(picture, stored), rotation),
      notes: [
        ...timingNotes,
        ...describeTraits(traits),
        ...notes,
        ...(fits ? [] : ['Frames of another size than the file states were scaled to it.']),
      ],
    };
  }

  async function* frames(indices: readonly number[]): ReturnType<Video['frames']> {
    let done = 0;
    try {
      for await (const sample of new VideoSampleSink(track).samplesAtTimestamps(indices.map(timeOf))) {
        if (!sample) throw new Error('it is missing');
        yield await read(sample);
        done++;
      }
    } catch (error) {
      throw new InputError(`Frame ${indices[done]} of ${name} cannot be decoded (${messageOf(error)})`);
    }
  }
  return { format: { ...size, frameRate, frameCount }, frames };
}

/** Decodes a selection into a Y4M file. If the video breaks off, the frames before are kept. */
export async function videoToY4m(
  video: Video,
  selection: Selection,
  onProgress: (share: number) => void,
): Promise<{ y4m: Blob; notes: string[] }> {
  const plan = planSelection(video.format, selection);
  checkStart(plan, video.format.frameCount);
  const count = plan.count(video.format.frameCount);
  checkHeldBytes(count * pictureBytes(plan), 'The selection takes');

  // Each frame becomes a Blob at once, so that the browser may move it out of memory.
  const pieces: Blob[] = [];
  const notes = new Set<string>();
  try {
    for await (const frame of video.frames(
      Array.from({ length: count }, (_, index) => plan.original(index)),
    )) {
      pieces.push(new Blob([y4mFrame(plan.reframe(frame.picture))]));
      frame.notes.forEach((note) => notes.add(note));
      onProgress(pieces.length / count);
    }
  } catch (error) {
    if (!(error instanceof InputError) || pieces.length === 0) throw error;
    notes.add(`${error.message}. The frames before it were kept.`);
  }
  return { y4m: new Blob([y4mHeader(plan), ...pieces]), notes: plan.annotate([...notes]) };
}
