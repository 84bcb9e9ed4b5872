/** What the four embedded coders share: the list of significant coefficients, its refinement, and the accounts. */
import type { TwoWay } from '../../../entropy/two-way.ts';
import { estimateOf, type Band } from './bands.ts';

/** The bands of one object in one plane of one frame, from coarse to fine. */
export type Pyramid = readonly Band[];

/** A place where a stream may well be cut. */
export interface TruncationPoint {
  readonly bits: number;
  /** How much squared error those bits remove. Only an encoder knows it. */
  readonly gain: number;
}

export type SetVisitor = (band: Band, at: number, set: number) => void;

export abstract class PlaneCoder {
  /** The end of every pass so far. */
  readonly points: TruncationPoint[] = [];
  private readonly bitsByOwner: number[] = [];
  private owner = 0;
  private charged = 0;
  private gain = 0;
  /** The LSP: a band and an index for each significant coefficient, in the order in which they were found. */
  private readonly foundBands: Band[] = [];
  private readonly foundAt: number[] = [];

  constructor(protected readonly io: TwoWay) {}

  /** The sorting pass: finds the coefficients whose first 1 is in `plane`. */
  protected abstract sort(plane: number): void;

  /** Gives each coefficient of each set that is still insignificant, with a number for that set. */
  abstract visitSets(visit: SetVisitor): void;

  /** These two code a decision as `TwoWay.bit` does. */
  protected abstract codeIsNegative(band: Band, at: number, bit: number): number;
  protected abstract codeRefinement(band: Band, at: number, plane: number, bit: number): number;

  codePlane(plane: number): void {
    const earlier = this.foundAt.length;
    this.sort(plane);
    this.endPass();
    for (let i = 0; i < earlier; i++) this.refine(this.foundBands[i], this.foundAt[i], plane);
    this.endPass();
  }

  /** The bits that the decisions about the bands of `owner` have taken. */
  bitsOf(owner: number): number {
    this.chargeTo(this.owner);
    return this.bitsByOwner[owner] ?? 0;
  }

  protected chargeTo(owner: number): void {
    const { position } = this.io;
    while (this.bitsByOwner.length <= this.owner) this.bitsByOwner.push(0);
    this.bitsByOwner[this.owner] += position - this.charged;
    this.charged = position;
    this.owner = owner;
  }

  protected turnTo({ owner }: Band): void {
    if (owner !== this.owner) this.chargeTo(owner);
  }

  protected endPass(): void {
    this.points.push({ bits: this.io.position, gain: this.gain });
  }

  /** Codes the sign of a coefficient that has just proved significant, and adds it to the list. */
  protected admit(band: Band, at: number, plane: number): void {
    band.sign[at] = this.codeIsNegative(band, at, Number(band.sign[at] < 0)) ? -1 : 1;
    const magnitude = (band.magnitude[at] |= 1 << plane);
    band.significant[at] = 1;
    band.lowest[at] = plane;
    this.foundBands.push(band);
    this.foundAt.push(at);
    const estimate = estimateOf(magnitude, plane);
    this.gain += estimate * (2 * magnitude + 1 - estimate);
  }

  private refine(band: Band, at: number, plane: number): void {
    this.turnTo(band);
    const bit = this.codeRefinement(band, at, plane, (band.magnitude[at] >> plane) & 1);
    const magnitude = (band.magnitude[at] |= bit << plane);
    band.lowest[at] = plane;
    const before = magnitude + 0.5 - estimateOf(magnitude, plane + 1);
    const after = magnitude + 0.5 - estimateOf(magnitude, plane);
    this.gain += before * before - after * after;
  }
}
