/** What SIMOC's encoder and decoder both know: the stream's settings, and the memory that they keep in step. */
import { InputError } from '../../input-error.ts';
import type { BitsByKind } from '../../method/codec.ts';
import { createFieldModels, type FieldModels } from '../../motion/block/field-coding.ts';
import type { BlockField } from '../../motion/block/field.ts';
import type { ClipFormat } from '../../picture/clip.ts';
import type { Flow } from '../../picture/flow.ts';
import type { Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import type { Picture } from '../../picture/picture.ts';
import { createPolygonModels, type PolygonModels } from '../../shape/polygon-coding.ts';
import { readStreamHeader, writeStreamHeader } from '../container.ts';
import { createDpcmModels, type DpcmModels } from './colour-dpcm.ts';
import { createCodebook, type Codebook } from './colour-vq.ts';
import type { Shapes } from './shapes.ts';
import type { PixelClasses } from '../../motion/uncovered.ts';

const CODEC_ID = 'simoc';
const VERSION = 1;
const COLOUR_CODERS = ['dpcm', 'vq'];

export interface StreamSettings {
  readonly grid: number;
  /** Of a vector, in quarter pixels. */
  readonly finestStep: number;
  readonly q: number;
  readonly colour: string;
  readonly vertexPrediction: boolean;
}

export function writeHeader(
  format: ClipFormat,
  { grid, finestStep, q, colour, vertexPrediction }: StreamSettings,
): Uint8Array {
  const settings = [grid, finestStep, q, COLOUR_CODERS.indexOf(colour), Number(vertexPrediction)];
  return writeStreamHeader({ codec: CODEC_ID, version: VERSION, format, settings });
}

export function readHeader(stream: Uint8Array): {
  format: ClipFormat;
  settings: StreamSettings;
  end: number;
} {
  const { header, end } = readStreamHeader(stream, CODEC_ID, VERSION);
  const [grid, finestStep, q, colourIndex, vertexPrediction] = header.settings;
  const checks = {
    grid: [4, 8, 16].includes(grid),
    precision: [1, 2, 4].includes(finestStep),
    quantiser: q >= 1 && q <= 31,
    'colour coder': colourIndex < COLOUR_CODERS.length,
    'vertex prediction': vertexPrediction <= 1,
  };
  for (const [name, isValid] of Object.entries(checks)) {
    if (!isValid) throw new InputError(`The stream is damaged: its header gives no valid ${name}`);
  }
  const settings = {
    grid,
    finestStep,
    q,
    colour: COLOUR_CODERS[colourIndex],
    vertexPrediction: vertexPrediction === 1,
  };
  return { format: header.format, settings, end };
}

/** The statistics that carry over from frame to frame. Coding a frame changes them in place. */
export interface Models {
  readonly field: FieldModels;
  readonly objects: PolygonModels;
  readonly failures: PolygonModels;
  readonly dpcm: DpcmModels;
  readonly codebook: Codebook;
}

export function createSimocModels(): Models {
  return {
    field: createFieldModels(),
    objects: createPolygonModels(),
    failures: createPolygonModels(),
    dpcm: createDpcmModels(),
    codebook: createCodebook(),
  };
}

/** The parameter memory of Figure 2.10. */
export interface Memory {
  readonly picture: Picture;
  readonly vertices: readonly Point[];
}

/** All that a decoder learns about a predicted frame. */
export interface PredictedFrame {
  readonly previous: Picture;
  readonly field: BlockField;
  readonly flow: Flow;
  readonly predictedVertices: readonly Point[];
  readonly objects: Shapes;
  readonly classes: PixelClasses;
  readonly synthesis: Picture;
  readonly failures: Shapes;
  readonly repainted: Mask;
  readonly decoded: Picture;
  readonly bits: {
    readonly motion: number;
    readonly objects: number;
    readonly failures: number;
    readonly colour: number;
  };
  readonly costs?: Costs;
}

/** What each vector and each pixel added to the stream. Kept only for a trace. */
export interface Costs {
  readonly perVector: Uint16Array;
  readonly perPixel: Uint16Array;
}

/** Room for a cost per pixel, which is more than enough for the vectors too. */
export function createCosts({ y }: Picture): Costs {
  return { perVector: new Uint16Array(y.data.length), perPixel: new Uint16Array(y.data.length) };
}

export function memoryAfter(frame: PredictedFrame, { vertexPrediction }: StreamSettings): Memory {
  return { picture: frame.decoded, vertices: vertexPrediction ? frame.objects.polygons.flat() : [] };
}

/** Sorts the bits of a frame's `bytes` by kind. What no symbol accounts for is framing. */
export function countBits(bytes: Uint8Array, bits: Partial<PredictedFrame['bits']>): BitsByKind {
  const { motion = 0, objects = 0, failures = 0, colour = 0 } = bits;
  const shape = objects + failures;
  return { motion, shape, colour, header: 8 * bytes.length - motion - shape - colour };
}
