// Measures the figures in docs/results.md again, and writes them there. `npm run results -- simoc` does one part.
import { replacePart } from '../markdown.ts';
import { h263EncoderResults } from './h263-encoder.ts';
import { h263ThesisResults } from './h263-thesis.ts';
import { estimatorResults } from './estimators.ts';
import { middleburyResults, simocSmoothingResults } from './middlebury.ts';
import { automaticResults, cutResults, faceResults, trackingResults } from './segment.ts';
import { simocResults } from './simoc.ts';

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
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}`);
  const tables = await PARTS[name]();
  console.log(`${tables}\n`);
  await replacePart('docs/results.md', name, tables);
}
