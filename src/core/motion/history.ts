/** What an iterative method keeps of its work when it is asked to explain itself. */
import type { Flow } from '../picture/flow.ts';
import type { Point, Size } from '../picture/geometry.ts';
import { resizeFlow } from '../picture/pyramid.ts';
import { componentsOf, sampleBilinear } from '../picture/raster.ts';
import type { Recorder } from '../trace/recorder.ts';

export interface Snapshot {
  /** Enlarged to the picture's size. */
  readonly flow: Flow;
  /** Of the pyramid's level that it was found on. */
  readonly size: Size;
  readonly iteration: number;
}

export class FlowHistory {
  /** The vector of the pixel in focus, after every iteration. */
  readonly path: Point[] = [];
  readonly snapshots: Snapshot[] = [];

  private constructor(
    private readonly picture: Size,
    private readonly focus: Point,
  ) {}

  /** None without a recorder. */
  static keptFor(recorder: Recorder | undefined, picture: Size): FlowHistory | undefined {
    return recorder && new FlowHistory(picture, recorder.focus);
  }

  /** `flow` may be of any level. Only with `isKept` is all of it copied. */
  add(flow: Flow, iteration: number, isKept: boolean): void {
    const { picture, focus } = this;
    const [shrinkX, shrinkY] = [flow.width / picture.width, flow.height / picture.height];
    const [dx, dy] = componentsOf(flow).map((component) =>
      sampleBilinear(component, (focus.x + 0.5) * shrinkX - 0.5, (focus.y + 0.5) * shrinkY - 0.5),
    );
    this.path.push({ x: dx / shrinkX, y: dy / shrinkY });
    if (isKept)
      this.snapshots.push({
        flow: resizeFlow(flow, picture),
        size: { width: flow.width, height: flow.height },
        iteration,
      });
  }
}

/** Iterations 1, 4, 16 and so on, and the last: few enough to step through, and close together where much changes. */
export function isMilestone(iteration: number, last: number): boolean {
  return iteration === last || Number.isInteger(Math.log2(iteration) / 2);
}
