// Measures the figures in docs/results.md again, and writes them there. `npm run results -- simoc` does one part.
import { replacePart } from '../markdown.ts';
import { channelResults } from './channel.ts';
import { h263EncoderResults } from './h263-encoder.ts';
import { h263ThesisResults } from './h263-thesis.ts';
import { estimatorResults } from './estimators.ts';
import { meshLevelResults, meshPredictionResults } from './mesh.ts';
import { middleburyResults, simocSmoothingResults } from './middlebury.ts';
import {
  mpegAgreementResults,
  mpegDecisionResults,
  mpegEncoderResults,
  mpegRateResults,
  multiplexResults,
} from './mpeg.ts';
import { objectsAgainstFfmpeg, objectsLayering, objectsRate, objectsTools } from './objects.ts';
import { regionCoderResults, regionPredictionResults } from './regions.ts';
import { automaticResults, cutResults, faceResults, trackingResults } from './segment.ts';
import { losslessShapeResults, lossyShapeResults, partitionResults } from './shapes.ts';
import { tunedCutResults, tunedResults, tunedSwitchResults } from './simoc-tuned.ts';
import { simocResults } from './simoc.ts';
import { downconvertResults, transcodeResults } from './transcode.ts';
import { objectResults, scalableResults, textureResults } from './wavelet.ts';

// prettier-ignore
const PARTS: Readonly<Record<string, () => Promise<string>>> = {
  simoc: simocResults,
  middlebury: middleburyResults,
  'simoc-smoothing': simocSmoothingResults,
  estimators: estimatorResults,
  'h263-thesis': h263ThesisResults,
  'h263-encoder': h263EncoderResults,
  tracking: trackingResults,
  automatic: automaticResults,
  cuts: cutResults,
  faces: faceResults,
  'shapes-lossless': losslessShapeResults,
  'shapes-lossy': lossyShapeResults,
  'shapes-partitions': partitionResults,
  'region-prediction': regionPredictionResults,
  'region-coder': regionCoderResults,
  'objects-ffmpeg': objectsAgainstFfmpeg,
  'objects-tools': objectsTools,
  'objects-rate': objectsRate,
  'objects-layering': objectsLayering,
  'simoc-tuned': tunedResults,
  'simoc-switches': tunedSwitchResults,
  'simoc-cuts': tunedCutResults,
  'wavelet-texture': textureResults,
  'mesh-wavelet': scalableResults,
  'mesh-wavelet-objects': objectResults,
  'mesh-levels': meshLevelResults,
  'mesh-prediction': meshPredictionResults,
  'mpeg-agreement': mpegAgreementResults,
  'mpeg-encoder': mpegEncoderResults,
  'mpeg-rate': mpegRateResults,
  'mpeg-decisions': mpegDecisionResults,
  multiplex: multiplexResults,
  ...channelResults,
  transcode: transcodeResults,
  downconvert: downconvertResults,
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}`);
  const tables = await PARTS[name]();
  console.log(`${tables}\n`);
  await replacePart('docs/results.md', name, tables);
}
