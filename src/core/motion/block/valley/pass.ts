/**
 * Smoothing that knows about valleys. Each block takes the candidate v with the lowest
 *
 *     Σ N·ln(SAD(v) + N·Pc)  +  Σ c/2·wₙ·√((v − vₙ)ᵀ·Mₙ·(v − vₙ))  +  3·(changes along the row)
 *
 * The first sum runs over the block's four quarters, so that a block on a motion boundary goes with most of its
 * area and not with its sharpest corner. The second runs over its links.
 */
import {
  cellAt,
  cellRect,
  gridOver,
  meanPerCell,
  sumPerCell,
  type Grid,
  type Rect,
} from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import { QUARTERS_PER_PIXEL, type BlockField } from '../field.ts';
import {
  logarithmTable,
  type Candidate,
  type CandidateLog,
  type Origin,
  type SmoothingModel,
} from '../smoothing.ts';
import { SQUARE } from '../walk.ts';
import { surfaceConfidence, type SurfaceConfidence } from './confidence.ts';
import { Links } from './links.ts';

/** For each component in which a vector differs from the one before or after it. */
const CHANGE_PRICE = 3;

interface Quarter {
  readonly rect: Rect;
  /** N, and N·Pc. */
  readonly pixels: number;
  readonly noise: number;
}

/** The model's matcher must reach a pixel further than the vectors may go. */
export class ValleySmoother {
  private readonly logarithms = logarithmTable();
  private readonly pixels: Float32Array;
  private readonly brightness: Float32Array;
  private readonly quarters: Quarter[][];
  private readonly tried: number[] = [];
  private passes = 0;

  constructor(
    private readonly model: SmoothingModel,
    grid: Grid,
    counted: Mask,
  ) {
    this.pixels = sumPerCell(grid, counted.data);
    this.brightness = meanPerCell(grid, model.matcher.current.data);
    this.quarters = Array.from(this.pixels, () => []);
    const fine = gridOver(grid, grid.cell / 2);
    sumPerCell(fine, counted.data).forEach((pixels, index) => {
      const rect = cellRect(fine, index);
      const noise = Math.max(1, Math.round(pixels * model.noise));
      if (pixels > 0) this.quarters[cellAt(grid, rect)].push({ rect, pixels, noise });
    });
  }

  /** Changes `field` in place, and returns the confidence that it started from. */
  pass(field: BlockField, log?: CandidateLog): SurfaceConfidence {
    const confidence = surfaceConfidence(field, this.model.matcher, this.pixels, this.model.noise);
    const links = new Links(field, confidence, this.brightness);
    const count = field.active.length;
    // Every other pass runs backwards, so that a good vector can travel far in any direction.
    const isBackwards = this.passes++ % 2 === 1;
    for (let turn = 0; turn < count; turn++) {
      const index = isBackwards ? count - 1 - turn : turn;
      if (!field.active[index]) continue;
      links.gather(index);
      this.decide(field, index, links, index === log?.index ? log.candidates : undefined);
    }
    return confidence;
  }

  private decide(field: BlockField, index: number, links: Links, log: Candidate[] | undefined): void {
    const { tried } = this;
    const { matcher, finestStep, minima } = this.model;
    const limit = matcher.range * QUARTERS_PER_PIXEL;
    let lowest = Infinity;
    tried.length = 0;
    const consider = (dx: number, dy: number, origin: Origin): void => {
      const key = (dy << 12) + dx;
      if (Math.abs(dx) >= limit || Math.abs(dy) >= limit || tried.includes(key)) return;
      tried.push(key);
      const data = this.dataCost(index, dx, dy);
      const smoothness = this.smoothnessCost(field, links, dx, dy) + this.changeCost(field, index, dx, dy);
      log?.push({ dx, dy, origin, data, smoothness });
      if (data + smoothness >= lowest) return;
      lowest = data + smoothness;
      field.dx[index] = dx;
      field.dy[index] = dy;
    };
    consider(field.dx[index], field.dy[index], 'own');
    for (let link = 0; link < links.count; link++) {
      consider(field.dx[links.neighbour[link]], field.dy[links.neighbour[link]], 'neighbour');
    }
    if (minima) for (const minimum of minima[index]) consider(minimum.dx, minimum.dy, 'minimum');
    const [dx, dy] = [field.dx[index], field.dy[index]];
    for (const [x, y] of SQUARE) consider(dx + x * finestStep, dy + y * finestStep, 'step');
  }

  private dataCost(index: number, dx: number, dy: number): number {
    let cost = 0;
    for (const { rect, pixels, noise } of this.quarters[index]) {
      cost += pixels * this.logarithms[this.model.matcher.sad(rect, dx, dy) + noise];
    }
    return cost;
  }

  /** Vectors are sent as changes from the block before, and a change of any size costs bits. */
  private changeCost({ active, dx, dy }: BlockField, index: number, x: number, y: number): number {
    const changes = (other: number): number => (active[other] ? +(dx[other] !== x) + +(dy[other] !== y) : 0);
    const count = (index > 0 ? changes(index - 1) : 0) + (index + 1 < active.length ? changes(index + 1) : 0);
    return CHANGE_PRICE * count;
  }

  private smoothnessCost(field: BlockField, links: Links, dx: number, dy: number): number {
    const { xx, xy, yy } = links.metric;
    let sum = 0;
    for (let link = 0; link < links.count; link++) {
      const x = dx - field.dx[links.neighbour[link]];
      const y = dy - field.dy[links.neighbour[link]];
      sum += links.strength[link] * Math.sqrt(xx[link] * x * x + 2 * xy[link] * x * y + yy[link] * y * y);
    }
    return (sum * this.model.weight) / (2 * QUARTERS_PER_PIXEL);
  }
}
