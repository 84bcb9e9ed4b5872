/** Layouts by the names that people give them: FourCC codes, and ffmpeg's pixel formats. */
import { InputError } from '../../core/input-error.ts';
import { CHROMA_SPANS, type PixelLayout } from './layout.ts';

/** The usual ones, as a menu shows them. */
export const PIXEL_FORMATS: Readonly<Record<string, string>> = {
  i420: 'I420 (4:2:0 planes)',
  yv12: 'YV12 (V before U)',
  nv12: 'NV12 (UV pairs)',
  nv21: 'NV21 (VU pairs)',
  yuy2: 'YUY2 (4:2:2 packed)',
  uyvy: 'UYVY (4:2:2 packed)',
  yuv422p: '4:2:2 planes',
  yuv444p: '4:4:4 planes',
  gray: 'Grey',
  yuv420p10le: '4:2:0, 10 bits',
  yuv422p10le: '4:2:2, 10 bits',
  yuv444p10le: '4:4:4, 10 bits',
  gray10le: 'Grey, 10 bits',
  p010le: 'P010 (10-bit pairs)',
};

const C420 = { chromaSpan: CHROMA_SPANS['420'], depth: 8 };
const C422 = { chromaSpan: CHROMA_SPANS['422'], depth: 8 };

const IRREGULAR: readonly (readonly [RegExp, PixelLayout])[] = [
  [/^iyuv$/, C420],
  [/^yv12$/, { ...C420, isVFirst: true }],
  [/^nv12$/, { ...C420, packing: 'pairs' }],
  [/^nv21$/, { ...C420, packing: 'pairs', isVFirst: true }],
  [/^nv16$/, { ...C422, packing: 'pairs' }],
  // Its ten bits are the upper ones of sixteen.
  [/^p01[06](le)?$/, { ...C420, depth: 16, packing: 'pairs' }],
  [/^(yuy2|yuyv|yuyv422)$/, { ...C422, packing: 'yuyv' }],
  [/^yvyu(422)?$/, { ...C422, packing: 'yuyv', isVFirst: true }],
  [/^uyvy(422)?$/, { ...C422, packing: 'uyvy' }],
  [/^(y8|y800|gray8)$/, { depth: 8 }],
];

const PLANAR = /^(?:(?:i|p|yuv([aj])?)?(400|411|420|422|440|444)(a)?p?|gr[ae]y|mono)(?:(9|1[0-6])(?:le)?)?$/;

export function findLayout(name: string): PixelLayout | undefined {
  const text = name.toLowerCase().replaceAll(':', '');
  const match = PLANAR.exec(text);
  if (!match) return IRREGULAR.find(([pattern]) => pattern.test(text))?.[1];
  const [, variant, sampling, alpha, depth = '8'] = match;
  return {
    chromaSpan: CHROMA_SPANS[sampling],
    depth: Number(depth),
    hasAlpha: variant === 'a' || alpha === 'a',
    isFullRange: variant === 'j',
  };
}

export function requireLayout(name: string): PixelLayout {
  const layout = findLayout(name);
  if (layout) return layout;
  throw new InputError(
    `"${name}" is not a pixel format; the usual ones are ${Object.keys(PIXEL_FORMATS).join(', ')}`,
  );
}
