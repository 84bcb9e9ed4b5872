/** Layers and sections that many methods record. */
import { gridOver, type Rect } from '../picture/geometry.ts';
import { areaOf, type Mask } from '../picture/mask.ts';
import { createPicture, cropPicture, difference, MID_GREY, type Picture } from '../picture/picture.ts';
import type { LabelLayer, PictureLayer, ScalarLayer, Tone } from './layers.ts';
import type { PatchesSection } from './sections.ts';
import { whole } from './wording.ts';

export function pictureLayer(title: string, picture: Picture, figure?: string): PictureLayer {
  return { kind: 'picture', title, figure, picture };
}

/** `inside` names the pixels of the mask in the legend. */
export function maskLayer(title: string, mask: Mask, inside: string, tone: Tone): LabelLayer {
  return {
    kind: 'labels',
    title,
    figure: `${whole(areaOf(mask))} px`,
    grid: gridOver(mask, 1),
    values: mask.data,
    classes: [{ name: `not ${inside}` }, { name: inside, tone }],
  };
}

/** The luma of `a − b`. */
export function differenceLayer(title: string, a: Picture, b: Picture, figure?: string): ScalarLayer {
  return {
    kind: 'scalar',
    title,
    figure,
    grid: gridOver(a, 1),
    values: difference(a.y, b.y),
    scale: 'diverging',
    domain: [-32, 32],
    unit: 'luma levels',
  };
}

const ERROR_GAIN = 4;

/** The luma of `a − b`, amplified around mid-grey. */
export function errorPicture(a: Picture, b: Picture): Picture {
  const error = createPicture(a);
  new Uint8ClampedArray(error.y.data.buffer).set(difference(a.y, b.y).map((d) => MID_GREY + ERROR_GAIN * d));
  return error;
}

/** The same part of several pictures, keyed by their labels. */
export function patchesSection(rect: Rect, pictures: Readonly<Record<string, Picture>>): PatchesSection {
  return {
    kind: 'patches',
    title: 'Samples',
    patches: Object.entries(pictures).map(([label, picture]) => ({
      label,
      picture: cropPicture(picture, rect),
    })),
  };
}
