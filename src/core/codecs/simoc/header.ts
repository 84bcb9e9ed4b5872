/** The settings that a decoder needs, and the header that carries them. */
import { InputError } from '../../input-error.ts';
import { finestStepOf } from '../../motion/block/estimate.ts';
import type { ClipFormat } from '../../picture/clip.ts';
import { readStreamHeader, writeStreamHeader } from '../container.ts';
import type { SimocSettings } from './params.ts';

const CODEC_ID = 'simoc';
/** Version 2 adds the tuned tools. A stream that uses none of them is still written as version 1. */
const LATEST_VERSION = 2;
const COLOUR_CODERS = ['dpcm', 'vq', 'sa-dct'];
/** One bit each, from the lowest up. */
const TOOLS = [
  'regionsByCost',
  'vectorContexts',
  'shapePrediction',
  'sharpWarp',
  'loopFilter',
  'intraPrediction',
  'restartAtCuts',
] as const;
const PLAIN_FIRST_STEP = 30;

export interface StreamSettings extends Readonly<Record<(typeof TOOLS)[number], boolean>> {
  readonly grid: number;
  /** Of a vector, in quarter pixels. */
  readonly finestStep: number;
  readonly q: number;
  readonly colour: string;
  readonly vertexPrediction: boolean;
  /** The step of the first frame, in tenths of q. */
  readonly firstTenths: number;
}

export function streamSettingsOf(settings: SimocSettings): StreamSettings {
  return {
    ...settings,
    finestStep: finestStepOf(settings),
    regionsByCost: settings.failure === 'cost',
    firstTenths: Math.round(10 * settings.firstStep),
  };
}

export function writeHeader(format: ClipFormat, stream: StreamSettings): Uint8Array {
  const { grid, finestStep, q, colour, vertexPrediction, firstTenths } = stream;
  const tools = TOOLS.reduce((bits, tool, bit) => bits + (Number(stream[tool]) << bit), 0);
  const isPlain = tools === 0 && colour !== 'sa-dct' && firstTenths === PLAIN_FIRST_STEP;
  const settings = [
    grid,
    finestStep,
    q,
    COLOUR_CODERS.indexOf(colour),
    Number(vertexPrediction),
    ...(isPlain ? [] : [tools, firstTenths]),
  ];
  return writeStreamHeader({ codec: CODEC_ID, version: isPlain ? 1 : LATEST_VERSION, format, settings });
}

export function readHeader(stream: Uint8Array): {
  format: ClipFormat;
  settings: StreamSettings;
  end: number;
} {
  const { header, end } = readStreamHeader(stream, CODEC_ID, LATEST_VERSION);
  const [grid, finestStep, q, colourIndex, vertexPrediction, ...added] = header.settings;
  const [tools, firstTenths] = header.version === 1 ? [0, PLAIN_FIRST_STEP] : added;
  const checks = {
    grid: [4, 8, 16].includes(grid),
    precision: [1, 2, 4].includes(finestStep),
    quantiser: q >= 1 && q <= 31,
    'colour coder': colourIndex < (header.version === 1 ? 2 : COLOUR_CODERS.length),
    'vertex prediction': vertexPrediction <= 1,
    'set of tools': tools < 1 << TOOLS.length,
    'step for the first frame': firstTenths >= 10 && firstTenths <= 40,
  };
  for (const [name, isValid] of Object.entries(checks)) {
    if (!isValid) throw new InputError(`The stream is damaged: its header gives no valid ${name}`);
  }
  const switches = Object.fromEntries(TOOLS.map((tool, bit) => [tool, ((tools >> bit) & 1) === 1])) as Record<
    (typeof TOOLS)[number],
    boolean
  >;
  const settings = {
    grid,
    finestStep,
    q,
    colour: COLOUR_CODERS[colourIndex],
    vertexPrediction: vertexPrediction === 1,
    firstTenths,
    ...switches,
  };
  return { format: header.format, settings, end };
}
