/** The static sprite of section 18.3.5 in the stream: a panorama now and then, as an intra plane, and each frame's view of it. */
import { createBitModels, type BitModels } from '../../../entropy/binary.ts';
import { createNumberModels, type TwoWay } from '../../../entropy/two-way.ts';
import type { Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Plane } from '../../../picture/picture.ts';
import { codeCae, createCaeModels } from '../../../shape/cae/cae.ts';
import type { Tools } from '../header.ts';
import { codePlane, createPlaneModels } from '../plane/code-plane.ts';
import { BACKGROUND, boxOver, cropSamples, outlineOf, type ObjectPlane } from '../plane/plane.ts';
import { warpNearest, warpSamples } from '../plane/warp.ts';
import { canvasOf, firstView, mapOfView, type View } from './view.ts';

export interface SpriteModels {
  readonly isNew: BitModels;
  readonly view: BitModels;
}

export function createSpriteModels(): SpriteModels {
  return { isNew: createBitModels(1), view: createNumberModels(6) };
}

/** What only the encoder knows. */
export interface SpriteSource {
  /** A panorama to send with this frame, on the whole canvas. */
  readonly fresh?: { readonly mask: Mask; readonly samples: readonly Plane[]; readonly step: number };
  readonly view: View;
}

export interface CodedSprite {
  /** There is none if no frame shows any background. */
  readonly panorama?: ObjectPlane;
  readonly position: View;
  /** The panorama, warped to this frame. */
  readonly view?: ObjectPlane;
  readonly bits: { readonly panorama: number; readonly view: number };
}

export function codeSprite(
  io: TwoWay,
  models: SpriteModels,
  tools: Tools,
  size: Size,
  last?: CodedSprite,
  source?: SpriteSource,
): CodedSprite {
  const start = io.position;
  const isNew = !last || io.flag(models.isNew, 0, source?.fresh !== undefined);
  const panorama = isNew ? codePanorama(io, tools, size, source?.fresh) : last.panorama;
  const panoramaBits = isNew ? io.position - start : 0;
  const position = (isNew ? firstView(size) : last.position).map(
    (before, i) => before + io.signed(models.view, i, source && source.view[i] - before),
  );
  const isSame = !isNew && position.every((value, i) => value === last.position[i]);
  const view = isSame ? last.view : panorama && seenFrom(panorama, position, size);
  return {
    panorama,
    position,
    view,
    bits: { panorama: panoramaBits, view: io.position - start - panoramaBits },
  };
}

function codePanorama(
  io: TwoWay,
  tools: Tools,
  size: Size,
  fresh: SpriteSource['fresh'],
): ObjectPlane | undefined {
  const outline = outlineOf(BACKGROUND, codeCae(io, createCaeModels(), canvasOf(size), {}, fresh?.mask));
  if (!outline) return undefined;
  const source = fresh && {
    samples: cropSamples(fresh.samples, outline.box),
    step: fresh.step,
    search: { range: 0, polygonMatching: true },
  };
  return codePlane(io, createPlaneModels(), tools, outline, { roundsDown: 0 }, source).plane;
}

function seenFrom({ box, mask, samples }: ObjectPlane, position: View, size: Size): ObjectPlane {
  const map = mapOfView(position, size).map((value, i) => value - (i === 0 ? box.x : i === 3 ? box.y : 0));
  const frame = boxOver(0, 0, size.width, size.height);
  return {
    number: BACKGROUND,
    box: frame,
    mask: warpNearest(mask, map, frame),
    samples: warpSamples(samples, map, frame),
  };
}
