/** The texture of one frame. All its objects share one embedded stream, so each bit goes where the threshold sends it. */
import { fullMask, type Mask } from '../../picture/mask.ts';
import { maskOf, objectsIn, type ObjectMap } from '../../picture/partition.ts';
import { createPicture, type Picture } from '../../picture/picture.ts';
import type { WaveletShape } from '../../transform/wavelet.ts';
import type { StreamSettings } from './stream.ts';
import { MAX_PLANES } from './texture/bands.ts';
import {
  decodeEmbedded,
  EmbeddedEncoder,
  FINEST_PLANE,
  FINEST_SCALE,
  type CreateCoder,
  type PlaneListener,
} from './texture/embedded.ts';
import { ImprovedSpeck } from './texture/improved-speck.ts';
import {
  analyse,
  emptyPyramids,
  paintObject,
  planeMasks,
  planeShapes,
  planesOf,
  synthesise,
} from './texture/object-planes.ts';
import type { Pyramid } from './texture/plane-coder.ts';
import { Speck } from './texture/speck.ts';
import { Spiht } from './texture/spiht.ts';
import { Zerotree } from './texture/zerotree.ts';

export interface TexturedObject {
  readonly number: number;
  readonly mask: Mask;
  /** Of Y, U and V. */
  readonly shapes: readonly WaveletShape[];
  readonly pyramids: readonly Pyramid[];
}

function coderOf({ coder }: StreamSettings, lowPlane = 0): CreateCoder {
  if (coder === 'zerotree') return (io, pyramids) => new Zerotree(io, pyramids, lowPlane);
  const Coder = { 'improved-speck': ImprovedSpeck, speck: Speck, spiht: Spiht }[coder];
  return (io, pyramids) => new Coder(io, pyramids);
}

/** With a `source`, the objects have its coefficients. Without, they are ready to be decoded. */
export function objectsOf(
  settings: StreamSettings,
  map: ObjectMap | undefined,
  source?: Picture,
): TexturedObject[] {
  const numbers = !map ? [0] : settings.content === 'objects' ? objectsIn(map) : [0, ...objectsIn(map)];
  const planes = source && planesOf(source);
  const scale = FINEST_SCALE / settings.step;
  return numbers.map((number) => {
    const mask = map ? maskOf(map, number) : fullMask(settings.format);
    const shapes = planeShapes(mask, settings);
    const pyramids = planes ? analyse(planes, shapes, scale, number) : emptyPyramids(shapes, scale, number);
    return { number, mask, shapes, pyramids };
  });
}

/** About what a significant coefficient costs, with its share of the sets. */
const BITS_PER_COEFFICIENT = 6;

/** The plane in which a stream of `bytes` will probably end. */
function expectedLastPlane(pyramids: readonly Pyramid[], bytes: number): number {
  const counts = new Array<number>(MAX_PLANES + 1).fill(0);
  for (const { peak } of pyramids.flat()) for (const bits of peak) if (bits > 0) counts[bits]++;
  let plane = MAX_PLANES;
  for (let found = 0; plane > FINEST_PLANE && found * BITS_PER_COEFFICIENT < 8 * bytes; plane--)
    found += counts[plane];
  return plane;
}

/** At most `limit` bytes. */
export function encodeTexture(
  objects: readonly TexturedObject[],
  settings: StreamSettings,
  limit: number,
): Uint8Array {
  const pyramids = objects.flatMap((object) => object.pyramids);
  const lowPlane = settings.coder === 'zerotree' ? expectedLastPlane(pyramids, limit) : 0;
  const encoder = new EmbeddedEncoder(coderOf(settings, lowPlane), pyramids);
  // Two bytes more, so that the bits which end the stream are cut off.
  while (encoder.plane > FINEST_PLANE && encoder.bytes < limit + 2) encoder.codeDownTo(encoder.plane - 1);
  return encoder.finish().subarray(0, limit);
}

export function decodeTexture(
  objects: readonly TexturedObject[],
  settings: StreamSettings,
  bytes: Uint8Array,
  listen?: PlaneListener,
): void {
  decodeEmbedded(
    coderOf(settings),
    objects.flatMap((object) => object.pyramids),
    bytes,
    FINEST_PLANE,
    listen,
  );
}

/** The picture that the objects' bands make as they stand. */
export function composeFrame(objects: readonly TexturedObject[], { format }: StreamSettings): Picture {
  const picture = createPicture(format);
  for (const { mask, shapes, pyramids } of objects)
    paintObject(picture, synthesise(pyramids, shapes), planeMasks(mask));
  return picture;
}
