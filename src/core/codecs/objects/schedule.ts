/** The order of frames and packets. It follows from the header alone, so a layer can be taken out without decoding. */
import type { Size } from '../../picture/geometry.ts';
import { chromaSize } from '../../picture/picture.ts';
import type { Header, Tools } from './header.ts';

/** The frames after one anchor, up to and with the next. */
export interface Group {
  readonly first: number;
  readonly anchor: number;
}

export type LayerName = 'base' | 'enhancement';

/** From one anchor to the next. Temporal enhancement needs at least one frame between them. */
function anchorDistance({ bFrames, enhancement }: Tools): number {
  return 1 + Math.max(bFrames, Number(enhancement === 'temporal'));
}

export function groupFrom(first: number, { format, tools }: Header): Group {
  return {
    first,
    anchor: first === 0 ? 0 : Math.min(first - 1 + anchorDistance(tools), format.frameCount - 1),
  };
}

/** The anchor comes first, since the others are predicted from it. */
export function codingOrder({ first, anchor }: Group): number[] {
  return [anchor, ...Array.from({ length: anchor - first }, (_, i) => first + i)];
}

/** The layers in which a frame has a packet. */
export function layersOf({ enhancement, isBaseOnly }: Tools, isAnchor: boolean): LayerName[] {
  const hasBase = isAnchor || enhancement !== 'temporal';
  const isEnhanced = !isBaseOnly && (enhancement === 'spatial' || !hasBase);
  return [...(hasBase ? ['base' as const] : []), ...(isEnhanced ? ['enhancement' as const] : [])];
}

export function packetName(frame: number, layer: LayerName): string {
  return layer === 'base' ? `frame ${frame}` : `the enhancement of frame ${frame}`;
}

export function baseSize({ format, tools }: Header): Size {
  return tools.enhancement === 'spatial'
    ? chromaSize(format)
    : { width: format.width, height: format.height };
}
