import { rgbaFromPicture } from '../../core/picture/colour.ts';
import { gridOver } from '../../core/picture/geometry.ts';
import { sampleAt, type Picture } from '../../core/picture/picture.ts';
import type { PictureLayer } from '../../core/trace/layers.ts';
import { drawRaster, drawValues, rasterOf } from './canvas.ts';
import type { Renderer } from './renderer.ts';

export function pictureRaster(picture: Picture): OffscreenCanvas {
  return rasterOf(picture, '', picture, () => rgbaFromPicture(picture));
}

export const pictureRenderer: Renderer<PictureLayer> = {
  draw(context, { picture }, scene) {
    const grid = gridOver(picture, 1);
    drawRaster(context, pictureRaster(picture), grid, scene.viewport, scene.isBase ? 1 : 0.5);
    drawValues(context, grid, scene, (index) => String(picture.y.data[index]));
  },
  legend: () => null,
  probe: ({ picture }, { x, y }) =>
    `Y ${sampleAt(picture.y, x, y)} Cb ${sampleAt(picture.u, x >> 1, y >> 1)} Cr ${sampleAt(picture.v, x >> 1, y >> 1)}`,
};
