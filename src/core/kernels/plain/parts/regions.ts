export { sampleAffine } from '../bicubic.ts';
