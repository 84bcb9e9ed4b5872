/** All that a decoder needs to predict by regions: the partition as chain codes, and then the motion of each region. */
import type { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { Reader, Writer, type TwoWay } from '../../entropy/two-way.ts';
import { heap } from '../../kernels/kernels.ts';
import { gridOver, type Size } from '../../picture/geometry.ts';
import type { Partition } from '../../picture/partition.ts';
import { createChainModels, readPartition, writePartition, type ChainModels } from '../../shape/chain.ts';
import type { RegionMotion } from './affine.ts';
import { fromCells, toCells } from './cells.ts';
import { RegionMatcher, type LumaPair } from './matcher.ts';
import {
  codeMotion,
  createMotionModels,
  inCodingOrder,
  motionOf,
  type MotionCode,
  type MotionModels,
  type Turn,
} from './motion-coding.ts';
import { quantiseMotion } from './quantise.ts';

export interface RegionSyntax {
  readonly grid: number;
  readonly precision: number;
}

export interface RegionModels {
  readonly chains: ChainModels;
  readonly motion: MotionModels;
}

export function createRegionModels(): RegionModels {
  return { chains: createChainModels(), motion: createMotionModels() };
}

export interface SentRegions extends RegionMotion {
  /** For each region. */
  readonly codes: readonly (MotionCode & { readonly bits: number })[];
  readonly bits: { readonly shape: number; readonly motion: number };
}

function codeMotions(
  io: TwoWay,
  models: MotionModels,
  partition: Partition,
  shapeBits: number,
  precision: number,
  choose?: (turn: Turn) => MotionCode,
): SentRegions {
  const codes = new Array<SentRegions['codes'][number]>(partition.count);
  const start = io.position;
  const motions = inCodingOrder(partition, (turn) => {
    const before = io.position;
    const code = codeMotion(io, models, turn, choose?.(turn));
    codes[turn.region] = { ...code, bits: io.position - before };
    return motionOf(turn, code, precision);
  });
  return { partition, motions, codes, bits: { shape: shapeBits, motion: io.position - start } };
}

/** `bitPrice` is the squared error that a bit of motion is worth. */
export function writeRegions(
  coder: ArithmeticEncoder,
  models: RegionModels,
  pair: LumaPair,
  { partition, motions }: RegionMotion,
  { grid, precision }: RegionSyntax,
  bitPrice: number,
): SentRegions {
  const [, shapeBits] = coder.measure(() => writePartition(coder, models.chains, toCells(partition, grid)));
  return heap.scope(() => {
    const quantiser = { matcher: new RegionMatcher(pair), models: models.motion, precision, bitPrice };
    const choose = (turn: Turn): MotionCode => quantiseMotion(quantiser, turn, motions[turn.region]);
    return codeMotions(new Writer(coder), models.motion, partition, shapeBits, precision, choose);
  });
}

export function readRegions(
  coder: ArithmeticDecoder,
  models: RegionModels,
  size: Size,
  { grid, precision }: RegionSyntax,
): SentRegions {
  const { columns, rows } = gridOver(size, grid);
  const [cells, shapeBits] = coder.measure(() =>
    readPartition(coder, models.chains, { width: columns, height: rows }),
  );
  return codeMotions(new Reader(coder), models.motion, fromCells(cells, grid, size), shapeBits, precision);
}
