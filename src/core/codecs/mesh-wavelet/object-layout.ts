/** What encoder and decoder both derive for an object: its kind of mesh, its masks, and which bands share a stream. */
import type { MeshKind } from '../../motion/mesh/object-motion.ts';
import { fullMask, type Mask } from '../../picture/mask.ts';
import { maskOf, type ObjectMap } from '../../picture/partition.ts';
import type { WaveletShape } from '../../transform/wavelet.ts';
import type { CreateCoder } from '../wavelet/texture/embedded.ts';
import { ImprovedSpeck } from '../wavelet/texture/improved-speck.ts';
import { planeShapes } from '../wavelet/texture/object-planes.ts';
import type { Pyramid } from '../wavelet/texture/plane-coder.ts';
import { RESOLUTIONS, type StreamSettings } from './header.ts';

export const createTextureCoder: CreateCoder = (io, pyramids) => new ImprovedSpeck(io, pyramids);

export function meshKindOf(number: number, { mesh }: StreamSettings): MeshKind {
  return number === 0 ? 'quadrangles' : mesh;
}

export interface Support {
  readonly mask: Mask;
  /** Of Y, U and V. */
  readonly shapes: readonly WaveletShape[];
}

/** Gives an object's support in a frame. Without a map the object is the whole frame, and all frames share one. */
export function supportsOf(
  number: number,
  settings: StreamSettings,
): (map: ObjectMap | undefined) => Support {
  const supportOf = (mask: Mask): Support => ({ mask, shapes: planeShapes(mask, settings) });
  let whole: Support | undefined;
  return (map) => (map ? supportOf(maskOf(map, number)) : (whole ??= supportOf(fullMask(settings.coded))));
}

/** Resolution 0 has all that a picture of a quarter of the width needs. Each further one has one level. */
export function atResolution(pyramids: readonly Pyramid[], resolution: number): Pyramid[] {
  return pyramids.map((pyramid) =>
    pyramid.filter(
      ({ subband }) =>
        (subband.orientation === 'LL' ? 0 : Math.max(0, RESOLUTIONS - subband.level)) === resolution,
    ),
  );
}
