/** What the import dialog proposes for large footage, and the memory that it reckons with. */
import { framesPerSecond, type ClipFormat } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import { pictureBytes } from '../core/picture/picture.ts';
import type { Selection } from './selection.ts';

/** Beyond 4CIF, or beyond some 600 frames of CIF, a change of settings is no longer answered at once. */
const LARGE = { pixels: 704 * 576, bytes: 100e6 };
const SUGGESTED = { pixels: 352 * 288, frames: 300, fps: 30 };

export function isLarge(format: ClipFormat): boolean {
  return (
    format.width * format.height > LARGE.pixels || format.frameCount * pictureBytes(format) > LARGE.bytes
  );
}

/** The whole picture at about CIF's area, for ten seconds at up to 30 frames/s. Nothing, if the footage is not large. */
export function suggestSelection(format: ClipFormat): Selection {
  if (!isLarge(format)) return {};
  const step = Math.max(1, Math.round(framesPerSecond(format.frameRate) / SUGGESTED.fps));
  const scale = Math.sqrt(SUGGESTED.pixels / (format.width * format.height));
  const side = (length: number): number => Math.max(16, 16 * Math.round((scale * length) / 16));
  return {
    step: step > 1 ? step : undefined,
    frames: format.frameCount > step * SUGGESTED.frames ? SUGGESTED.frames : undefined,
    resize: scale < 0.95 ? { width: side(format.width), height: side(format.height) } : undefined,
  };
}

/** Fitted to the peak of a Chromium tab with SIMOC: 280 MB at QCIF, and 670 MB at 1920×1080. A clip's length adds little. */
export function workingBytes({ width, height }: Size): number {
  return 280e6 + 190 * width * height;
}
