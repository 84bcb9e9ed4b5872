import { heap } from '../../kernels/kernels.ts';
import { BLOCK_AREA } from '../../transform/dct.ts';

/** Blocks of 64 16-bit values that both the kernels and plain code work on. They last until the heap's scope ends. */
export class Blocks {
  private readonly address: number;
  private view: Int16Array;

  constructor(private readonly count: number) {
    this.address = heap.allocate(2 * BLOCK_AREA * count);
    this.view = heap.int16(this.address, BLOCK_AREA * count);
  }

  /** All blocks, one after the other, each in raster order. */
  get values(): Int16Array {
    // A view is emptied when the heap grows.
    if (this.view.length === 0) this.view = heap.int16(this.address, BLOCK_AREA * this.count);
    return this.view;
  }

  addressOf(slot: number): number {
    return this.address + 2 * BLOCK_AREA * slot;
  }

  copyOf(slot: number): Int16Array {
    return this.values.slice(BLOCK_AREA * slot, BLOCK_AREA * (slot + 1));
  }
}
