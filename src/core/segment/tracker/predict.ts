/** Stage 1: the contour moves by the affine motion of the features nearest to it (Hu, section 3.3.2.1). */
import { LeastSquares } from '../../motion/global/least-squares.ts';
import { createFlow, type Flow } from '../../picture/flow.ts';
import { cellAt, clamp, gridOver, type Grid, type Point, type Size } from '../../picture/geometry.ts';
import { resampleRaster } from '../../picture/pyramid.ts';
import { mapFlow, warpRaster, type Raster } from '../../picture/raster.ts';
import { FEATURE_SPACING, type Feature } from './features.ts';

/** Affine models are fitted this many pixels apart, and their vectors interpolated. */
const FIT_SPACING = 4;
/** Features are looked for this many cells away. Beyond that, the object's mean motion stands in. */
const SEARCH_CELLS = 4;
/** Holds the slopes near zero where the features lie close together or in a line. In px². */
const RIDGE = 40;

function nearestFeatures(
  cells: readonly (readonly Feature[] | undefined)[],
  grid: Grid,
  point: Point,
  count: number,
): Feature[] {
  const home = cellAt(grid, point);
  const [column, row] = [home % grid.columns, Math.floor(home / grid.columns)];
  const found: { feature: Feature; distance: number }[] = [];
  for (let reach = 2; reach <= SEARCH_CELLS && found.length < count; reach += 2) {
    found.length = 0;
    for (let y = Math.max(0, row - reach); y <= row + reach && y < grid.rows; y++) {
      for (let x = Math.max(0, column - reach); x <= column + reach && x < grid.columns; x++) {
        const cell = cells[y * grid.columns + x];
        if (cell)
          for (const feature of cell)
            found.push({ feature, distance: (feature.to.x - point.x) ** 2 + (feature.to.y - point.y) ** 2 });
      }
    }
  }
  return found
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ feature }) => feature);
}

/** One component of the vector back from `point`, by weighted least squares. */
function affineAt(point: Point, features: readonly Feature[], axis: 'x' | 'y'): number {
  const equations = new LeastSquares(3);
  const row = new Float64Array(3);
  for (const slope of [1, 2]) equations.add(row.fill(0).fill(1, slope, slope + 1), 0, RIDGE);
  for (const { from, to, reliability } of features) {
    row[0] = 1;
    row[1] = to.x - point.x;
    row[2] = to.y - point.y;
    equations.add(row, from[axis] - to[axis], reliability);
  }
  return equations.solve().solution[0];
}

/** For every pixel of the new frame, where it was in the old one if it moves with the object. */
export function objectMotion(size: Size, features: readonly Feature[], neighbours: number): Flow {
  const grid = gridOver(size, FEATURE_SPACING);
  const cells = new Array<Feature[] | undefined>(grid.columns * grid.rows).fill(undefined);
  for (const feature of features) (cells[cellAt(grid, feature.to)] ??= []).push(feature);
  const [meanX, meanY] = (['x', 'y'] as const).map(
    (axis) => features.reduce((sum, { from, to }) => sum + from[axis] - to[axis], 0) / (features.length || 1),
  );
  const coarse = createFlow({
    width: Math.ceil(size.width / FIT_SPACING),
    height: Math.ceil(size.height / FIT_SPACING),
  });
  for (let i = 0; i < coarse.dx.length; i++) {
    const point = {
      x: (((i % coarse.width) + 0.5) * size.width) / coarse.width - 0.5,
      y: ((Math.floor(i / coarse.width) + 0.5) * size.height) / coarse.height - 0.5,
    };
    const nearest = nearestFeatures(cells, grid, point, neighbours);
    coarse.dx[i] = nearest.length > 0 ? affineAt(point, nearest, 'x') : meanX;
    coarse.dy[i] = nearest.length > 0 ? affineAt(point, nearest, 'y') : meanY;
  }
  return mapFlow(coarse, (component) => resampleRaster(component, size));
}

/** Makes up for the blur that each interpolation adds. */
const SHARPENING = 1.1;

/** `cover` is the share of each pixel that the object covers, so that motion of less than a pixel adds up. */
export function moveCover(cover: Raster, motion: Flow): Raster {
  const moved = warpRaster(cover, motion);
  for (let i = 0; i < moved.data.length; i++)
    moved.data[i] = clamp(0.5 + SHARPENING * (moved.data[i] - 0.5), 0, 1);
  return moved;
}
