import { Blocks } from '../blocks.ts';
import type { Frame, Layout } from '../layout.ts';
import type { Macroblocks } from '../macroblocks.ts';

/** The stores of the decoding loop for one frame. They last until the heap's scope ends. */
export interface Workspace {
  readonly layout: Layout;
  readonly macroblocks: Macroblocks;
  readonly reference: Frame;
  readonly prediction: Frame;
  readonly decoded: Frame;
  /** The one block that is on its way through the transform. */
  readonly transformed: Blocks;
}

export function createWorkspace(layout: Layout, macroblocks: Macroblocks, reference: Frame): Workspace {
  const [prediction, decoded] = [layout.allocate(), layout.allocate()];
  return { layout, macroblocks, reference, prediction, decoded, transformed: new Blocks(1) };
}
