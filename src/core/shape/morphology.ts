/** Binary morphology with square windows of side 2·radius + 1. Each operation is a vote among the window's pixels. */
import { windowSumAbove } from '../picture/filters.ts';
import type { Mask } from '../picture/mask.ts';

function vote(mask: Mask, radius: number, needed: number): Mask {
  return windowSumAbove(mask, radius, needed - 1);
}

function windowArea(radius: number): number {
  return (2 * radius + 1) * (2 * radius + 1);
}

export function dilate(mask: Mask, radius: number): Mask {
  return vote(mask, radius, 1);
}

export function erode(mask: Mask, radius: number): Mask {
  return vote(mask, radius, windowArea(radius));
}

export function median(mask: Mask, radius: number): Mask {
  return vote(mask, radius, (windowArea(radius) + 1) / 2);
}

/** Dilation and then erosion, which bridges gaps narrower than the window. */
export function close(mask: Mask, radius: number): Mask {
  return erode(dilate(mask, radius), radius);
}

/** Erosion and then dilation, which removes what is narrower than the window. */
export function open(mask: Mask, radius: number): Mask {
  return dilate(erode(mask, radius), radius);
}
