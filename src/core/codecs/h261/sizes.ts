import type { Size } from '../../picture/geometry.ts';

/** QCIF and CIF, in the order of the bit that names them. H.261 has no other sizes. */
export const SIZES: readonly Size[] = [
  { width: 176, height: 144 },
  { width: 352, height: 288 },
];
