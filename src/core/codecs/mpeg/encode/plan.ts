/** Which frame becomes which type of picture, and how the pictures fall into groups. */
import type { PictureType } from '../headers.ts';
import { codingOrder, type OrderedFrame } from '../order.ts';
import type { MpegSettings } from '../params.ts';

export type Counts = Readonly<Record<PictureType, number>>;

export interface PlannedFrame extends OrderedFrame {
  /** The first frame that its group shows. */
  readonly groupStart: number;
  /** In frames, to the anchor before and the one after. */
  readonly distances: readonly [number, number];
  /** The P pictures since the last I picture, with this one. */
  readonly age: number;
  /** Rate control shares out the bits of a period: a group, or a part of a long one. These are left in it, with this one. */
  readonly left: Counts;
  readonly opensPeriod: boolean;
}

/** Test Model 5 knows only groups, but a buffer cannot carry a debt for much more than a second. */
const LONGEST_PERIOD = 30;

/** In display order. The clip ends with an anchor. */
export function pictureTypes(
  frameCount: number,
  { intraPeriod, bFrames, closedGroups }: Pick<MpegSettings, 'intraPeriod' | 'bFrames' | 'closedGroups'>,
): PictureType[] {
  const period = intraPeriod || frameCount;
  return Array.from({ length: frameCount }, (_, index) => {
    const place = index % period;
    const isLast = index === frameCount - 1 || (closedGroups && place === period - 1);
    return place === 0 ? 'I' : place % (bFrames + 1) === 0 || isLast ? 'P' : 'B';
  });
}

/** In coding order. */
export function planFrames(types: readonly PictureType[]): PlannedFrame[] {
  let [groupStart, earlier, later, age, periodStart] = [0, 0, 0, 0, 0];
  const frames = codingOrder(types).map(({ index, type }, position) => {
    if (type !== 'B') [earlier, later] = [later, index];
    if (type === 'I') [groupStart, age] = [position, 0];
    if (type === 'P') age++;
    const opensPeriod = type === 'I' || (type === 'P' && position >= periodStart + LONGEST_PERIOD);
    if (opensPeriod) periodStart = position;
    return {
      index,
      type,
      groupStart,
      distances: [index - earlier, index - later] as const,
      age,
      opensPeriod,
    };
  });
  const none = { I: 0, P: 0, B: 0 };
  let after = none;
  return frames
    .reverse()
    .map((frame) => {
      const left = { ...after, [frame.type]: after[frame.type] + 1 };
      after = frame.opensPeriod ? none : left;
      return { ...frame, left };
    })
    .reverse();
}
