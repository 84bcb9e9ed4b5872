/** One run of samples through a wavelet's lifting steps, in place: even positions become low-pass and odd ones high-pass. */

export type WaveletFilter = '9/7' | '5/3';

interface Lifting {
  /** The weights of the two neighbours. The steps predict the odd samples and update the even ones, by turns. */
  readonly steps: readonly number[];
  /** What the steps make of a constant signal of 1. */
  readonly lowGain: number;
}

/** Daubechies and Sweldens, Factoring Wavelet Transforms into Lifting Steps. */
const LIFTINGS: Readonly<Record<WaveletFilter, Lifting>> = {
  '9/7': {
    steps: [-1.586134342059924, -0.052980118572961, 0.882911075530934, 0.443506852043971],
    lowGain: 1.230174104914001,
  },
  '5/3': { steps: [-1 / 2, 1 / 4], lowGain: 1 },
};

/** The run is mirrored about its first and its last sample. */
function addNeighbours(line: Float64Array, start: number, end: number, parity: number, weight: number): void {
  let i = start + ((start + parity) & 1);
  if (i === start) {
    line[i] += 2 * weight * line[i + 1];
    i += 2;
  }
  for (; i < end - 1; i += 2) line[i] += weight * (line[i - 1] + line[i + 1]);
  if (i === end - 1) line[i] += 2 * weight * line[i - 1];
}

function scaleEven(line: Float64Array, start: number, end: number, factor: number): void {
  for (let i = start + (start & 1); i < end; i += 2) line[i] *= factor;
}

export function liftLine(line: Float64Array, start: number, end: number, filter: WaveletFilter): void {
  if (end - start === 1) return;
  const { steps, lowGain } = LIFTINGS[filter];
  for (let step = 0; step < steps.length; step++)
    addNeighbours(line, start, end, 1 - (step & 1), steps[step]);
  scaleEven(line, start, end, 1 / lowGain);
}

export function unliftLine(line: Float64Array, start: number, end: number, filter: WaveletFilter): void {
  if (end - start === 1) return;
  const { steps, lowGain } = LIFTINGS[filter];
  scaleEven(line, start, end, lowGain);
  for (let step = steps.length - 1; step >= 0; step--)
    addNeighbours(line, start, end, 1 - (step & 1), -steps[step]);
}

/**
 * Where the sample at `position` goes when a line is sorted into its low half and its high half. A lone sample is
 * low-pass wherever it lies. At an odd position it takes the slot of its left neighbour, which is outside the object.
 */
export function slotOf(position: number, runLength: number, lineLength: number): number {
  return (position >> 1) + (runLength > 1 ? (position & 1) * ((lineLength + 1) >> 1) : 0);
}

/** Enough coefficients that the ends of the line do not touch an impulse in its middle. */
const IMPULSE_SPAN = 24;

/** For each level from 1, the norm of the signal that one low-pass or one high-pass coefficient makes. */
export function synthesisGains(filter: WaveletFilter, levels: number): { low: number; high: number }[] {
  const normsOf = (parity: number): number[] => {
    let line = new Float64Array(IMPULSE_SPAN);
    line[IMPULSE_SPAN / 2 + parity] = 1;
    return Array.from({ length: levels }, () => {
      unliftLine(line, 0, line.length, filter);
      const finer = new Float64Array(2 * line.length);
      let energy = 0;
      for (let i = 0; i < line.length; i++) {
        finer[2 * i] = line[i];
        energy += line[i] * line[i];
      }
      line = finer;
      return Math.sqrt(energy);
    });
  };
  const high = normsOf(1);
  return normsOf(0).map((low, level) => ({ low, high: high[level] }));
}
