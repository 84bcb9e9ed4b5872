/** The smallest module with a SIMD instruction: one function that splats a constant and drops it. */
// prettier-ignore
const SIMD_PROBE = Uint8Array.of(
  0, 97, 115, 109, 1, 0, 0, 0, // magic number and version
  1, 4, 1, 96, 0, 0, // one type: no arguments, no result
  3, 2, 1, 0, // one function of that type
  10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11, // i32.const 0, i8x16.splat, drop
);

/** What this browser lacks of what the lab cannot do without. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly === 'undefined') return 'WebAssembly';
  if (!WebAssembly.validate(SIMD_PROBE)) return 'WebAssembly SIMD';
  return typeof Worker === 'undefined' ? 'Web Workers' : undefined;
}
