/** The clip as each layer of the encoder sees it, and the sources of its planes. */
import { InputError } from '../../../input-error.ts';
import type { Clip } from '../../../picture/clip.ts';
import type { Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import { maskOf, objectsIn, type ObjectMap } from '../../../picture/partition.ts';
import {
  chromaSize,
  createPlane,
  cropPlane,
  mapPlanes,
  sampleAt,
  type Plane,
} from '../../../picture/picture.ts';
import { resamplePlane } from '../../../picture/resize.ts';
import { erode } from '../../../shape/morphology.ts';
import type { FrameSource } from '../code-frame.ts';
import type { ObjectsSettings } from '../params.ts';
import { BACKGROUND, componentsOf, cropSamples, type Outline } from '../plane/plane.ts';
import { withMotionLayers } from './motion-layers.ts';

export interface Footage {
  readonly full: Clip;
  readonly base: Clip;
}

export function footageOf(clip: Clip, { layers, softMasks, enhancement }: ObjectsSettings): Footage {
  const full = layers > 1 ? withMotionLayers(clip, layers) : withSupports(clip, softMasks);
  return { full, base: enhancement === 'spatial' ? halved(full) : full };
}

/** A soft-edged object reaches as far as it has any opacity. Masks of the wrong size are refused. */
function withSupports(clip: Clip, softMasks: boolean): Clip {
  const { objects } = clip;
  const opacity = softMasks ? clip.opacity : undefined;
  if (!objects) return { ...clip, opacity: undefined };
  const checked = (map: Plane, index: number): Plane => {
    if (map.width === clip.width && map.height === clip.height) return map;
    throw new InputError(
      `The mask of frame ${index} is ${map.width}×${map.height}, but the clip is ${clip.width}×${clip.height}`,
    );
  };
  const supports = (index: number): ObjectMap => {
    const map = checked(objects(index), index);
    const soft = opacity && checked(opacity(index), index).data;
    return soft ? { ...map, data: map.data.map((number, i) => number || Math.sign(soft[i])) } : map;
  };
  return { ...clip, objects: supports, opacity };
}

function halved(clip: Clip): Clip {
  const { objects, opacity } = clip;
  const shrink = (plane: Plane): Plane =>
    resamplePlane(plane, chromaSize(plane), { x: 0, y: 0, width: 2, height: 2 });
  return {
    ...clip,
    ...chromaSize(clip),
    frame: (index) => mapPlanes(clip.frame(index), shrink),
    objects: objects && ((index) => halvedMap(objects(index), chromaSize(clip))),
    opacity: opacity && ((index) => shrink(opacity(index))),
  };
}

/** Each pixel goes to the object that has most of its four. */
function halvedMap(map: ObjectMap, size: Size): ObjectMap {
  const half = createPlane(size);
  for (let y = 0, i = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++, i++) {
      const [a, b] = [sampleAt(map, 2 * x, 2 * y), sampleAt(map, 2 * x + 1, 2 * y)];
      const [c, d] = [sampleAt(map, 2 * x, 2 * y + 1), sampleAt(map, 2 * x + 1, 2 * y + 1)];
      half.data[i] = b === d || c === d ? d : a;
    }
  }
  return half;
}

/** Linear feathering: the opacity climbs in equal steps over `width` pixels from the edge inward. */
function feathered(mask: Mask, width: number, soft?: Plane): Plane {
  const depths = mask.data.slice();
  for (let radius = 1; radius <= width; radius++)
    erode(mask, radius).data.forEach((inside, i) => (depths[i] += inside));
  return {
    ...mask,
    data: depths.map((depth, i) => Math.round(((soft ? soft.data[i] : 255) * depth) / (width + 1))),
  };
}

/** `feather` is in the clip's own pixels, and undefined if the stream has no alpha. */
export function frameSourceOf(
  clip: Clip,
  index: number,
  settings: ObjectsSettings,
  { isIntra, feather, stepOf }: { isIntra: boolean; feather?: number; stepOf: (number: number) => number },
): FrameSource {
  const picture = clip.frame(index);
  const objects = clip.objects?.(index) ?? createPlane(clip);
  const soft = clip.opacity?.(index);
  const alphaOf = ({ number, box }: Outline): Plane[] =>
    feather === undefined || number === BACKGROUND
      ? []
      : [cropPlane(feathered(maskOf(objects, number), feather, soft), box)];
  return {
    isIntra,
    numbers: objectsIn(objects),
    tolerance: settings.tolerance,
    maskOf: (number) => maskOf(objects, number),
    sourceOf: (outline) => ({
      samples: [...cropSamples(componentsOf(picture), outline.box), ...alphaOf(outline)],
      step: stepOf(outline.number),
      search: settings,
    }),
  };
}
