/**
 * Koc and Liu's pseudophases. If a window g is a window f shifted by d, then for each frequency k their cosine and
 * sine transforms differ by a turn through the angle kπ(d + ½)/N. The inverse transform of that turn is an impulse at d.
 */

/** Rows of cosines and of sines, cos(kπ(n + offset)/N), for some k or n. */
interface Basis {
  readonly cos: Matrix;
  readonly sin: Matrix;
}

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

function matrixOf(rows: number, columns: number, value: (row: number, column: number) => number): Matrix {
  return {
    rows,
    columns,
    values: new Float64Array(rows * columns).map((_, i) => value(Math.floor(i / columns), i % columns)),
  };
}

/** basis·dataᵀ: transforms each row of `data`, and transposes. Doing it twice transforms both ways. */
function transformRows(basis: Matrix, data: Matrix): Matrix {
  const { rows, columns, values: weights } = basis;
  const samples = data.values;
  const values = new Float64Array(rows * data.rows);
  for (let k = 0, at = 0; k < rows; k++) {
    for (let row = 0; row < data.rows; row++) {
      let sum = 0;
      for (let n = 0; n < columns; n++) sum += weights[k * columns + n] * samples[row * columns + n];
      values[at++] = sum;
    }
  }
  return { rows, columns: data.rows, values };
}

/** The four transforms of a window: by cosines or sines along x, and then along y. */
function transformWindow(
  { cos, sin }: Basis,
  window: Matrix,
): [Float64Array, Float64Array, Float64Array, Float64Array] {
  const [byCos, bySin] = [transformRows(cos, window), transformRows(sin, window)];
  return [
    transformRows(cos, byCos).values,
    transformRows(sin, byCos).values,
    transformRows(cos, bySin).values,
    transformRows(sin, bySin).values,
  ];
}

export class PseudophaseAnalyser {
  /** Of the first kind, for f, and of the second kind, for g. */
  private readonly first: Basis;
  private readonly second: Basis;
  private readonly inverse: Basis;

  /**
   * The impulse is evaluated at the displacements `shifts`, along x and along y. A frequency at which the windows'
   * amplitudes multiply to much less than `noise` counts little.
   */
  constructor(
    private readonly side: number,
    shifts: readonly number[],
    private readonly noise: number,
  ) {
    const basis = (
      rows: number,
      columns: number,
      angle: (row: number, column: number) => number,
      gain = (_: number): number => 1,
    ): Basis => ({
      cos: matrixOf(
        rows,
        columns,
        (row, column) => gain(column) * Math.cos((Math.PI * angle(row, column)) / side),
      ),
      sin: matrixOf(
        rows,
        columns,
        (row, column) => gain(column) * Math.sin((Math.PI * angle(row, column)) / side),
      ),
    });
    this.first = basis(side + 1, side, (k, n) => k * n);
    this.second = basis(side + 1, side, (k, n) => k * (n + 0.5));
    this.inverse = basis(
      shifts.length,
      side + 1,
      (i, k) => k * (shifts[i] + 0.5),
      (k) => (k % side === 0 ? 1 : 2) / side,
    );
  }

  /** For each displacement, in raster order: 1 if `g` is exactly `f` shifted by it, and near 0 at most others. */
  impulse(f: Float64Array, g: Float64Array): Float64Array {
    const { side, inverse } = this;
    const [fcc, fcs, fsc, fss] = transformWindow(this.first, { rows: side, columns: side, values: f });
    const [gcc, gcs, gsc, gss] = transformWindow(this.second, { rows: side, columns: side, values: g });
    const [cosCos, cosSin, sinCos, sinSin] = [0, 1, 2, 3].map(() => ({
      rows: side + 1,
      columns: side + 1,
      values: new Float64Array(fcc.length),
    }));
    for (let i = 0; i < fcc.length; i++) {
      // The 4×4 system falls into two turns: through the sum of the angles along x and y, and through their difference.
      const sum = this.turn(fcc[i] - fss[i], fsc[i] + fcs[i], gcc[i] - gss[i], gsc[i] + gcs[i]);
      const difference = this.turn(fcc[i] + fss[i], fsc[i] - fcs[i], gcc[i] + gss[i], gsc[i] - gcs[i]);
      cosCos.values[i] = (difference.cos + sum.cos) / 2;
      sinSin.values[i] = (difference.cos - sum.cos) / 2;
      sinCos.values[i] = (sum.sin + difference.sin) / 2;
      cosSin.values[i] = (sum.sin - difference.sin) / 2;
    }
    // Each inverse has mirror images of the impulse at −(d + 1), negative for a sine. In the mean of all four they cancel.
    const invert = (alongX: Matrix, alongY: Matrix, pseudophase: Matrix): Float64Array =>
      transformRows(alongY, transformRows(alongX, pseudophase)).values;
    const { cos, sin } = inverse;
    const [a, b, c, d] = [
      invert(cos, cos, cosCos),
      invert(cos, sin, cosSin),
      invert(sin, cos, sinCos),
      invert(sin, sin, sinSin),
    ];
    return a.map((value, i) => (value + b[i] + c[i] + d[i]) / 4);
  }

  private turn(fCos: number, fSin: number, gCos: number, gSin: number): { cos: number; sin: number } {
    const scale = 1 / (Math.sqrt((fCos * fCos + fSin * fSin) * (gCos * gCos + gSin * gSin)) + this.noise);
    return { cos: scale * (fCos * gCos + fSin * gSin), sin: scale * (fCos * gSin - fSin * gCos) };
  }
}
