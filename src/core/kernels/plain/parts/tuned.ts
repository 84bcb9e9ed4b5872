export { warpedSquareError, warpSharply } from '../sharp-warp.ts';
export { addDenoisedBlock } from '../denoise.ts';
