/** How much may be held in memory. The limits on size and length are in `core/picture/clip.ts`. */
import { InputError } from '../core/input-error.ts';

/** Of whatever is unpacked, decoded, downloaded or recorded in one piece. Browsers allow little more. */
export const MAX_HELD_BYTES = 2e9;

/** As in "45 MB" or "2.5 GB". */
export function describeBytes(bytes: number): string {
  const [unit, scale] = bytes >= 999.5e6 ? ['GB', 1e9] : bytes >= 999.5e3 ? ['MB', 1e6] : ['kB', 1e3];
  const amount = bytes / scale;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit}`;
}

/** `subject` completes "… more than the limit", as in "clip.gz unpacks to". */
export function checkHeldBytes(bytes: number, subject: string): void {
  if (bytes > MAX_HELD_BYTES)
    throw new InputError(`${subject} more than the limit of ${describeBytes(MAX_HELD_BYTES)}`);
}
