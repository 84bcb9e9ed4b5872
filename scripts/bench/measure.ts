/** What every benchmark is made of. */

/** One line of the table: our figure, a peer's from the same run where there is one, and the target. */
export interface Measurement {
  readonly job: string;
  readonly ours: string;
  readonly peer?: string;
  readonly target: string;
  readonly isMet: boolean;
}

export type Benchmark = () => Promise<Measurement[]>;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The quickest of several runs, in milliseconds. Other work on the machine can only ever add time. */
export function quickest(runs: number, work: () => unknown): number {
  return Math.min(
    ...Array.from({ length: runs }, () => {
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
}

export function milliseconds(value: number): string {
  return `${value.toFixed(value < 10 ? 1 : 0)} ms`;
}

/** A row for a job that must be at least `factor` times as fast as its peer. */
export function speedUp(
  job: string,
  ours: number,
  peerName: string,
  peer: number,
  factor: number,
): Measurement {
  return {
    job,
    ours: `${milliseconds(ours)}, ${(peer / ours).toFixed(1)}×`,
    peer: `${peerName}: ${milliseconds(peer)}`,
    target: `≥ ${factor}×`,
    isMet: peer / ours >= factor,
  };
}
