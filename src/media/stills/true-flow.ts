/** A pair of pictures with their true motion, on which the Motion bench can score a method. */
import { InputError } from '../../core/input-error.ts';
import { createFlow, type Flow } from '../../core/picture/flow.ts';
import type { ByteSource } from '../byte-source.ts';
import { readFlo } from '../flo.ts';
import type { Footage } from '../footage.ts';

/** Beside two pictures, the file of this name says where each pixel of the second lies in the first. */
export const TRUE_FLOW_NAME = 'backward.flo';

export function addTrueFlow({ clip, notes }: Footage, file: ByteSource): Footage {
  const known = readFlo(file);
  if (known.width !== clip.width || known.height !== clip.height) {
    throw new InputError(
      `The true motion is ${known.width}×${known.height}, but the pictures are ${clip.width}×${clip.height}`,
    );
  }
  const flow = (from: number, to: number): Flow => {
    if (from === 1 && to === 0) return known;
    const { width, height, dx, dy } = createFlow(clip);
    return { width, height, dx: dx.fill(NaN), dy: dy.fill(NaN) };
  };
  return { clip: { ...clip, truth: { flow } }, notes };
}
