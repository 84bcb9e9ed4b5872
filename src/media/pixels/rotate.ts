import { createPlane, mapPlanes, type Picture, type Plane } from '../../core/picture/picture.ts';

/** Clockwise, in degrees. Phones store a picture as the sensor saw it, with the turn that sets it upright. */
export type Rotation = 0 | 90 | 180 | 270;

export function rotatePicture(picture: Picture, rotation: Rotation): Picture {
  return rotation === 0 ? picture : mapPlanes(picture, (plane) => rotatePlane(plane, rotation));
}

function rotatePlane({ width, height, data }: Plane, rotation: Exclude<Rotation, 0>): Plane {
  const turned = createPlane(rotation === 180 ? { width, height } : { width: height, height: width });
  // Where the new top left corner was, and how far the old index moves for a step right and a step down.
  const [corner, right, down] = {
    90: [(height - 1) * width, -width, 1],
    180: [height * width - 1, -1, -width],
    270: [width - 1, width, -1],
  }[rotation];
  for (let y = 0, to = 0; y < turned.height; y++) {
    for (let x = 0, from = corner + y * down; x < turned.width; x++, from += right)
      turned.data[to++] = data[from];
  }
  return turned;
}
