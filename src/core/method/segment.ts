/** The contract between a segmentation method and the lab. */
import type { Clip } from '../picture/clip.ts';
import type { Point } from '../picture/geometry.ts';
import type { ObjectMap, Partition } from '../picture/partition.ts';
import type { Recorder } from '../trace/recorder.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Params, Schema, SettingsOf } from './params.ts';

export interface SegmentTask<Memory = unknown> {
  readonly clip: Clip;
  readonly index: number;
  /** The objects as the user marked them in this frame. They stand, whatever the method finds. */
  readonly marked?: ObjectMap;
  /** What the method kept from the neighbouring frame. */
  readonly memory?: Memory;
}

export interface Segmentation<Memory = unknown> {
  readonly regions?: Partition;
  readonly objects?: ObjectMap;
  /** Named places, such as the eyes of a face. */
  readonly landmarks?: Readonly<Record<string, Point>>;
  /** The frame starts a new shot. */
  readonly isCut?: boolean;
  /** A result that the maps do not show, such as "no face was found". */
  readonly remark?: string;
  /** Never changed afterwards, so the lab can keep it as a checkpoint. */
  readonly memory?: Memory;
}

export interface Segmenter<Settings = Params, Memory = unknown> {
  /**
   * A recorder already holds the layer `source`. The method adds its own stages; the lab then adds the layers
   * `regions`, `boundaries`, `mean-colour`, `objects` and `outline`, which those stages may show too.
   */
  segment(task: SegmentTask<Memory>, settings: Settings, recorder?: Recorder): Segmentation<Memory>;
}

/**
 * `partition` divides each frame into regions, and `detector` finds objects in each frame by itself. `automatic`
 * finds them with a memory of the frames before. `tracker` follows the objects that the user marked.
 */
export type SegmentRole = 'partition' | 'detector' | 'automatic' | 'tracker';

interface SegmentTraits<Settings> {
  readonly role: SegmentRole;
  load(): Promise<Segmenter<Settings>>;
}

export interface SegmentMethod extends AnyMethod, SegmentTraits<Params> {
  readonly kind: 'segment';
}

export function defineSegment<S extends Schema>(
  method: Method<S> & SegmentTraits<SettingsOf<S>>,
): SegmentMethod {
  return { kind: 'segment', ...method };
}
