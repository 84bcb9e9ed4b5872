/** The lessons that come with the lab, in the order in which they build on each other. */
import { readLesson } from '../documents/lesson-document.ts';
import { artefacts } from './course/artefacts.ts';
import { blockMatching } from './course/block-matching.ts';
import { clustering } from './course/clustering.ts';
import { entropyCoding } from './course/entropy-coding.ts';
import { fastSearches } from './course/fast-searches.ts';
import { objectsAgainstBlocks } from './course/objects-against-blocks.ts';
import { opticalFlow } from './course/optical-flow.ts';
import { pixelsToBits } from './course/pixels-to-bits.ts';
import { prediction } from './course/prediction.ts';
import { smoothing } from './course/smoothing.ts';
import { tracking } from './course/tracking.ts';
import { transform } from './course/transform.ts';
import type { Lesson } from './lesson.ts';
import * as channelPart from './parts/channel.ts';
import * as meshPart from './parts/mesh.ts';
import * as mpegPart from './parts/mpeg.ts';
import * as objectsPart from './parts/objects.ts';
import * as regionsPart from './parts/regions.ts';
import * as scalablePart from './parts/scalable.ts';
import * as shapesPart from './parts/shapes.ts';
import * as transcodePart from './parts/transcode.ts';
import * as tunedPart from './parts/tuned.ts';
import * as waveletPart from './parts/wavelet.ts';

// prettier-ignore
export const COURSE: readonly Lesson[] = [
  pixelsToBits,
  prediction,
  transform,
  entropyCoding,
  artefacts,
  blockMatching,
  smoothing,
  fastSearches,
  opticalFlow,
  objectsAgainstBlocks,
  clustering,
  tracking,
  ...shapesPart.LESSONS,
  ...regionsPart.LESSONS,
  ...objectsPart.LESSONS,
  ...tunedPart.LESSONS,
  ...waveletPart.LESSONS,
  ...meshPart.LESSONS,
  ...mpegPart.LESSONS,
  ...channelPart.LESSONS,
  ...transcodePart.LESSONS,
  ...scalablePart.LESSONS,
].map(readLesson);
