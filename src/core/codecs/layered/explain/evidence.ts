import type { BitsByKind } from '../../../method/codec.ts';
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { gridOver, type Grid } from '../../../picture/geometry.ts';
import type { Picture } from '../../../picture/picture.ts';
import { decibels } from '../../../trace/wording.ts';
import { MACROBLOCK_SIDE } from '../../hybrid/layout.ts';
import type { PictureType } from '../../mpeg/headers.ts';
import type { DecodedLayers } from '../decode-frame.ts';
import { baseScaleOf, type LayerName, type Structure } from '../structure.ts';

/** What is known about a frame that is to be explained. */
export interface Evidence {
  readonly structure: Structure;
  readonly type: PictureType;
  readonly decoded: DecodedLayers;
  readonly bitsBy: BitsByKind;
  /** Only an encoder knows it. */
  readonly source?: Picture;
}

/** A layer's macroblocks, as they lie on the whole picture. */
export function gridOf({ structure }: Evidence, layer: LayerName): Grid {
  return gridOver(structure.format, MACROBLOCK_SIDE * (layer === 'base' ? baseScaleOf(structure) : 1));
}

export function bitsOf({ bitsBy }: Evidence, layer: LayerName): number {
  return layer === 'base' ? bitsBy.base + bitsBy.motion : bitsBy.enhancement;
}

export function qualityOf({ source }: Evidence, picture: Picture): string | undefined {
  return source && decibels(lumaPsnr(source, picture));
}
