/**
 * The first frame, which the thesis leaves to "standard block coders": an 8×8 DCT, a uniform quantiser,
 * and the levels in zig-zag order through the arithmetic coder.
 */
import { createModels, type Model } from '../../entropy/adaptive.ts';
import type { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import {
  createNumberModel,
  readSigned,
  readUnsigned,
  writeSigned,
  writeUnsigned,
} from '../../entropy/numbers.ts';
import { InputError } from '../../input-error.ts';
import { gridOver, type Size } from '../../picture/geometry.ts';
import { chromaSize, pictureOf, PLANE_NAMES, type Picture } from '../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE, inverseTransformPlane, transformPlane } from '../../transform/dct.ts';
import { ZIGZAG } from '../../transform/scan.ts';

export interface IntraFrame {
  /** The luma's quantised coefficients, block after block. */
  readonly levels: Int16Array;
  /** What each luma block added to the stream. */
  readonly bitsPerBlock: Uint16Array;
  readonly decoded: Picture;
  readonly bits: number;
}

interface IntraModels {
  readonly dc: Model;
  /** The number of coefficients after the DC, up to the last that is not zero. */
  readonly length: Model;
  /** By the size of the two levels before. */
  readonly ac: readonly Model[];
}

const AC_CONTEXTS = 5;
/** Rounding up only from two thirds of a step favours zeros, which are cheap. */
const AC_ROUNDING = 1 / 3;

export function writeIntraFrame(coder: ArithmeticEncoder, source: Picture, step: number): IntraFrame {
  const levels = PLANE_NAMES.map((name) =>
    transformPlane(source[name]).map((coefficient, i) => {
      const rounding = i % BLOCK_AREA === 0 ? 0.5 : AC_ROUNDING;
      return Math.sign(coefficient) * Math.floor(Math.abs(coefficient) / step + rounding);
    }),
  );
  return codeFrame(coder, source, step, levels, (models, block, previousDc) => {
    const length = Math.max(
      0,
      ZIGZAG.findLastIndex((at) => block[at] !== 0),
    );
    writeSigned(coder, models.dc, block[0] - previousDc);
    writeUnsigned(coder, models.length, length);
    for (let i = 1; i <= length; i++) writeSigned(coder, acModel(models, block, i), block[ZIGZAG[i]]);
  });
}

export function readIntraFrame(coder: ArithmeticDecoder, size: Size, step: number): IntraFrame {
  const levels = planeSizes(size).map((plane) => {
    const { columns, rows } = gridOver(plane, BLOCK_SIDE);
    return new Int16Array(columns * rows * BLOCK_AREA);
  });
  return codeFrame(coder, size, step, levels, (models, block, previousDc) => {
    block[0] = previousDc + readSigned(coder, models.dc);
    const length = readUnsigned(coder, models.length);
    if (length >= BLOCK_AREA) throw new InputError(`a block claims ${length + 1} coefficients`);
    for (let i = 1; i <= length; i++) block[ZIGZAG[i]] = readSigned(coder, acModel(models, block, i));
  });
}

function planeSizes(size: Size): Size[] {
  return [size, chromaSize(size), chromaSize(size)];
}

function acModel(models: IntraModels, block: Int16Array, position: number): Model {
  if (position <= 2) return models.ac[AC_CONTEXTS];
  const before = Math.abs(block[ZIGZAG[position - 1]]) + Math.abs(block[ZIGZAG[position - 2]]);
  return models.ac[Math.min(before, AC_CONTEXTS - 1)];
}

/** Passes every block of every plane to `codeBlock`, which writes or reads it, and rebuilds the picture. */
function codeFrame(
  coder: { readonly position: number },
  size: Size,
  step: number,
  levels: readonly Int16Array[],
  codeBlock: (models: IntraModels, block: Int16Array, previousDc: number) => void,
): IntraFrame {
  const [luma, chroma] = [0, 1].map(() => ({
    dc: createNumberModel(),
    length: createNumberModel(),
    ac: createModels(AC_CONTEXTS + 1, createNumberModel),
  }));
  const bitsPerBlock = new Uint16Array(levels[0].length / BLOCK_AREA);
  const [y, u, v] = planeSizes(size).map((planeSize, plane) => {
    for (let at = 0; at < levels[plane].length; at += BLOCK_AREA) {
      const start = coder.position;
      const previousDc = at === 0 ? 0 : levels[plane][at - BLOCK_AREA];
      codeBlock(plane === 0 ? luma : chroma, levels[plane].subarray(at, at + BLOCK_AREA), previousDc);
      if (plane === 0) bitsPerBlock[at / BLOCK_AREA] = coder.position - start;
    }
    return inverseTransformPlane(
      levels[plane].map((level) => level * step),
      planeSize,
    );
  });
  return { levels: levels[0], bitsPerBlock, decoded: pictureOf(y, u, v), bits: coder.position };
}
