export { warpedSquareError, warpSharply } from '../sharp-warp';
export { addDenoisedBlock } from '../denoise';
