/** Where the samples of a Y'CbCr frame lie among its bytes. Y4M, raw video and WebCodecs all come down to this. */
import type { Size } from '../../core/picture/geometry.ts';
import type { Matrix } from './matrix.ts';

export interface PixelLayout {
  /** How many luma samples a chroma sample spans across and down. Absent for grey. */
  readonly chromaSpan?: readonly [number, number];
  /** Above 8 bits, a sample is two bytes, low byte first. */
  readonly depth: number;
  /** By default each component has its own plane. In `pairs`, the two of chroma alternate in one. */
  readonly packing?: 'pairs' | 'yuyv' | 'uyvy';
  readonly isVFirst?: boolean;
  readonly hasAlpha?: boolean;
  /** Black is 0 and white the highest value, where at 8 bits they are usually 16 and 235. */
  readonly isFullRange?: boolean;
  /** By default that of BT.601. */
  readonly matrix?: Matrix;
}

/** By the digits that formats have in their names. */
export const CHROMA_SPANS: Readonly<Record<string, readonly [number, number]>> = {
  '420': [2, 2],
  '411': [4, 1],
  '422': [2, 1],
  '440': [1, 2],
  '444': [1, 1],
};

/** The sample (x, y) of a component is number `start + y * stride + x * step` of the frame. */
export interface Component extends Size {
  readonly start: number;
  readonly step: number;
  readonly stride: number;
}

/** Y, and then U and V if the layout has them. */
export function componentsOf({ width, height }: Size, layout: PixelLayout): Component[] {
  const { chromaSpan, packing, isVFirst } = layout;
  const y = { width, height, start: 0, step: 1, stride: width };
  if (!chromaSpan) return [y];

  const size = { width: Math.ceil(width / chromaSpan[0]), height: Math.ceil(height / chromaSpan[1]) };
  const chroma = (start: number, gap: number, step: number): Component[] =>
    (isVFirst ? [gap, 0] : [0, gap]).map((offset) => ({
      ...size,
      start: start + offset,
      step,
      stride: step * size.width,
    }));
  if (packing === undefined) return [y, ...chroma(width * height, size.width * size.height, 1)];
  if (packing === 'pairs') return [y, ...chroma(width * height, 1, 2)];
  const start = packing === 'yuyv' ? 0 : 1;
  return [{ ...y, start, step: 2, stride: 4 * size.width }, ...chroma(1 - start, 2, 4)];
}

export function sampleBytes({ depth }: Pick<PixelLayout, 'depth'>): number {
  return depth > 8 ? 2 : 1;
}

export function frameBytes(size: Size, layout: PixelLayout): number {
  const components = componentsOf(size, layout);
  const samples = components.reduce((sum, { stride, height, step }) => sum + (stride * height) / step, 0);
  return (samples + (layout.hasAlpha ? size.width * size.height : 0)) * sampleBytes(layout);
}
