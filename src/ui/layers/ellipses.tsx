import { cellAt, clamp } from '../../core/picture/geometry.ts';
import { doubtOf, wordDoubt } from '../../core/trace/doubt.ts';
import type { EllipseLayer } from '../../core/trace/layers.ts';
import { forEachVisibleCell, strokeWithHalo } from './canvas.ts';
import { Swatch } from './Legend.tsx';
import { TONES } from './palette.ts';
import type { Renderer, Scene } from './renderer.ts';

/** Ellipses stand at least this many screen pixels apart; a denser field is thinned. */
const CLOSEST = 14;
/** A doubt of this many pixels fills the room that an ellipse has. A larger one is cut to it. */
const FULL_DOUBT = 3;

function strideOf({ grid }: EllipseLayer, { viewport, style }: Scene): number {
  return Math.ceil((CLOSEST * style.weight) / (grid.cell * viewport.scale));
}

export const ellipseRenderer: Renderer<EllipseLayer> = {
  draw(context, layer, scene) {
    const stride = strideOf(layer, scene);
    const room = 0.46 * stride * layer.grid.cell * scene.viewport.scale;
    const onScreen = (doubt: number): number => clamp((room * doubt) / FULL_DOUBT, 0.5, room);
    const [firm, loose] = [new Path2D(), new Path2D()];
    forEachVisibleCell(layer.grid, scene.viewport, stride, (index, x, y) => {
      const { along, across, angle } = doubtOf(layer.xx[index], layer.xy[index], layer.yy[index]);
      const path = across < FULL_DOUBT ? firm : loose;
      path.moveTo(x + onScreen(along) * Math.cos(angle), y + onScreen(along) * Math.sin(angle));
      path.ellipse(x, y, onScreen(along), onScreen(across), angle, 0, 2 * Math.PI);
    });
    // Where nothing is fixed, faint circles leave the eye to the ellipses that say something.
    context.globalAlpha = 0.35;
    strokeWithHalo(context, loose, TONES[layer.tone], 0.8 * scene.style.weight);
    context.globalAlpha = 1;
    strokeWithHalo(context, firm, TONES[layer.tone], 1.2 * scene.style.weight);
  },
  legend(layer, scene) {
    const stride = strideOf(layer, scene);
    return (
      <Swatch colour={TONES[layer.tone]}>
        doubt; full size is ±{FULL_DOUBT} px or more{stride > 1 && `, 1 in ${stride}`}
      </Swatch>
    );
  },
  probe({ grid, xx, xy, yy }, point) {
    const index = cellAt(grid, point);
    return wordDoubt(doubtOf(xx[index], xy[index], yy[index]));
  },
};
