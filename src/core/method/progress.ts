/** Long work that pauses now and then, so that its caller can show progress, or drop it. */

/** Yields the share of the work that is done, from 0 to 1. */
export type Progressive<Result> = Generator<number, Result, undefined>;

/** Runs `work` as the stretch `from` to `to` of a larger piece of work. */
export function* portion<Result>(from: number, to: number, work: Progressive<Result>): Progressive<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** Does all of the work at once. */
export function completed<Result>(work: Progressive<Result>, onProgress?: (share: number) => void): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}
