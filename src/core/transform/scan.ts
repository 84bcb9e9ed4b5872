/** The raster index of each coefficient of an 8×8 block, from low to high frequency (H.261, Figure 12). */
// prettier-ignore
export const ZIGZAG: Uint8Array = Uint8Array.of(
   0,  1,  8, 16,  9,  2,  3, 10,
  17, 24, 32, 25, 18, 11,  4,  5,
  12, 19, 26, 33, 40, 48, 41, 34,
  27, 20, 13,  6,  7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36,
  29, 22, 15, 23, 30, 37, 44, 51,
  58, 59, 52, 45, 38, 31, 39, 46,
  53, 60, 61, 54, 47, 55, 62, 63,
);

/** For blocks whose detail runs across, which is likely if they resemble the one above (H.263, Figure I.2). */
// prettier-ignore
export const HORIZONTAL_SCAN: Uint8Array = Uint8Array.of(
   0,  1,  2,  3,  8,  9, 16, 17,
  10, 11,  4,  5,  6,  7, 15, 14,
  13, 12, 19, 18, 24, 25, 32, 33,
  26, 27, 20, 21, 22, 23, 28, 29,
  30, 31, 34, 35, 40, 41, 48, 49,
  42, 43, 36, 37, 38, 39, 44, 45,
  46, 47, 50, 51, 56, 57, 58, 59,
  52, 53, 54, 55, 60, 61, 62, 63,
);

/** Its mirror image in the diagonal, which is also the alternate scan of MPEG-2. */
export const VERTICAL_SCAN: Uint8Array = HORIZONTAL_SCAN.map((index) => 8 * (index & 7) + (index >> 3));
