export { matchNode, nodeSlopes, placeAlong, resample } from '../mesh';
