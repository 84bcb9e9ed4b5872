/** Entropies of measured distributions, in bits per symbol. They are bounds for a coder, not coded bits. */

/** How often each value occurs, for values from `lowest` to `highest`. */
export function histogramOf(values: ArrayLike<number>, lowest: number, highest: number): Uint32Array {
  const counts = new Uint32Array(highest - lowest + 1);
  for (let i = 0; i < values.length; i++) counts[values[i] - lowest]++;
  return counts;
}

/** −Σ p·log₂ p. */
export function entropyOfCounts(counts: Iterable<number>): number {
  let total = 0;
  let weighted = 0;
  for (const count of counts) {
    if (count === 0) continue;
    total += count;
    weighted += count * Math.log2(count);
  }
  return total > 0 ? Math.max(0, Math.log2(total) - weighted / total) : 0;
}

/** Of samples, or of differences between them. */
export function entropyOf(values: ArrayLike<number>): number {
  return entropyOfCounts(histogramOf(values, -255, 255));
}

export interface PairEntropies {
  /** H(X, N) / 2. */
  readonly joint: number;
  /** H(X | N). */
  readonly conditional: number;
  /** H(X − N). */
  readonly difference: number;
}

/** Of samples X, each with one neighbour N. */
export function pairEntropies(samples: Uint8Array, neighbours: Uint8Array): PairEntropies {
  const pairs = new Uint16Array(samples).map((sample, i) => 256 * sample + neighbours[i]);
  const both = entropyOfCounts(histogramOf(pairs, 0, 65535));
  return {
    joint: both / 2,
    conditional: Math.max(0, both - entropyOf(neighbours)),
    difference: entropyOf(new Int16Array(samples).map((sample, i) => sample - neighbours[i])),
  };
}
