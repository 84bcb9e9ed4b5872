export { matchNode, nodeSlopes, resample } from '../mesh.ts';
