/** One group of pictures from its pieces: shapes, bit-planes, spatial and temporal synthesis, and the objects put together. */
import type { BitsByKind } from '../../method/codec.ts';
import { readModel, readMotion } from '../../motion/mesh/object-motion.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { createPicture, type Picture } from '../../picture/picture.ts';
import { decodeEmbedded, FINEST_SCALE } from '../wavelet/texture/embedded.ts';
import {
  emptyPyramids,
  paintObject,
  planeMasks,
  subsampled,
  synthesise,
} from '../wavelet/texture/object-planes.ts';
import type { Pyramid } from '../wavelet/texture/plane-coder.ts';
import type { GroupInsight } from './explain/insight.ts';
import { totalLength, type CodedGroup, type CodedObject } from './group.ts';
import { shownFormat, type StreamSettings } from './header.ts';
import { unliftInTime, type ObjectFrame } from './lifting.ts';
import { atResolution, createTextureCoder, meshKindOf, supportsOf } from './object-layout.ts';
import { centred } from './resolution.ts';
import { readShapes } from './shapes.ts';
import { referencesOf, temporalBands, temporalGains } from './temporal-bands.ts';

export interface DecodedFrame {
  readonly picture: Picture;
  readonly objects?: ObjectMap;
  /** Without the headers. */
  readonly bitsBy: BitsByKind;
}

/** By the numbers that the frames had when they were coded. */
interface Canvas {
  readonly maps: readonly ObjectMap[];
  readonly pictures: Picture[];
  readonly motionBits: number[];
  readonly textureBits: number[];
}

function* decodeObject(
  { number, mesh, bands }: CodedObject,
  { length, lowestPlane }: CodedGroup,
  settings: StreamSettings,
  canvas: Canvas,
  insight?: GroupInsight,
): Generator<void> {
  const { step, halvings } = settings;
  const supportIn = supportsOf(number, settings);
  const model = readModel(meshKindOf(number, settings), mesh, supportIn(canvas.maps.at(0)).mask);
  const gains = temporalGains(length, settings.hasUpdate);
  const frames: ObjectFrame[] = [];
  canvas.motionBits[0] += 8 * mesh.length;

  for (const [index, band] of temporalBands(length, step).entries()) {
    const { motion, textures } = bands[index];
    const supports = band.frames.map((frame) => supportIn(canvas.maps.at(frame)));
    const pyramids = band.frames.map((frame, i): Pyramid[] =>
      emptyPyramids(supports[i].shapes, FINEST_SCALE * gains[frame], frame, halvings),
    );
    textures.forEach(({ bytes, length: kept }, resolution) => {
      if (kept === 0) return;
      const coder = decodeEmbedded(
        createTextureCoder,
        atResolution(pyramids.flat(), resolution),
        bytes.subarray(0, kept),
        lowestPlane,
      );
      // The subband's first frame pays for the bits that belong to no decision.
      const [first, ...others] = band.frames;
      for (const frame of others) canvas.textureBits[frame] += coder.bitsOf(frame);
      canvas.textureBits[first] += others.reduce((rest, frame) => rest - coder.bitsOf(frame), 8 * kept);
    });

    for (const [i, frame] of band.frames.entries()) {
      const { mask, shapes } = supports[i];
      const { isPredicted = false, layers = [] } = motion.at(i) ?? {};
      const hasRight = referencesOf(frame, length).length > 1;
      canvas.motionBits[frame] += 8 * totalLength(layers);
      frames[frame] = {
        planes: synthesise(pyramids[i], shapes, halvings),
        masks: planeMasks(mask, halvings),
        motion: isPredicted
          ? readMotion(
              model,
              mask,
              hasRight,
              layers.map(({ bytes }) => bytes),
            )
          : undefined,
      };
      insight?.noteSubband(frame, number, frames[frame], pyramids[i][0], layers);
      yield;
    }
  }

  yield* unliftInTime(
    frames,
    { ...settings, length },
    insight && ((frame, prediction) => insight.notePrediction(frame, frames[frame], prediction)),
  );
  frames.forEach(({ planes, masks }, frame) => paintObject(canvas.pictures[frame], planes, masks));
}

/** The frames that are left of the group, in display order. */
export function* decodeGroup(
  group: CodedGroup,
  settings: StreamSettings,
  insight?: GroupInsight,
): Generator<void, DecodedFrame[]> {
  const { step, halvings } = settings;
  const shown = Array.from({ length: Math.ceil(group.length / step) }, (_, i) => i * step);
  const { maps, bits: shapeBits } = readShapes(group, settings);
  const zeros = (): number[] => new Array<number>(group.length).fill(0);
  const canvas: Canvas = { maps, pictures: [], motionBits: zeros(), textureBits: zeros() };
  for (const frame of shown) canvas.pictures[frame] = createPicture(shownFormat(settings));
  for (const object of group.objects)
    if (object.isShown) yield* decodeObject(object, group, settings, canvas, insight);
  return shown.map((frame) => ({
    picture: centred(canvas.pictures[frame], halvings),
    objects: maps.length > 0 ? subsampled(maps[frame], halvings) : undefined,
    bitsBy: { motion: canvas.motionBits[frame], shape: shapeBits[frame], texture: canvas.textureBits[frame] },
  }));
}
