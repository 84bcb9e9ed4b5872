import type { Clip } from '../../src/core/picture/clip.ts';
import { checkedClip } from '../../src/lab/checked.ts';
import type { Random } from './mutate.ts';

/** Something that reads bytes from outside. Whatever they are, it must give a result or throw an InputError. */
export interface Target {
  /** Sound inputs, from which the damaged ones are made. */
  readonly examples: () => Uint8Array[] | Promise<Uint8Array[]>;
  readonly read: (bytes: Uint8Array) => unknown;
  /** For a format with checksums: damage that mends them, and so gets past them. Every other case uses it. */
  readonly mutateInside?: (bytes: Uint8Array, random: Random) => Uint8Array;
}

/** Reads frames from both ends and the middle. A picture that does not fit its clip is a bug, not bad input. */
export function readFrames(clip: Clip): void {
  const last = clip.frameCount - 1;
  const pictures = [...new Set([0, last >> 1, last])].map((index) => clip.frame(index));
  try {
    const checked = checkedClip({
      ...clip,
      frameCount: Math.min(clip.frameCount, pictures.length),
      frame: (index) => pictures[index],
    });
    pictures.forEach((_, index) => checked.frame(index));
  } catch (cause) {
    throw new Error('The result is not a sound clip', { cause });
  }
}
