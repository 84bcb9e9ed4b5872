/** Records the webcam frame by frame. No codec comes in between, so the footage has no artefacts of its own. */
import { InputError, messageOf } from '../../core/input-error.ts';
import type { Size } from '../../core/picture/geometry.ts';
import { resizePicture } from '../../core/picture/resize.ts';
import { rateOfTimes } from '../timing.ts';
import { y4mFrame, y4mHeader } from '../y4m.ts';
import { photographer } from './video-frame.ts';

const CAUSES: Readonly<Record<string, string>> = {
  NotAllowedError: "The page may not use the camera. Allow it in the browser's address bar, and try again",
  NotFoundError: 'No camera was found',
  NotReadableError: 'The camera is in use by another program',
};

export async function startCamera(): Promise<MediaStream> {
  if (!isSecureContext) throw new InputError('Browsers offer the camera only to pages on https or localhost');
  try {
    return await navigator.mediaDevices.getUserMedia({ video: { width: 640, height: 480, frameRate: 30 } });
  } catch (error) {
    throw new InputError(
      CAUSES[(error as Error).name] ?? `The camera could not be started (${messageOf(error)})`,
    );
  }
}

export interface Take {
  readonly size: Size;
  readonly seconds: number;
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

/** A camera that is unplugged, or a tab that is hidden, sends no more frames. */
const PATIENCE_MS = 3000;

/** Records what `video` plays into a Y4M file. */
export async function record(
  video: HTMLVideoElement,
  { size, seconds, signal, onProgress }: Take,
): Promise<Blob> {
  if (!('requestVideoFrameCallback' in video))
    throw new InputError('This browser lacks requestVideoFrameCallback, which recording needs');
  const photograph = photographer({ width: video.videoWidth, height: video.videoHeight });
  const frames: Uint8Array<ArrayBuffer>[] = [];
  const times: number[] = [];
  for (let time = await nextFrame(video); time !== undefined; time = await nextFrame(video)) {
    signal.throwIfAborted();
    times.push(time);
    frames.push(y4mFrame(resizePicture(photograph(video), size)));
    if (time - times[0] >= seconds) break;
    onProgress((time - times[0]) / seconds);
  }
  signal.throwIfAborted();
  if (frames.length < 2) throw new InputError('The camera sent no pictures');
  return new Blob([y4mHeader({ ...size, frameRate: rateOfTimes(times).frameRate }), ...frames]);
}

/** The time of the next frame in seconds, or undefined if none comes. */
function nextFrame(video: HTMLVideoElement): Promise<number | undefined> {
  return new Promise((resolve) => {
    video.requestVideoFrameCallback((_, { presentationTime }) => resolve(presentationTime / 1000));
    setTimeout(resolve, PATIENCE_MS);
  });
}
