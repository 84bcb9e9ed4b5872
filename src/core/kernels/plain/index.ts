/** What each kernel computes, in plain TypeScript. Tests hold the SIMD versions equal to these, bit for bit. */
export { forwardDct, inverseDct } from './dct.ts';
export { blockSad, sadSurface } from './sad.ts';
export { absoluteDifference, squaredError } from './difference.ts';
export { warp } from './warp.ts';
export { blockMeasures } from './measures.ts';
export { separableFilter } from './separable.ts';
export { medianOf25 } from './median.ts';
export { nearestCentres } from './nearest.ts';
export { attributeErrors } from './attributes.ts';
export { flagAbove, windowSums } from './window.ts';
export { blendMacroblock, halfPixelSad, macroblockDeviation, predictBlock } from './prediction.ts';
export { addBlock, dequantiseBlock, quantiseBlock, subtractBlock } from './residual.ts';
export { copyRows, extendRows } from './rows.ts';
