import { InputError } from '../../../input-error.ts';
import type { Fault } from '../standard.ts';

/** Longer than any code word. An element that fails this close to the end was most likely cut off. */
const NEAR_THE_END = 16;

/** The fault behind what a reader threw at `position`, in data that runs up to `end`. Bugs are thrown again. */
export function faultOf(error: unknown, position: number, end: number, macroblock?: number): Fault {
  if (!(error instanceof InputError)) throw error;
  const cause = position > end - NEAR_THE_END ? 'the data ends too early' : error.message;
  return { position: Math.min(position, end), macroblock, cause };
}
