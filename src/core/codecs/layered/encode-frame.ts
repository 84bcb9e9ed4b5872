/** One frame through the encoder: MPEG-2's, and then one of four ways to two layers. Call it in a scope of the heap. */
import { BitWriter, concatenate } from '../../entropy/bits.ts';
import type { Picture } from '../../picture/picture.ts';
import { CodeWordWriter } from '../hybrid/syntax/code-words.ts';
import {
  encodeFrame,
  type EncodedFrame,
  type EncoderState,
  type Session,
} from '../mpeg/encode/encode-frame.ts';
import { loadStores, reconstructFrame } from '../mpeg/loop/frame.ts';
import { isSlice, splitIntoUnits } from '../mpeg/stream/units.ts';
import { writeSlices } from '../mpeg/syntax/write-picture.ts';
import { repeatedFrame } from './decode-frame.ts';
import { splitOff } from './partition/split.ts';
import type { Payloads } from './stream.ts';
import { enlarged, type Memory, type Structure } from './structure.ts';

export interface Sessions {
  readonly structure: Structure;
  /** It codes the base or, where the layers are only parts of one stream, all of that. */
  readonly lower: Session;
  /** It codes an enhancement that is predicted from the base. */
  readonly upper: Session;
}

export interface State {
  readonly lower: EncoderState;
  readonly memory: Memory;
}

interface Layers {
  readonly payloads: Payloads;
  readonly picture: Picture;
  readonly basePicture: Picture;
  readonly motionBits: number;
  readonly memory: Memory;
}

const NOTHING = new Uint8Array();

export function encodeLayers(sessions: Sessions, state: State, position: number): Layers & State {
  const encoded = encodeFrame(sessions.lower, state.lower, position);
  const layers = DIVISIONS[sessions.structure.scalability](sessions, encoded, state.memory, position);
  return { ...layers, lower: encoded.after };
}

/** SNR and spatial scalability: a second coder may predict from the decoded base, from its own last frame, or from both. */
function predictFromBase(
  { structure, upper }: Sessions,
  base: EncodedFrame,
  before: Memory,
  position: number,
): Layers {
  const basePicture = enlarged(structure, base.reconstructed.picture);
  const { bytes, reconstructed } = encodeFrame(
    upper,
    { anchors: { earlier: before.full.later, later: basePicture } },
    position,
  );
  return {
    payloads: { base: base.bytes, enhancement: bytes },
    picture: reconstructed.picture,
    basePicture,
    motionBits: base.bitsBy.motion,
    memory: { base: base.reconstructed.anchors, full: { later: reconstructed.picture } },
  };
}

/** Temporal scalability: nothing is predicted from a B picture, so the others do without them. */
function setBPicturesApart(
  { structure }: Sessions,
  { bytes, bitsBy, reconstructed }: EncodedFrame,
  before: Memory,
  position: number,
): Layers {
  const { picture, anchors } = reconstructed;
  if (structure.plan[position].type === 'B')
    return {
      payloads: { base: NOTHING, enhancement: bytes },
      picture,
      basePicture: repeatedFrame(structure, anchors),
      motionBits: 0,
      memory: before,
    };
  return {
    payloads: { base: bytes, enhancement: NOTHING },
    picture,
    basePicture: picture,
    motionBits: bitsBy.motion,
    memory: { base: anchors, full: anchors },
  };
}

/** Data partitioning: the encoder predicts from whole pictures, so a decoder that has only the base drifts. */
function partition(
  { structure }: Sessions,
  { bytes, picture: { macroblocks }, reconstructed }: EncodedFrame,
  before: Memory,
): Layers {
  const enhancement = splitOff(macroblocks, structure);
  const output = new CodeWordWriter(new BitWriter());
  const { motion } = writeSlices(output, macroblocks);
  const units = splitIntoUnits(bytes);
  const [headers, ending] = [
    units.slice(0, units.findIndex(isSlice)),
    units.slice(units.findLastIndex(isSlice) + 1),
  ];
  const base = concatenate([
    ...headers.map((unit) => unit.bytes),
    output.bits.finish(),
    ...ending.map((unit) => unit.bytes),
  ]);
  const alone = reconstructFrame(
    loadStores(structure.base.layout, before.base, macroblocks.header.type),
    before.base,
    [macroblocks],
  );
  return {
    payloads: { base, enhancement },
    picture: reconstructed.picture,
    basePicture: alone.picture,
    motionBits: motion,
    memory: { base: alone.anchors, full: reconstructed.anchors },
  };
}

const DIVISIONS = { snr: predictFromBase, spatial: predictFromBase, temporal: setBPicturesApart, partition };
