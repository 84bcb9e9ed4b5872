// Measures the figures in docs/results.md again, and writes them there. `npm run results -- simoc` does one part.
import { readdirSync, readFileSync } from 'node:fs';
import { replacePart } from '../markdown.ts';
import * as channel from '../parts/channel.ts';
import * as mesh from '../parts/mesh.ts';
import * as mpeg from '../parts/mpeg.ts';
import * as objects from '../parts/objects.ts';
import * as regions from '../parts/regions.ts';
import * as scalable from '../parts/scalable.ts';
import * as shapes from '../parts/shapes.ts';
import * as transcode from '../parts/transcode.ts';
import * as tuned from '../parts/tuned.ts';
import * as wavelet from '../parts/wavelet.ts';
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
  ...shapes.RESULT_PARTS,
  ...regions.RESULT_PARTS,
  ...objects.RESULT_PARTS,
  ...tuned.RESULT_PARTS,
  ...wavelet.RESULT_PARTS,
  ...mesh.RESULT_PARTS,
  ...mpeg.RESULT_PARTS,
  ...channel.RESULT_PARTS,
  ...transcode.RESULT_PARTS,
  ...scalable.RESULT_PARTS,
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}`);
  const tables = await PARTS[name]();
  console.log(`${tables}\n`);
  const pages = readdirSync('docs').flatMap((page) => (page.startsWith('results') ? [`docs/${page}`] : []));
  const page = pages.find((path) => readFileSync(path, 'utf8').includes(`<!-- ${name} -->`));
  await replacePart(page ?? 'docs/results.md', name, tables);
}
