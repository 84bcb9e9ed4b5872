/** What it costs to join two regions: the squared error that one description of both adds. */
import type { Flow } from '../../picture/flow.ts';
import type { Partition } from '../../picture/partition.ts';

export interface RegionModel {
  cost(a: number, b: number): number;
  /** From now on `kept` stands for both regions. */
  join(kept: number, absorbed: number): void;
}

/** Among links of equal cost, the smallest regions join first. Otherwise one region would crawl over a flat area. */
const TIE_BREAK = 1e-9;

/** A region is described by its mean in up to three channels (Mulroy, equations 7.3 and 7.4). */
export class MeanModel implements RegionModel {
  /** For each region its area, and then its three means. */
  private readonly regions: Float64Array;

  constructor({ labels, count }: Partition, channels: readonly ArrayLike<number>[]) {
    const regions = (this.regions = new Float64Array(4 * count));
    for (let i = 0; i < labels.length; i++) regions[4 * labels[i]]++;
    channels.forEach((values, channel) => {
      for (let i = 0; i < labels.length; i++)
        regions[4 * labels[i] + 1 + channel] += values[i] / regions[4 * labels[i]];
    });
  }

  cost(a: number, b: number): number {
    const { regions } = this;
    const first = regions[4 * a + 1] - regions[4 * b + 1];
    const second = regions[4 * a + 2] - regions[4 * b + 2];
    const third = regions[4 * a + 3] - regions[4 * b + 3];
    const area = regions[4 * a] + regions[4 * b];
    return (
      ((first * first + second * second + third * third) * regions[4 * a] * regions[4 * b]) / area +
      TIE_BREAK * area
    );
  }

  join(kept: number, absorbed: number): void {
    const { regions } = this;
    regions[4 * kept] += regions[4 * absorbed];
    const share = regions[4 * absorbed] / regions[4 * kept];
    for (let i = 1; i < 4; i++)
      regions[4 * kept + i] += share * (regions[4 * absorbed + i] - regions[4 * kept + i]);
  }
}

/** The sums of 1, x, y, x², xy, y², u, ux, uy, v, vx and vy. */
const MOMENTS = 12;
/** Holds the slopes of a tiny or thin region near zero, where its pixels do not fix them. In px². */
const RIDGE = 20;

/** A region is described by the affine motion that fits its flow best (Mulroy, section 7.2.1.7). */
export class AffineModel implements RegionModel {
  /** One more region than there are stays empty. */
  private readonly moments: Float64Array;
  private readonly explained: Float64Array;

  constructor({ width, labels, count }: Partition, { dx, dy }: Flow) {
    this.moments = new Float64Array(MOMENTS * (count + 1));
    labels.forEach((label, i) => {
      const [x, y, u, v] = [i % width, Math.floor(i / width), dx[i], dy[i]];
      const terms = [1, x, y, x * x, x * y, y * y, u, u * x, u * y, v, v * x, v * y];
      for (let k = 0; k < MOMENTS; k++) this.moments[MOMENTS * label + k] += terms[k];
    });
    this.explained = new Float64Array(count).map((_, region) => this.explainedBy(region, count));
  }

  cost(a: number, b: number): number {
    const area = this.moments[MOMENTS * a] + this.moments[MOMENTS * b];
    return this.explained[a] + this.explained[b] - this.explainedBy(a, b) + TIE_BREAK * area;
  }

  join(kept: number, absorbed: number): void {
    this.explained[kept] = this.explainedBy(kept, absorbed);
    for (let k = 0; k < MOMENTS; k++)
      this.moments[MOMENTS * kept + k] += this.moments[MOMENTS * absorbed + k];
  }

  /** The part of Σ(u² + v²) over two regions that one affine model accounts for. */
  private explainedBy(a: number, b: number): number {
    const sum = (k: number): number => this.moments[MOMENTS * a + k] + this.moments[MOMENTS * b + k];
    const area = sum(0);
    const x = sum(1) / area;
    const y = sum(2) / area;
    const xx = sum(3) - area * x * x + RIDGE;
    const xy = sum(4) - area * x * y;
    const yy = sum(5) - area * y * y + RIDGE;
    let explained = 0;
    for (let k = 6; k < MOMENTS; k += 3) {
      const total = sum(k);
      const alongX = sum(k + 1) - total * x;
      const alongY = sum(k + 2) - total * y;
      explained +=
        (total * total) / area +
        (yy * alongX * alongX - 2 * xy * alongX * alongY + xx * alongY * alongY) / (xx * yy - xy * xy);
    }
    return explained;
  }
}
