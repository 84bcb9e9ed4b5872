/** Interlaced footage, and MPEG streams of random macroblocks that use what no encoder at hand does. */
import { CodeWordWriter } from '../src/core/codecs/hybrid/syntax/code-words.ts';
import { vectorOf, ZERO } from '../src/core/codecs/hybrid/vector.ts';
import {
  PLAIN_PICTURE,
  VARIABLE_DELAY,
  type PictureHeader,
  type PictureType,
  type Sequence,
} from '../src/core/codecs/mpeg/headers.ts';
import {
  ALL_BLOCKS,
  Macroblocks,
  Mode,
  Motion,
  predictionOf,
  type Prediction,
} from '../src/core/codecs/mpeg/macroblocks.ts';
import { DEFAULT_MATRICES } from '../src/core/codecs/mpeg/matrices.ts';
import { codingOrder } from '../src/core/codecs/mpeg/order.ts';
import { StartCode } from '../src/core/codecs/mpeg/syntax/header-elements.ts';
import {
  writeGroup,
  writePictureHeader,
  writeSequence,
  writeStartCode,
} from '../src/core/codecs/mpeg/syntax/write-headers.ts';
import { writeSlices } from '../src/core/codecs/mpeg/syntax/write-picture.ts';
import { BitWriter } from '../src/core/entropy/bits.ts';
import type { Clip } from '../src/core/picture/clip.ts';
import { copyPicture, PLANE_NAMES } from '../src/core/picture/picture.ts';
import { hash } from '../src/media/scenes/textures.ts';
import { clipOf } from './clips.ts';

/** Each pair of frames becomes the two fields of one, top first. */
export function interlaced(clip: Clip): Clip {
  return clipOf(
    Array.from({ length: clip.frameCount >> 1 }, (_, index) => {
      const [woven, later] = [copyPicture(clip.frame(2 * index)), clip.frame(2 * index + 1)];
      for (const name of PLANE_NAMES) {
        const { width, height, data } = later[name];
        for (let y = 1; y < height; y += 2)
          woven[name].data.set(data.subarray(y * width, (y + 1) * width), y * width);
      }
      return woven;
    }),
  );
}

export const RANDOM_SIZE = { width: 112, height: 160 };

/** A whole number from 0 up to below `count`. */
type Draw = (count: number) => number;

function randomPrediction(
  draw: Draw,
  { header, columns, count }: Macroblocks,
  index: number,
  onlyParity?: number,
): Prediction {
  const { type, structure, hasFieldModes, fullPel } = header;
  const isInner =
    index % columns > 0 && index % columns < columns - 1 && index >= columns && index < count - columns;
  const vector = (direction: number): number =>
    isInner && draw(4) > 0 ? vectorOf(draw(25) - 12, draw(7) - 3) * (fullPel[direction] ? 2 : 1) : ZERO;
  if (type === 'I' || draw(8) === 0) return predictionOf(Mode.intra, vector(0));
  const kinds =
    structure === 'frame' && !hasFieldModes ? 1 : type === 'P' && isInner && onlyParity === undefined ? 3 : 2;
  const motion = draw(kinds);
  const vectors = [
    vector(0),
    motion === Motion.dualPrime ? vectorOf(draw(3) - 1, draw(3) - 1) : vector(0),
    vector(1),
    vector(1),
  ];
  const fields =
    onlyParity !== undefined
      ? 15 * onlyParity
      : structure === 'frame' && motion !== Motion.paired
        ? 0
        : draw(16);
  return { mode: type === 'B' ? 1 + draw(3) : Mode.forward, motion, vectors, fields };
}

function randomMacroblocks(draw: Draw, header: PictureHeader, onlyParity?: number): Macroblocks {
  const macroblocks = new Macroblocks(header);
  for (let index = 0; index < macroblocks.count; index++) {
    const prediction = randomPrediction(draw, macroblocks, index, onlyParity);
    const isIntra = prediction.mode === Mode.intra;
    macroblocks.set(index, prediction);
    macroblocks.opensSlice[index] =
      draw(6) === 0 && (header.sequence.version === 2 || index % macroblocks.columns === 0) ? 1 : 0;
    macroblocks.quantisers[index] = draw(3) > 0 ? 2 : 1 + draw(31);
    macroblocks.patterns[index] = isIntra ? ALL_BLOCKS : draw(2) * draw(64);
    macroblocks.fieldDct[index] = header.hasFieldModes && macroblocks.patterns[index] > 0 ? draw(2) : 0;
    for (let block = 0; block < 6; block++) {
      const start = macroblocks.levelsAt(index, block);
      const isFine = macroblocks.quantisers[index] <= 2;
      for (let left = 1 + draw(isFine ? 12 : 3); left > 0; left--)
        macroblocks.levels[start + draw(64)] =
          (2 * draw(2) - 1) * (1 + (isFine ? draw(1 + draw(1 + draw(40))) : 0));
      if (isFine && draw(8) === 0) macroblocks.levels[start + 1] = (2 * draw(2) - 1) * (1 + draw(160));
      if (isIntra) macroblocks.levels[start] = draw(1 << header.dcPrecision);
    }
  }
  return macroblocks;
}

export function randomStream(version: 1 | 2, seed: number): Uint8Array {
  let drawn = 0;
  const draw: Draw = (count) => Math.floor(count * hash(drawn++, seed, 0));
  const either = (): boolean => draw(2) === 1;
  const frameRate = { numerator: 25, denominator: 1 };
  const sequence: Sequence = {
    version,
    size: RANDOM_SIZE,
    nominalRate: frameRate,
    frameRate,
    bitRate: 4_000_000,
    bufferSize: 1_000_000,
    isProgressive: version === 1,
    matrices: DEFAULT_MATRICES,
  };
  const output = new CodeWordWriter(new BitWriter());
  writeSequence(output, sequence);
  writeGroup(output, sequence, 0, true);
  let { matrices } = sequence;
  for (const { index, type } of codingOrder('IBPBBPPBIBPP'.split('') as PictureType[])) {
    const fields: PictureHeader['structure'][] = either() ? ['top', 'bottom'] : ['bottom', 'top'];
    (version === 2 && either() ? fields : (['frame'] as const)).forEach((structure, second) => {
      const inForce = matrices;
      if (version === 2 && draw(4) === 0)
        matrices = { ...matrices, inter: matrices.inter.map(() => 8 + draw(24)) };
      const [forward, backward] = [1 + draw(3), 1 + draw(3)];
      const tools = {
        structure,
        fCodes: [forward, 1 + draw(3), backward, 1 + draw(3)],
        topFieldFirst: structure === 'frame' && either(),
        hasFieldModes: structure === 'frame' && draw(4) > 0,
        hasConcealmentVectors: either(),
        isNonLinear: either(),
        hasIntraCodes: either(),
        hasAlternateScan: either(),
        dcPrecision: 8 + draw(4),
      };
      const header: PictureHeader = {
        ...PLAIN_PICTURE,
        sequence,
        matrices,
        type: type === 'I' && second === 1 ? 'P' : type,
        temporalReference: index,
        vbvDelay: VARIABLE_DELAY,
        ...(version === 2
          ? tools
          : { fCodes: [forward, forward, backward, backward], fullPel: [either(), either()] }),
      };
      writePictureHeader(output, header, inForce);
      // The second field of an I frame may be predicted only from the first.
      writeSlices(
        output,
        randomMacroblocks(draw, header, type === 'I' ? Number(structure === 'top') : undefined),
      );
    });
  }
  writeStartCode(output, StartCode.sequenceEnd);
  return output.bits.finish();
}
