/** The ellipse that a 2×2 confidence stands for. */

export interface Doubt {
  /** The half-axes in pixels. They are infinite where there is no confidence. */
  readonly along: number;
  readonly across: number;
  /** Of the longer axis, in radians from the x axis towards the y axis, from 0 to π. */
  readonly angle: number;
}

export function doubtOf(xx: number, xy: number, yy: number): Doubt {
  const gap = Math.hypot((xx - yy) / 2, xy);
  const halfAxis = (eigenvalue: number): number => (eigenvalue > 0 ? 1 / Math.sqrt(eigenvalue) : Infinity);
  return {
    along: halfAxis((xx + yy) / 2 - gap),
    across: halfAxis((xx + yy) / 2 + gap),
    angle: (Math.atan2(2 * xy, xx - yy) + Math.PI) / 2,
  };
}

/** Beyond this many pixels, a doubt is as good as endless. */
const ENDLESS = 100;

export function wordDoubt({ along, across, angle }: Doubt): string {
  if (across > ENDLESS) return 'no confidence';
  const degrees = Math.round((180 * angle) / Math.PI) % 180;
  return `±${across.toFixed(2)} × ${along > ENDLESS ? '∞' : along.toFixed(2)} px, ${degrees}°`;
}
