/** The stream's header: the tools that a decoder must know of, and the scene that it is to compose. */
import { InputError } from '../../input-error.ts';
import type { ClipFormat } from '../../picture/clip.ts';
import type { Size } from '../../picture/geometry.ts';
import { MAX_OBJECTS } from '../../picture/partition.ts';
import { readStreamHeader, writeStreamHeader } from '../container.ts';
import { BACKDROPS, FURTHEST_MOVE, SCALES, type Placement, type Scene } from './compose/scene.ts';
import {
  BACKGROUNDS,
  BOUNDARIES,
  ENHANCEMENTS,
  INTRA_PREDICTIONS,
  MOST_B_PLANES,
  type ObjectsSettings,
} from './params.ts';

const CODEC_ID = 'objects';
const VERSION = 1;
const LARGEST: Size = { width: 4096, height: 2304 };

type Sent =
  | 'boundary'
  | 'intraPrediction'
  | 'padding'
  | 'fourVectors'
  | 'overlap'
  | 'bFrames'
  | 'background'
  | 'enhancement'
  | 'enhanced';

export interface Tools extends Pick<ObjectsSettings, Sent> {
  readonly hasAlpha: boolean;
  /** The packets of the enhancement layer have been taken out. */
  readonly isBaseOnly: boolean;
}

export interface Header {
  readonly format: ClipFormat;
  readonly tools: Tools;
  readonly scene: Scene;
}

const SWITCH = [false, true];
const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, i) => i);

/** In the header's order. Each tool is sent as the index of its value. */
const TOOL_VALUES: { readonly [Key in keyof Tools]: readonly Tools[Key][] } = {
  hasAlpha: SWITCH,
  boundary: BOUNDARIES,
  intraPrediction: INTRA_PREDICTIONS,
  padding: SWITCH,
  fourVectors: SWITCH,
  overlap: SWITCH,
  bFrames: upTo(MOST_B_PLANES),
  background: BACKGROUNDS,
  enhancement: ENHANCEMENTS,
  enhanced: upTo(MAX_OBJECTS),
  isBaseOnly: SWITCH,
};
const TOOL_ENTRIES = Object.entries(TOOL_VALUES) as [keyof Tools, readonly unknown[]][];

export function requireCodableSize({ width, height }: Size): void {
  if (width * height <= LARGEST.width * LARGEST.height) return;
  throw new InputError(
    `objects takes frames of at most ${LARGEST.width}×${LARGEST.height} pixels, not ${width}×${height}`,
  );
}

export function writeHeader({ format, tools, scene }: Header): Uint8Array {
  const settings = [
    ...TOOL_ENTRIES.map(([key, values]) => values.indexOf(tools[key])),
    BACKDROPS.indexOf(scene.backdrop),
    ...[...scene.placements].flatMap(([number, { isHidden, x, y, scale }]) => [
      number,
      Number(isHidden),
      x + FURTHEST_MOVE,
      y + FURTHEST_MOVE,
      scale,
    ]),
  ];
  return writeStreamHeader({ codec: CODEC_ID, version: VERSION, format, settings });
}

export function readHeader(stream: Uint8Array): { header: Header; end: number } {
  const { header, end } = readStreamHeader(stream, CODEC_ID, VERSION);
  requireCodableSize(header.format);
  let at = 0;
  const next = (name: string, max: number, min = 0): number => {
    const value = header.settings[at++];
    if (value >= min && value <= max) return value;
    throw new InputError(`The stream is damaged: its header gives no valid ${name}`);
  };
  const entries = TOOL_ENTRIES.map(([key, values]) => [
    key,
    values[next(`setting "${key}"`, values.length - 1)],
  ]);
  const backdrop = BACKDROPS[next('backdrop', BACKDROPS.length - 1)];
  const placements = new Map<number, Placement>();
  while (at < header.settings.length) {
    placements.set(next('object to place', MAX_OBJECTS), {
      isHidden: next('placement', 1) === 1,
      x: next('placement', 2 * FURTHEST_MOVE) - FURTHEST_MOVE,
      y: next('placement', 2 * FURTHEST_MOVE) - FURTHEST_MOVE,
      scale: next('scale', SCALES.max, SCALES.min),
    });
  }
  return {
    header: {
      format: header.format,
      tools: Object.fromEntries(entries) as Tools,
      scene: { backdrop, placements },
    },
    end,
  };
}
