/** For standards that carry only some picture sizes. */
import { InputError } from '../../input-error.ts';
import type { Size } from '../../picture/geometry.ts';

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** The one whose area differs from that of `size` by the smallest factor. */
export function nearestOf(sizes: readonly Size[], size: Size): Size {
  const factor = ({ width, height }: Size): number => {
    const ratio = (width * height) / (size.width * size.height);
    return Math.max(ratio, 1 / ratio);
  };
  return sizes.reduce((nearest, other) => (factor(other) < factor(nearest) ? other : nearest));
}

/** `rule` says which sizes the standard has. */
export function requireSize(size: Size, nearest: Size, rule: string): void {
  if (sameSize(size, nearest)) return;
  throw new InputError(
    `${rule}, and this clip is ${size.width}×${size.height}; use --resize ${nearest.width}x${nearest.height}`,
  );
}
