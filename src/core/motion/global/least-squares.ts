/** Weighted linear least squares with a few unknowns, some of which the data may leave open. */

/** An unknown counts as open if less than this share of its column is its own, or next to nothing at all. */
const LEAST_SHARE = 1e-6;
const LEAST_PIVOT = 1e-3;

export class LeastSquares {
  constructor(
    private readonly unknowns: number,
    /** The upper triangle of the normal equations, with the right-hand side as a last column. */
    private readonly sums = new Float64Array(unknowns * (unknowns + 1)),
  ) {}

  /** Adds the equation row·x = value. */
  add(row: Float64Array, value: number, weight: number): void {
    const { sums, unknowns } = this;
    for (let i = 0, at = 0; i < unknowns; i++, at += unknowns + 1) {
      const weighted = weight * row[i];
      for (let j = i; j < unknowns; j++) sums[at + j] += weighted * row[j];
      sums[at + unknowns] += weighted * value;
    }
  }

  /** By elimination. Unknowns that are left open are zero, and `determined` counts the others. */
  solve(): { readonly solution: Float64Array; readonly determined: number } {
    const { unknowns } = this;
    const rows = Array.from({ length: unknowns }, (_, i) =>
      this.sums.slice(i * (unknowns + 1), (i + 1) * (unknowns + 1)),
    );
    const floors = rows.map((row, i) => Math.max(LEAST_PIVOT, LEAST_SHARE * row[i]));
    const pivots: number[] = [];
    rows.forEach((row, i) => {
      if (row[i] < floors[i]) return;
      pivots.unshift(i);
      for (let lower = i + 1; lower < unknowns; lower++) {
        for (let j = lower; j <= unknowns; j++) rows[lower][j] -= (row[lower] / row[i]) * row[j];
      }
    });
    const solution = new Float64Array(unknowns);
    for (const i of pivots) {
      let rest = rows[i][unknowns];
      for (let j = i + 1; j < unknowns; j++) rest -= rows[i][j] * solution[j];
      solution[i] = rest / rows[i][i];
    }
    return { solution, determined: pivots.length };
  }
}
