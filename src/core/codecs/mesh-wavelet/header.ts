/** The header of a `mesh-wavelet` stream. It keeps the format that was coded, and says what has been cut from it since. */
import { InputError } from '../../input-error.ts';
import type { MeshKind } from '../../motion/mesh/object-motion.ts';
import { frameRateOf, type ClipFormat } from '../../picture/clip.ts';
import { reducedSize } from '../../transform/wavelet.ts';
import { readStreamHeader, writeStreamHeader } from '../container.ts';
import { FILTERS } from '../wavelet/stream.ts';
import { FEWEST_LEVELS, MOST_LEVELS, type Decomposition } from '../wavelet/texture/object-planes.ts';

const CODEC = 'mesh-wavelet';
const VERSION = 1;
const MESHES = ['triangles', 'quadrangles'] as const;
const LONGEST_GROUP = 64;
/** Groups are shortened to hold no more luma samples than this, which bounds the memory. */
const GROUP_SAMPLES = 1 << 24;
/** Groups start at multiples of this, so that every eighth frame can be kept. */
const GROUP_MULTIPLE = 8;

/** A quarter, a half and the whole of the width and height. */
export const RESOLUTIONS = 3;

export interface StreamSettings extends Decomposition {
  readonly coded: ClipFormat;
  readonly groupLength: number;
  readonly hasUpdate: boolean;
  /** Of the objects. The background always has quadrangles. */
  readonly mesh: MeshKind;
  /** Only every nth frame is left. */
  readonly step: number;
  /** How often width and height have been halved. */
  readonly halvings: number;
}

/** Groups of about equal length, so that the last is not left with a few frames and a whole low-pass frame to pay for. */
export function groupLengthFor({ width, height, frameCount }: ClipFormat, longest: number): number {
  let length = longest;
  while (length > 1 && length * width * height > GROUP_SAMPLES) length /= 2;
  const even = frameCount / Math.ceil(frameCount / length);
  return Math.min(length, GROUP_MULTIPLE * Math.ceil(even / GROUP_MULTIPLE));
}

export function groupCount({ coded, groupLength }: StreamSettings): number {
  return Math.ceil(coded.frameCount / groupLength);
}

/** In frames as they were coded. */
export function lengthOfGroup({ coded, groupLength }: StreamSettings, index: number): number {
  return Math.min(groupLength, coded.frameCount - index * groupLength);
}

/** What a decoder shows. */
export function shownFormat({ coded, step, halvings }: StreamSettings): ClipFormat {
  return {
    ...reducedSize(coded, halvings),
    frameRate:
      step > 1 ? frameRateOf(coded.frameRate.numerator, coded.frameRate.denominator * step) : coded.frameRate,
    frameCount: Math.ceil(coded.frameCount / step),
  };
}

export function writeHeader({
  coded,
  groupLength,
  filter,
  levels,
  hasUpdate,
  mesh,
  step,
  halvings,
}: StreamSettings): Uint8Array {
  const settings = [
    groupLength,
    FILTERS.indexOf(filter),
    levels,
    Number(hasUpdate),
    MESHES.indexOf(mesh),
    step,
    halvings,
  ];
  return writeStreamHeader({ codec: CODEC, version: VERSION, format: coded, settings });
}

export function readHeader(stream: Uint8Array): { settings: StreamSettings; end: number } {
  const { header, end } = readStreamHeader(stream, CODEC, VERSION);
  const coded = header.format;
  const [groupLength, filter, levels, update, mesh, step, halvings] = header.settings;
  const longest = Math.max(1, Math.min(LONGEST_GROUP, GROUP_SAMPLES / (coded.width * coded.height)));
  const isSound =
    groupLength >= 1 &&
    groupLength <= longest &&
    filter < FILTERS.length &&
    levels >= FEWEST_LEVELS &&
    levels <= MOST_LEVELS &&
    update <= 1 &&
    mesh < MESHES.length &&
    groupLength % step === 0 &&
    (step & (step - 1)) === 0 &&
    halvings < RESOLUTIONS;
  if (!isSound) throw new InputError('The stream is damaged: its header has settings that do not exist');
  return {
    settings: {
      coded,
      groupLength,
      filter: FILTERS[filter],
      levels,
      hasUpdate: update === 1,
      mesh: MESHES[mesh],
      step,
      halvings,
    },
    end,
  };
}
