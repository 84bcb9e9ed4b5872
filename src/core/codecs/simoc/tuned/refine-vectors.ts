/**
 * Vectors by rate and distortion. A search matches rigid blocks, but the decoder blends the vectors and warps.
 * So each vector is chosen again by what the four squares around it look like after that warp, and by its bits.
 */
import { heap } from '../../../kernels/kernels.ts';
import { copyField, vectorAt, type BlockField, type Vector } from '../../../motion/block/field.ts';
import { CROSS, SQUARE } from '../../../motion/block/walk.ts';
import { clamp } from '../../../picture/geometry.ts';
import { Pricer } from './odds.ts';
import { LONGEST_COMPONENT, type VectorSyntax } from './vector-coding.ts';
import { squareErrors, type WarpJob } from './warp-error.ts';

export interface RefinementJob extends WarpJob {
  /** The best matches before smoothing, as further candidates. */
  readonly searched: BlockField;
  readonly syntax: VectorSyntax;
  readonly finestStep: number;
  readonly lambda: number;
  /** The block whose trials are kept, or −1. */
  readonly watched: number;
}

export interface VectorTrial extends Vector {
  /** NaN if the trial was given up. */
  readonly error: number;
  /** Its own, and those of the vectors that it predicts. */
  readonly bits: number;
}

export interface Refinement {
  readonly field: BlockField;
  readonly lambda: number;
  /** Of the watched block, when it was last chosen. */
  readonly trials: readonly VectorTrial[];
}

const PASSES = 3;
const MOST_STEPS = 6;
/**
 * A trial is given up once it could not win even if the squares still to be warped shrank to this part of their
 * error. A step to the next vector changes less than a leap to another's.
 */
const HOPE = { step: 0.9, leap: 0.5 };

export function refineVectors(start: BlockField, job: RefinementJob): Refinement {
  return heap.scope(() => {
    const refiner = new Refiner(start, job);
    const { field, trials } = refiner;
    const { columns, rows } = field.grid;
    const isDue = field.active.slice();
    for (let pass = 0; pass < PASSES; pass++) {
      for (let index = 0; index < isDue.length; index++) {
        if (!isDue[index] || !field.active[index]) continue;
        const [column, row] = [index % columns, Math.floor(index / columns)];
        if (refiner.choose(column, row)) {
          for (const [x, y] of SQUARE)
            isDue[clamp(row + y, 0, rows - 1) * columns + clamp(column + x, 0, columns - 1)] = 1;
        }
        isDue[index] = 0;
      }
    }
    return { field, lambda: job.lambda, trials };
  });
}

class Refiner {
  readonly field: BlockField;
  readonly trials: VectorTrial[] = [];
  private readonly pricer = new Pricer();
  private readonly squareError: (column: number, row: number) => number;
  /** Of every square under the field as it stands, or −1 until it is needed. */
  private readonly errors: Int32Array;

  constructor(
    start: BlockField,
    private readonly job: RefinementJob,
  ) {
    this.field = copyField(start);
    this.squareError = squareErrors(this.field, job);
    this.errors = new Int32Array((start.grid.columns + 1) * (start.grid.rows + 1)).fill(-1);
  }

  /** Gives a block the cheapest of its candidates, and returns whether that is a new one. */
  choose(column: number, row: number): boolean {
    const { field, job, errors } = this;
    const { columns } = field.grid;
    const index = row * columns + column;
    const squares = [0, 1, 2, 3].map((i) => {
      const [x, y] = [column + (i & 1), row + (i >> 1)];
      const at = y * (columns + 1) + x;
      if (errors[at] < 0) errors[at] = this.squareError(x, y);
      return { x, y, at, tried: 0 };
    });
    squares.sort((a, b) => errors[b.at] - errors[a.at]);

    const first = vectorAt(field, index);
    let best: VectorTrial = {
      dx: first.dx,
      dy: first.dy,
      error: squares.reduce((sum, { at }) => sum + errors[at], 0),
      bits: this.bitsAround(index),
    };
    const trials = [best];
    const consider = (dx: number, dy: number, hope = HOPE.leap): void => {
      if (
        Math.max(Math.abs(dx), Math.abs(dy)) > LONGEST_COMPONENT ||
        trials.some((trial) => trial.dx === dx && trial.dy === dy)
      )
        return;
      field.dx[index] = dx;
      field.dy[index] = dy;
      const bits = this.bitsAround(index);
      const limit = best.error + job.lambda * (best.bits - bits);
      let error = 0;
      let unseen = best.error;
      for (const square of squares) {
        if (error + hope * unseen < limit) error += square.tried = this.squareError(square.x, square.y);
        else error = NaN;
        unseen -= errors[square.at];
      }
      trials.push({ dx, dy, error, bits });
      if (!(error < limit)) return;
      best = trials[trials.length - 1];
      for (const { at, tried } of squares) errors[at] = tried;
    };
    consider(...job.syntax.predictionAt(field, index));
    consider(0, 0);
    consider(job.searched.dx[index], job.searched.dy[index]);
    for (const other of [index - 1, index + 1, index - columns, index + columns]) {
      if (field.active[other]) consider(field.dx[other], field.dy[other]);
    }
    for (let step = 0, centre: Vector | undefined; step < MOST_STEPS && centre !== best; step++) {
      centre = best;
      for (const [x, y] of CROSS)
        consider(centre.dx + x * job.finestStep, centre.dy + y * job.finestStep, HOPE.step);
    }
    field.dx[index] = best.dx;
    field.dy[index] = best.dy;
    if (index === job.watched) this.trials.splice(0, Infinity, ...trials);
    return best !== trials[0];
  }

  private bitsAround(index: number): number {
    const { field, pricer } = this;
    const { syntax } = this.job;
    const { columns } = field.grid;
    const column = index % columns;
    syntax.codeVector(pricer, field, index);
    if (column + 1 < columns && field.active[index + 1]) syntax.codeVector(pricer, field, index + 1);
    if (field.active[index + columns]) syntax.codeVector(pricer, field, index + columns);
    if (column > 0 && field.active[index + columns - 1])
      syntax.codeVector(pricer, field, index + columns - 1);
    return pricer.take();
  }
}
