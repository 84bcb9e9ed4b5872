import type { ReactElement } from 'react';
import { gridOver } from '../../core/picture/geometry.ts';
import type { PatchesSection } from '../../core/trace/sections.ts';
import { Drawing } from '../controls/Drawing.tsx';
import { drawRaster } from '../layers/canvas.ts';
import { pictureRaster } from '../layers/picture.tsx';

const GAP = 6;
const MOST_ACROSS = 4;

export function Patches({
  patches,
  width,
}: Pick<PatchesSection, 'patches'> & { width: number }): ReactElement {
  const across = Math.min(MOST_ACROSS, Math.max(3, patches.length));
  const side = Math.floor((width + GAP) / across - GAP);
  return (
    <div className="patches" style={{ gap: GAP }}>
      {patches.map(({ label, picture }) => {
        const viewport = {
          width: side,
          height: side,
          scale: side / Math.max(picture.width, picture.height),
          origin: { x: 0, y: 0 },
        };
        return (
          <figure key={label} style={{ width: side }}>
            <Drawing
              size={viewport}
              draw={(context) => drawRaster(context, pictureRaster(picture), gridOver(picture, 1), viewport)}
            />
            <figcaption>{label}</figcaption>
          </figure>
        );
      })}
    </div>
  );
}
