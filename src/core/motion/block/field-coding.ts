/**
 * The syntax of a block field (Mulroy, section 3.2.3.1): which blocks have a vector, and each vector as its
 * difference from the one before, in units of the field's finest step.
 */
import {
  createModel,
  createModels,
  readSymbol,
  readUniform,
  writeSymbol,
  writeUniform,
  type Model,
} from '../../entropy/adaptive.ts';
import { ArithmeticEncoder, type ArithmeticDecoder } from '../../entropy/arithmetic.ts';
import { BitWriter } from '../../entropy/bits.ts';
import { createNumberModel, readSigned, writeSigned } from '../../entropy/numbers.ts';
import { InputError } from '../../input-error.ts';
import type { Size } from '../../picture/geometry.ts';
import { createField, QUARTERS_PER_PIXEL, type BlockField } from './field.ts';
import { MAX_RANGE } from './params.ts';

export interface FieldModels {
  /** By which of the blocks to the left, above, and above to the right have a vector. */
  readonly active: readonly Model[];
  readonly dx: Model;
  /** By whether the horizontal difference was zero. */
  readonly dy: readonly Model[];
}

export function createFieldModels(): FieldModels {
  return {
    active: createModels(8, () => createModel(2)),
    dx: createNumberModel(),
    dy: createModels(2, createNumberModel),
  };
}

function activeModel(models: FieldModels, { grid, active }: BlockField, index: number): Model {
  const column = index % grid.columns;
  const above = index - grid.columns;
  const left = column > 0 ? active[index - 1] : 0;
  if (above < 0) return models.active[left];
  return models.active[left + 2 * active[above] + 4 * active[column + 1 < grid.columns ? above + 1 : above]];
}

/** `bitsPerBlock`, if given, receives what each block added to the stream. */
export function writeField(
  coder: ArithmeticEncoder,
  models: FieldModels,
  field: BlockField,
  finestStep: number,
  bitsPerBlock?: Uint16Array,
): void {
  const allActive = !field.active.includes(0);
  writeUniform(coder, allActive ? 1 : 0, 2);
  let previousX = 0;
  let previousY = 0;
  for (let index = 0; index < field.active.length; index++) {
    const start = coder.position;
    if (!allActive) writeSymbol(coder, activeModel(models, field, index), field.active[index]);
    if (field.active[index]) {
      const changeX = (field.dx[index] - previousX) / finestStep;
      writeSigned(coder, models.dx, changeX);
      writeSigned(coder, models.dy[changeX === 0 ? 0 : 1], (field.dy[index] - previousY) / finestStep);
      previousX = field.dx[index];
      previousY = field.dy[index];
    }
    if (bitsPerBlock) bitsPerBlock[index] = coder.position - start;
  }
}

export function readField(
  coder: ArithmeticDecoder,
  models: FieldModels,
  size: Size,
  block: number,
  finestStep: number,
  bitsPerBlock?: Uint16Array,
): BlockField {
  const field = createField(size, block);
  const allActive = readUniform(coder, 2) === 1;
  let dx = 0;
  let dy = 0;
  for (let index = 0; index < field.active.length; index++) {
    const start = coder.position;
    if (!allActive) field.active[index] = readSymbol(coder, activeModel(models, field, index));
    if (field.active[index]) {
      const changeX = readSigned(coder, models.dx);
      dx += changeX * finestStep;
      dy += readSigned(coder, models.dy[changeX === 0 ? 0 : 1]) * finestStep;
      if (Math.max(Math.abs(dx), Math.abs(dy)) > (MAX_RANGE + 1) * QUARTERS_PER_PIXEL) {
        throw new InputError(`the vector of block ${index} is longer than ${MAX_RANGE + 1} pixels`);
      }
      field.dx[index] = dx;
      field.dy[index] = dy;
    }
    if (bitsPerBlock) bitsPerBlock[index] = coder.position - start;
  }
  return field;
}

/** The length of a stream that holds just this field, coded with fresh models. */
export function codedFieldBits(field: BlockField, finestStep: number): number {
  const output = new BitWriter();
  const coder = new ArithmeticEncoder(output);
  writeField(coder, createFieldModels(), field, finestStep);
  coder.finish();
  return output.position;
}
