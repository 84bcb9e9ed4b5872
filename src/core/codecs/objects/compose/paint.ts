/** The compositor (section 18.5.3): it blends the planes from back to front, each where the scene puts it. */
import { clamp, type Point, type Rect, type Size } from '../../../picture/geometry.ts';
import { centreOfGravity, fullMask } from '../../../picture/mask.ts';
import type { ObjectMap } from '../../../picture/partition.ts';
import {
  copyPicture,
  createPicture,
  createPlane,
  type Picture,
  type Plane,
} from '../../../picture/picture.ts';
import type { DecodedFrame } from '../code-group.ts';
import {
  ALPHA,
  BACKGROUND,
  boxOver,
  componentsOf,
  cutOut,
  planeOf,
  type ObjectPlane,
  type Outline,
} from '../plane/plane.ts';
import { warpComponent, warpSamples } from '../plane/warp.ts';
import { backdropOf, chequer } from './backdrop.ts';
import type { Placement, Scene } from './scene.ts';
import { samplesInFrame, uncover, type Uncovered } from './uncover.ts';

const OPAQUE = 255;
/** From here up a pixel counts as opaque, or the quantiser's ripples would let the padding behind shine through. */
const NEARLY_OPAQUE = 240;

/** A plane as it is laid down. */
interface Cel {
  readonly number: number;
  readonly box: Rect;
  readonly samples: readonly Plane[];
  readonly opacity: Plane;
}

export interface Composition {
  readonly picture: Picture;
  readonly objects: ObjectMap;
}

type Planes = Pick<DecodedFrame, 'planes' | 'behind' | 'isHeld'>;

export function opacityOf({ mask, samples }: ObjectPlane): Plane {
  const alpha = samples.at(ALPHA)?.data;
  const opacity = createPlane(mask);
  for (let i = 0; i < mask.data.length; i++)
    opacity.data[i] = mask.data[i] * (alpha && alpha[i] < NEARLY_OPAQUE ? alpha[i] : OPAQUE);
  return opacity;
}

/** Of gravity, in the frame. */
export function centreOf({ box, mask }: Outline): Point {
  const { x, y } = centreOfGravity(mask);
  return { x: box.x + x, y: box.y + y };
}

export function backgroundOf({ planes, behind }: Planes, size: Size, { placements }: Scene): Uncovered {
  const gone = planes.filter(({ number }) => number !== BACKGROUND && placements.has(number));
  return uncover(size, planeOf(planes, BACKGROUND), behind, gone);
}

export function compose(frame: Planes, size: Size, scene: Scene): Composition {
  const own = planeOf(frame.planes, BACKGROUND);
  // While every object is in its place, the plane's padding is enough for the little that shows through their edges.
  const isCovered = scene.placements.size === 0 && scene.backdrop === 'own' && !frame.isHeld;
  const background = backdropOf(scene.backdrop, size, () =>
    !isCovered
      ? backgroundOf(frame, size, scene).picture
      : own
        ? samplesInFrame(own, size)
        : createPicture(size),
  );
  const objects = frame.planes.filter(({ number }) => number !== BACKGROUND);
  if (!scene.placements.has(BACKGROUND)) return paint(background, objects, scene);
  const mask = fullMask(size);
  const sheet = {
    number: BACKGROUND,
    box: { x: 0, y: 0, width: size.width, height: size.height },
    mask,
    samples: componentsOf(background),
  };
  return paint(chequer(size), [sheet, ...objects], scene);
}

export function paint(background: Picture, planes: readonly ObjectPlane[], scene?: Scene): Composition {
  const composition = { picture: copyPicture(background), objects: createPlane(background) };
  for (const plane of planes) {
    const placement = scene?.placements.get(plane.number);
    if (!placement) blend(composition, { ...plane, opacity: opacityOf(plane) });
    else if (!placement.isHidden) blend(composition, placed(plane, placement, background));
  }
  return composition;
}

function placed(plane: ObjectPlane, { x, y, scale: percent }: Placement, { width, height }: Size): Cel {
  const { number, box, samples } = plane;
  const scale = percent / 100;
  const centre = centreOf(plane);
  const across = (from: number): number => clamp(centre.x + x + (from - centre.x) * scale, 0, width);
  const down = (from: number): number => clamp(centre.y + y + (from - centre.y) * scale, 0, height);
  const target = boxOver(
    across(box.x - 1),
    down(box.y - 1),
    across(box.x + box.width + 1),
    down(box.y + box.height + 1),
  );
  const mapFrom = (left: number, top: number): number[] => [
    ...[centre.x - left - (centre.x + x) / scale, 1 / scale - 1, 0],
    ...[centre.y - top - (centre.y + y) / scale, 0, 1 / scale - 1],
  ];
  // A clear rim, or the interpolation would smear the opacity at the box's edge across the frame.
  const rimmed = cutOut(opacityOf(plane), { x: -1, y: -1, width: box.width + 2, height: box.height + 2 });
  return {
    number,
    box: target,
    samples: warpSamples(samples.slice(0, ALPHA), mapFrom(box.x, box.y), target),
    opacity: warpComponent(rimmed, 0, mapFrom(box.x - 1, box.y - 1), target),
  };
}

/** A chroma sample is as opaque as the most opaque of its four pixels, so that two objects leave no seam between them. */
function blend({ picture, objects }: Composition, { number, box, samples, opacity }: Cel): void {
  const [columns, rows] = [
    Math.min(box.width, picture.width - box.x),
    Math.min(box.height, picture.height - box.y),
  ];
  const alpha = opacity.data;
  const mix = ({ data }: Plane, at: number, sample: number, weight: number): void => {
    data[at] = (weight * sample + (OPAQUE - weight) * data[at] + (OPAQUE >> 1)) / OPAQUE;
  };
  for (let y = 0; y < rows; y++) {
    for (
      let x = 0, i = y * box.width, at = (box.y + y) * picture.width + box.x;
      x < columns;
      x++, i++, at++
    ) {
      if (alpha[i] > 0) mix(picture.y, at, samples[0].data[i], alpha[i]);
      if (alpha[i] > OPAQUE >> 1) objects.data[at] = number;
      if ((x | y) & 1) continue;
      const weight = Math.max(alpha[i], alpha[i + 1], alpha[i + box.width], alpha[i + box.width + 1]);
      const [from, to] = [
        (y >> 1) * samples[1].width + (x >> 1),
        ((box.y + y) >> 1) * picture.u.width + ((box.x + x) >> 1),
      ];
      mix(picture.u, to, samples[1].data[from], weight);
      mix(picture.v, to, samples[2].data[from], weight);
    }
  }
}
