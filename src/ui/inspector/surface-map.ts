/** An error surface from above: a heat map with contours, and the paths over it. */
import { contours, geoPath, geoTransform } from 'd3';
import { gridOver, type Point } from '../../core/picture/geometry.ts';
import type { SurfaceSection } from '../../core/trace/sections.ts';
import { drawRaster, rasterOf, strokeWithHalo } from '../layers/canvas.ts';
import { RAMPS, TONES } from '../layers/palette.ts';
import { shadeSurface } from '../layers/surfaces.tsx';

const CONTOUR_LEVELS = 9;

export function shadesOf({ mad }: SurfaceSection, equalise: boolean): Uint8Array {
  const shades = new Uint8Array(mad.length);
  shadeSurface(mad, equalise, shades);
  return shades;
}

export function drawSurfaceMap(
  context: CanvasRenderingContext2D,
  section: SurfaceSection,
  extent: number,
  equalise: boolean,
): void {
  const side = 2 * section.range + 1;
  const size = { width: side, height: side };
  const scale = extent / side;
  const shades = shadesOf(section, equalise);
  const raster = rasterOf(section, String(equalise), size, () =>
    Uint32Array.from(shades, (shade) => RAMPS.linear.table[shade]),
  );
  drawRaster(context, raster, gridOver(size, 1), {
    width: extent,
    height: extent,
    scale,
    origin: { x: 0, y: 0 },
  });

  const enlarge = geoTransform({
    point(x, y) {
      this.stream.point(x * scale, y * scale);
    },
  });
  const levels = Array.from({ length: CONTOUR_LEVELS }, (_, i) => (255 * (i + 0.5)) / CONTOUR_LEVELS);
  context.beginPath();
  for (const line of contours().size([side, side]).thresholds(levels)([...shades]))
    geoPath(enlarge, context)(line);
  context.strokeStyle = 'rgba(255, 255, 255, 0.35)';
  context.lineWidth = 1;
  context.stroke();

  drawPaths(context, section, ({ x, y }) => ({
    x: (x + section.range + 0.5) * scale,
    y: (y + section.range + 0.5) * scale,
  }));
}

/** Each path has a small dot at every step and a ring at its end. Later rings are smaller, so that all show. */
export function drawPaths(
  context: CanvasRenderingContext2D,
  { paths }: SurfaceSection,
  place: (displacement: Point) => Point,
): void {
  paths.forEach(({ tone, points }, order) => {
    const line = new Path2D();
    const dots = new Path2D();
    points.map(place).forEach(({ x, y }, index) => {
      const radius = index === points.length - 1 ? Math.max(2.5, 6 - 3 * order) : 1;
      line[index === 0 ? 'moveTo' : 'lineTo'](x, y);
      dots.moveTo(x + radius, y);
      dots.arc(x, y, radius, 0, 2 * Math.PI);
    });
    line.addPath(dots);
    strokeWithHalo(context, line, TONES[tone], 1.5);
  });
}
