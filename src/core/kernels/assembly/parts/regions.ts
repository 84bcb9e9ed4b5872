export { sampleAffine } from '../bicubic';
