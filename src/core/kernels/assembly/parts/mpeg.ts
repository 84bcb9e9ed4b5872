export { predictArea } from '../prediction';
export { dequantiseWeighted, quantiseWeighted } from '../weighted';
