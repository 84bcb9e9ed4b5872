/** When each frame of a compressed video is shown, found without decoding any. */
import { EncodedPacketSink, type InputVideoTrack } from 'mediabunny';
import { checkFrameCount, framesPerSecond, type FrameRate } from '../../core/picture/clip.ts';
import { rateOfTimes, REORDERING } from '../timing.ts';

export interface FrameTimes {
  readonly frameRate: FrameRate;
  readonly frameCount: number;
  readonly notes: readonly string[];
  /** In seconds. */
  readonly timeOf: (index: number) => number;
}

/** MP4 lists its frames in one table. Other files must be read to find them, and are read only as far as `budget` bytes. */
export async function findFrameTimes(
  name: string,
  track: InputVideoTrack,
  budget: number,
): Promise<FrameTimes> {
  const times: number[] = [];
  let bytes = 0;
  for await (const packet of new EncodedPacketSink(track).packets(undefined, undefined, {
    metadataOnly: true,
  })) {
    // A trimmed MP4 keeps the frames before its start, since later ones refer to them.
    if (packet.timestamp >= 0) checkFrameCount(times.push(packet.timestamp), name);
    bytes += packet.byteLength;
    if (bytes > budget && times.length > 2 * REORDERING) break;
  }
  times.sort((a, b) => a - b);
  if (bytes <= budget || times.length <= 2 * REORDERING)
    return { ...rateOfTimes(times), frameCount: times.length, timeOf: (index) => times[index] };

  const known = times.slice(0, -REORDERING);
  const { frameRate, notes } = rateOfTimes(known);
  const fps = framesPerSecond(frameRate);
  const duration = (await track.getDurationFromMetadata()) ?? (await track.computeDuration());
  return {
    frameRate,
    frameCount: Math.max(known.length, Math.round((duration - known[0]) * fps)),
    notes: [...notes, `The file is long, so frames from ${known.length} on are found by their time.`],
    timeOf: (index) => known.at(index) ?? known[0] + (index + 0.5) / fps,
  };
}
