/** What the region coder's encoder and decoder both know: the stream's settings, the models, and a coded frame. */
import { InputError } from '../../input-error.ts';
import type { CodedFrame, Gauge } from '../../method/codec.ts';
import { QUARTERS_PER_PIXEL } from '../../motion/block/field.ts';
import { GRIDS, MOST_BLEND } from '../../motion/regions/params.ts';
import {
  createRegionModels,
  type RegionModels,
  type SentRegions,
} from '../../motion/regions/side-information.ts';
import type { ClipFormat } from '../../picture/clip.ts';
import type { Picture } from '../../picture/picture.ts';
import { readStreamHeader, writeStreamHeader } from '../container.ts';
import { createResidualModels, type CodedResidual, type ResidualModels } from '../texture/residual.ts';
import type { RegionsSettings } from './params.ts';

const CODEC_ID = 'regions';
const VERSION = 1;
const TRANSFORMS = ['blocks', 'regions'] as const;

export type StreamSettings = Pick<RegionsSettings, 'q' | 'grid' | 'precision' | 'blend' | 'transform'>;

export function writeHeader(
  format: ClipFormat,
  { q, grid, precision, blend, transform }: StreamSettings,
): Uint8Array {
  const settings = [q, grid, QUARTERS_PER_PIXEL * precision, blend, TRANSFORMS.indexOf(transform)];
  return writeStreamHeader({ codec: CODEC_ID, version: VERSION, format, settings });
}

export function readHeader(stream: Uint8Array): {
  format: ClipFormat;
  settings: StreamSettings;
  end: number;
} {
  const { header, end } = readStreamHeader(stream, CODEC_ID, VERSION);
  const [q, grid, quarters, blend, transform] = header.settings;
  const fault = Object.entries({
    quantiser: q >= 1 && q <= 31,
    grid: GRIDS.includes(grid),
    precision: [1, 2, 4].includes(quarters),
    blend: blend <= MOST_BLEND,
    transform: transform < TRANSFORMS.length,
  }).find(([, isValid]) => !isValid);
  if (fault) throw new InputError(`The stream is damaged: its header gives no valid ${fault[0]}`);
  const settings = {
    q,
    grid,
    precision: quarters / QUARTERS_PER_PIXEL,
    blend,
    transform: TRANSFORMS[transform],
  };
  return { format: header.format, settings, end };
}

/** The statistics that carry over from frame to frame. Coding a frame changes them in place. */
export interface Models {
  readonly regions: RegionModels;
  readonly intra: ResidualModels;
  readonly residual: ResidualModels;
}

export function createModels(): Models {
  return { regions: createRegionModels(), intra: createResidualModels(), residual: createResidualModels() };
}

/** All that a decoder learns about a frame. */
export interface Frame extends CodedResidual {
  readonly colourBits: number;
  /** An intra frame has none. */
  readonly predicted?: {
    readonly previous: Picture;
    readonly regions: SentRegions;
    readonly prediction: Picture;
  };
}

export const GAUGES: readonly Gauge[] = [
  {
    id: 'regions',
    label: 'Regions',
    unit: 'regions',
    help: 'How many regions the frame is predicted in.',
    tone: 'yellow',
  },
];

/** What no symbol accounts for of a frame's `bytes` is framing. */
export function summarise(
  index: number,
  bytes: Uint8Array,
  { decoded, colourBits: colour, predicted }: Frame,
): CodedFrame {
  const { motion = 0, shape = 0 } = predicted?.regions.bits ?? {};
  return {
    index,
    picture: decoded,
    bitsBy: { motion, shape, colour, header: 8 * bytes.length - motion - shape - colour },
    readings: { regions: predicted?.regions.partition.count ?? 0 },
  };
}
