/** Stage 3: a snake, solved by dynamic programming, smooths the contour and draws it to edges (Hu, section 3.3.2.3). */
import { clamp, type Point } from '../../picture/geometry.ts';
import type { Mask } from '../../picture/mask.ts';
import { sampleAt, type Plane } from '../../picture/picture.ts';
import { sampleBilinear, type Raster } from '../../picture/raster.ts';
import { fillPolygons, traceOutlines, type Polygon } from '../../shape/contour.ts';
import { fillHoles } from '../../shape/regions.ts';

export interface Terrain {
  readonly luma: Plane;
  /** Blurred Canny edges, about 1 on an edge. */
  readonly edges: Raster;
  readonly smoothness: number;
}

/** Steps of the outline from one node to the next. */
const NODE_SPACING = 3;
/** Where a node may go along its bisector, in pixels outwards. The first wins a tie. */
const OFFSETS = [0, -1, 1];
/** Shorter outlines stay as they are. */
const FEWEST_NODES = 8;
/** The support of the region term reaches this far to each side. */
const SUPPORT = 4;
const BINS = 16;
/** Of a pixel's move, so that a node stays where nothing speaks for moving it. */
const PRICE_OF_MOVING = 0.25;

interface Candidate extends Point {
  readonly energy: number;
}

/** What a sample's luma says about its side of the contour, in bits (equation 3.7). */
function mutualInformation(luma: Plane, { x, y }: Point, normal: Point): number {
  const counts = new Uint8Array(2 * BINS);
  for (let across = 0.5 - SUPPORT; across < SUPPORT; across++) {
    for (let along = -1; along <= 1; along++) {
      const level = sampleAt(
        luma,
        Math.floor(x + across * normal.x - along * normal.y),
        Math.floor(y + across * normal.y + along * normal.x),
      );
      counts[2 * Math.floor((level * BINS) / 256) + Number(across > 0)]++;
    }
  }
  let information = 0;
  for (let k = 0; k < counts.length; k++) {
    if (counts[k]) information += counts[k] * Math.log2((2 * counts[k]) / (counts[k] + counts[k ^ 1]));
  }
  return information / (6 * SUPPORT);
}

function candidatesAt(nodes: Polygon, index: number, { luma, edges }: Terrain): Candidate[] {
  const [before, node, after] = [-1, 0, 1].map((step) => nodes[(index + step + nodes.length) % nodes.length]);
  const length = Math.hypot(after.x - before.x, after.y - before.y) || 1;
  const normal = { x: (after.y - before.y) / length, y: (before.x - after.x) / length };
  const isOnRim = node.x % luma.width === 0 || node.y % luma.height === 0;
  return (isOnRim ? [0] : OFFSETS).map((offset) => {
    const x = clamp(node.x + Math.round(offset * normal.x), 0, luma.width);
    const y = clamp(node.y + Math.round(offset * normal.y), 0, luma.height);
    const energy =
      sampleBilinear(edges, x - 0.5, y - 0.5) +
      mutualInformation(luma, { x, y }, normal) -
      PRICE_OF_MOVING * Math.abs(offset);
    return { x, y, energy };
  });
}

/** Equation 3.5: 4 on a straight line, and 0 at a spike. */
function straightness(before: Point, node: Point, after: Point): number {
  const [ax, ay, bx, by] = [before.x - node.x, before.y - node.y, after.x - node.x, after.y - node.y];
  const lengths = Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
  return lengths === 0 ? 2 : 2 - (2 * (ax * bx + ay * by)) / lengths;
}

/** The best way to a pair of successive candidates. */
interface Path {
  readonly node: Candidate;
  readonly earlier?: Path;
  readonly energy: number;
}

/** Nodes that the open chain repeats at each end, so that it closes without a kink. */
const OVERLAP = 4;

function bestContour(outline: Polygon, terrain: Terrain): Polygon {
  const isCorner = ({ x, y }: Point): boolean =>
    x % terrain.luma.width === 0 && y % terrain.luma.height === 0;
  const nodes = outline.filter((point, step) => step % NODE_SPACING === 0 || isCorner(point));
  if (nodes.length < FEWEST_NODES) return outline;
  const ring = nodes.map((_, index) => candidatesAt(nodes, index, terrain));
  const [first, ...chain] = [...ring.slice(-OVERLAP), ...ring, ...ring.slice(0, OVERLAP)];
  // For each candidate of the latest node, the best path through each candidate of the node before.
  let paths: Path[][] = first.map((node) => [{ node, energy: node.energy }]);
  const highest = (options: readonly Path[]): Path => options.reduce((a, b) => (b.energy > a.energy ? b : a));
  for (const candidates of chain) {
    const extend = (path: Path, node: Candidate): Path => ({
      node,
      earlier: path,
      energy:
        path.energy +
        node.energy +
        (path.earlier ? terrain.smoothness * straightness(path.earlier.node, path.node, node) : 0),
    });
    paths = candidates.map((node) =>
      paths.map((options) => highest(options.map((path) => extend(path, node)))),
    );
  }
  const best: Point[] = [];
  for (let path: Path | undefined = highest(paths.flat()); path; path = path.earlier) best.push(path.node);
  return best.reverse().slice(OVERLAP, -OVERLAP);
}

/** Runs a snake along each outline of the mask, and then along those of its holes, and of the islands in those. */
export function runSnakes(mask: Mask, terrain: Terrain): Mask {
  const filled = fillHoles(mask);
  const result = fillPolygons(
    traceOutlines(filled).map((outline) => bestContour(outline, terrain)),
    mask,
  );
  const holes = { ...mask, data: filled.data.map((inside, i) => inside - mask.data[i]) };
  if (holes.data.includes(1))
    runSnakes(holes, terrain).data.forEach((isHole, i) => (result.data[i] &= 1 - isHole));
  return result;
}
