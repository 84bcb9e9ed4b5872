/** Pictures at a half or a quarter of the coded size. */
import { mapPlanes, type Picture } from '../../picture/picture.ts';
import { resamplePlane } from '../../picture/resize.ts';
import { reducedSize } from '../../transform/wavelet.ts';

/** A low band's samples lie on the top left pixel of their squares. This moves them to the middle, where other scalers put them. */
export function centred(picture: Picture, halvings: number): Picture {
  if (halvings === 0) return picture;
  const offset = (1 - 1 / (1 << halvings)) / 2;
  return mapPlanes(picture, (plane) =>
    resamplePlane(plane, plane, { x: offset, y: offset, width: 1, height: 1 }),
  );
}

/** What such a picture is measured against. */
export function scaledDown(picture: Picture, halvings: number): Picture {
  if (halvings === 0) return picture;
  const square = { x: 0, y: 0, width: 1 << halvings, height: 1 << halvings };
  return mapPlanes(picture, (plane) => resamplePlane(plane, reducedSize(plane, halvings), square));
}
