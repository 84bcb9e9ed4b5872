/**
 * The textbook's optimum mode decision (16.5.2.1). A macroblock's bits depend on the modes before it, through the
 * predictors of vectors and DC levels, so the modes of a row are chosen together: as the path with the fewest bits.
 */
import type { Prediction } from '../macroblocks.ts';
import { SliceState } from '../syntax/slice-state.ts';
import { contextBits } from '../syntax/write-macroblock.ts';
import type { Candidates } from './candidates.ts';
import type { Trial } from './decisions.ts';
import type { MacroblockCoder } from './macroblock-coder.ts';

/** The cheapest path that ends in one mode of one macroblock. It carries its own predictors, so its bits are exact. */
interface Path {
  readonly bits: number;
  readonly state: SliceState;
  readonly end?: { readonly prediction: Prediction; readonly error: number; readonly before: Path };
}

function cheapest(paths: readonly Path[]): Path {
  return paths.reduce((best, other) => (other.bits < best.bits ? other : best));
}

/** Codes the macroblocks from `first` up to `end`, which have their quantisers. Gives the trials of the one at `focus`. */
export function decideRow(
  coder: MacroblockCoder,
  candidates: Candidates,
  state: SliceState,
  first: number,
  end: number,
  focus?: number,
): Trial[] {
  const { macroblocks } = coder.loop;
  let paths: Path[] = [{ bits: 0, state }];
  let focused: Path[] = [];
  for (let index = first; index < end; index++) {
    const survivors = paths;
    paths = candidates.of(index).map((prediction) => {
      coder.code(index, prediction);
      return cheapest(
        survivors.map((before) => {
          const after = new SliceState(macroblocks.header).copyFrom(before.state);
          const bits = before.bits + coder.bits + contextBits(after, macroblocks, index);
          return { bits, state: after, end: { prediction, error: coder.error, before } };
        }),
      );
    });
    if (index === focus) focused = paths;
  }
  for (let index = end - 1, step = cheapest(paths).end; step; index--, step = step.before.end)
    coder.code(index, step.prediction);
  return focused.flatMap(({ bits, end: step }) =>
    step ? { prediction: step.prediction, error: step.error, bits: bits - step.before.bits, cost: bits } : [],
  );
}
