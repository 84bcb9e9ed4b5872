export { predictArea } from '../prediction.ts';
export { dequantiseWeighted, quantiseWeighted } from '../weighted.ts';
