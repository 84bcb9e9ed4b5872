/** The file: a header, and for each frame in coding order a packet of the base and one of the enhancement. Either may be empty. */
import { concatenate } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import type { BitsByKind } from '../../method/codec.ts';
import { findPacket, readStreamHeader, writePacket, writeStreamHeader } from '../container.ts';
import { LARGEST_SIZE } from '../mpeg/sizes.ts';
import { layeredParams } from './params.ts';
import { structureOf, type LayerName, type Structure } from './structure.ts';

const CODEC = 'layered';
const VERSION = 1;
const SCALABILITIES = ['snr', 'spatial', 'temporal', 'partition'] as const;

export type Payloads = Readonly<Record<LayerName, Uint8Array>>;

export interface StoredLayers {
  readonly payloads: Payloads;
  /** Where they lie in the file. */
  readonly offsets: Readonly<Record<LayerName, number>>;
  /** All bytes that the frame is charged for. */
  readonly bytes: Uint8Array;
  readonly isSound: boolean;
}

export interface LayerSurvey {
  readonly structure: Structure;
  readonly frames: readonly StoredLayers[];
}

export function writeFrame(
  structure: Structure,
  position: number,
  { base, enhancement }: Payloads,
): Uint8Array {
  const { format, scalability, intraPeriod, bFrames, sliceLength, breakpoint, reversible } = structure;
  const settings = [
    SCALABILITIES.indexOf(scalability),
    intraPeriod,
    bFrames,
    sliceLength,
    breakpoint,
    Number(reversible),
  ];
  const header =
    position === 0 ? [writeStreamHeader({ codec: CODEC, version: VERSION, format, settings })] : [];
  return concatenate([...header, writePacket(base), writePacket(enhancement)]);
}

export function bitsOfLayers(bytes: Uint8Array, { base, enhancement }: Payloads, motion: number): BitsByKind {
  const header = 8 * (bytes.length - base.length - enhancement.length);
  return { motion, base: 8 * base.length - motion, enhancement: 8 * enhancement.length, header };
}

/** Damage within a packet is left to the decoder. The header and the packets' lengths must be sound. */
export function surveyLayers(stream: Uint8Array): LayerSurvey {
  const { header, end } = readStreamHeader(stream, CODEC, VERSION);
  const { format } = header;
  const [kind, intraPeriod, bFrames, sliceLength, breakpoint, reversible] = header.settings;
  const isKnown =
    kind < SCALABILITIES.length &&
    bFrames <= layeredParams.bFrames.max &&
    breakpoint <= layeredParams.breakpoint.max;
  if (!(
    isKnown &&
    reversible <= 1 &&
    format.width <= LARGEST_SIZE.width &&
    format.height <= LARGEST_SIZE.height
  ))
    throw new InputError('The stream is damaged: its header describes no layers that codeclab writes');

  const frames: StoredLayers[] = [];
  for (let [from, at] = [0, end]; frames.length < format.frameCount; from = at) {
    const base = findPacket(stream, at, `picture ${frames.length} of the base`);
    const enhancement = findPacket(stream, base.end, `picture ${frames.length} of the enhancement`);
    at = frames.length === format.frameCount - 1 ? stream.length : enhancement.end;
    frames.push({
      payloads: { base: base.payload, enhancement: enhancement.payload },
      offsets: { base: base.payloadStart, enhancement: enhancement.payloadStart },
      bytes: stream.subarray(from, at),
      isSound: base.isSound && enhancement.isSound,
    });
  }
  const syntax = {
    scalability: SCALABILITIES[kind],
    intraPeriod,
    bFrames,
    sliceLength,
    breakpoint,
    reversible: reversible === 1,
  };
  return { structure: structureOf(format, syntax), frames };
}

/** A stream of its own, which holds only the base. */
export function withoutEnhancement({ structure, frames }: LayerSurvey): Uint8Array {
  const enhancement = new Uint8Array();
  return concatenate(
    frames.map(({ payloads }, position) => writeFrame(structure, position, { ...payloads, enhancement })),
  );
}
