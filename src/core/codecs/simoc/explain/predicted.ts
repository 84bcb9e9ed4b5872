/** The stages of a predicted frame. A decoder has no `analysis`, and shows the stages that it goes through. */
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { GIBBS_EQUATION } from '../../../motion/block/explain/block.ts';
import { VALLEY_EQUATION } from '../../../motion/block/explain/valley.ts';
import { areaOf } from '../../../picture/mask.ts';
import { view, type Recorder, type Stage } from '../../../trace/recorder.ts';
import { counted, decibels, percent, whole } from '../../../trace/wording.ts';
import type { Analysis } from '../encode-frame.ts';
import type { Failure } from '../failure.ts';
import type { StreamSettings } from '../header.ts';
import type { FrameContext, PredictedFrame } from '../stream.ts';
import { explainBlock } from './block.ts';
import { explainFilter } from './filter.ts';
import { recordAnalysisLayers, recordFrameLayers } from './layers.ts';
import { cellsStage, failureByCostStage, transformStage } from './tuned-colour.ts';
import { predictedObjectsStage, refinementStage, sharpWarpRemark, vectorBitsStage } from './tuned-motion.ts';

export function explainPredictedFrame(
  recorder: Recorder,
  frame: PredictedFrame,
  context: FrameContext,
  analysis?: Analysis,
): void {
  const { stream } = context;
  if (analysis) recordAnalysisLayers(recorder, frame, analysis);
  recordFrameLayers(recorder, frame, context, analysis?.source);
  const story = { recorder, frame, context, analysis };
  const stages = [
    analysis && sourceStage(frame, analysis),
    analysis && changeStage(analysis),
    motionStage(frame, stream, analysis),
    refinementStage(story),
    vectorBitsStage(story),
    stream.shapePrediction ? predictedObjectsStage(story) : objectsStage(frame, analysis),
    classesStage(frame, stream, analysis),
    synthesisStage(frame, analysis, sharpWarpRemark(story)),
    analysis?.failure ? failureStage(analysis.failure, analysis) : failureByCostStage(story),
    stream.regionsByCost ? cellsStage(story) : failureShapeStage(frame, analysis),
    stream.colour === 'sa-dct' ? transformStage(story) : colourStage(frame, stream),
  ];
  for (const stage of stages) if (stage) recorder.stage(stage);
  if (frame.filtered) explainFilter(recorder, frame.painted.picture, frame.filtered, analysis?.source);
  recorder.stage(decodedStage(frame, analysis));
  explainBlock(recorder, frame, context, analysis);
}

/** The picture that masks and vectors are drawn on. */
function backdrop(analysis: Analysis | undefined): string {
  return analysis ? 'source' : 'decoded';
}

function sourceStage({ previous }: PredictedFrame, { source }: Analysis): Stage {
  return {
    id: 'source',
    title: 'Source',
    text:
      'The decoder holds only the frame before. Showing that again would give ' +
      `${decibels(lumaPsnr(source, previous))}. The stages that follow work out what to send to do better.`,
    views: [view('previous'), view('source')],
  };
}

function changeStage({ change, settings }: Analysis): Stage {
  const memory = settings.changeMemory ? ' adding what moved in the frame before,' : '';
  const remark = settings.forgiveCoding
    ? 'The comparison is with the earlier source, so coding error does not count.'
    : 'The rest costs nothing.';
  return {
    id: 'change',
    title: 'Change',
    text:
      `A pixel has changed if the differences around it add up to more than ${settings.changeThreshold}. After a median filter,${memory} ` +
      `and closing gaps, that is ${percent(areaOf(change.mask), change.mask.data.length)} of the picture. ${remark}`,
    equation: String.raw`\text{changed}(p) \iff \sum_{3 \times 3} \lvert \text{source} - \text{previous} \rvert > ${settings.changeThreshold}`,
    views: [view('differences'), view('source', 'change')],
  };
}

function motionStage({ field, bits }: PredictedFrame, { grid }: StreamSettings, analysis?: Analysis): Stage {
  const vectors = counted(field.active.filter(Boolean).length, 'vector');
  const sent = `${vectors}, ${grid} pixels apart, take ${whole(bits.motion)} bits. Every pixel between them gets its own by interpolation.`;
  if (!analysis || (analysis.motion.passes.length === 0 && !analysis.refinement)) {
    return {
      id: 'motion',
      title: 'Motion',
      text: sent,
      views: [view('flow'), view(backdrop(analysis), 'vectors')],
    };
  }
  const { motion, settings, refinement } = analysis;
  const { searched, field: smoothed } = motion;
  const moved = smoothed.active.filter(
    (_, i) => smoothed.dx[i] !== searched.dx[i] || smoothed.dy[i] !== searched.dy[i],
  ).length;
  const isSmoothed = motion.passes.length > 0;
  const smoothing = isSmoothed
    ? `, and smoothing at c = ${settings.weight} changes ${whole(moved)} of the results`
    : '';
  const result = view('source', refinement ? 'smoothed' : 'vectors');
  return {
    id: 'motion',
    title: 'Motion',
    text: `Each changed block looks for its match${smoothing}. ${refinement ? 'These vectors are only where the next stage starts.' : sent}`,
    equation: isSmoothed ? (settings.smoothing === 'valley' ? VALLEY_EQUATION : GIBBS_EQUATION) : undefined,
    views: isSmoothed ? [view('source', 'searched'), result] : [result],
  };
}

function objectsStage({ objects, bits }: PredictedFrame, analysis?: Analysis): Stage {
  const vertices = objects.polygons.flat();
  const predicted = vertices.filter((vertex) => vertex.predictedBy !== undefined).length;
  return {
    id: 'objects',
    title: 'Objects',
    text:
      `The changed area is sent as ${counted(objects.polygons.length, 'polygon')} with ${counted(vertices.length, 'vertex', 'vertices')}, ` +
      `in ${whole(bits.objects)} bits. ${whole(predicted)} of them are vertices of the frame before, moved with the object and corrected.`,
    views: analysis ? [view('source', 'change'), view('source', 'objects')] : [view('decoded', 'objects')],
  };
}

function classesStage(
  { classes }: PredictedFrame,
  { regionsByCost }: StreamSettings,
  analysis?: Analysis,
): Stage {
  return {
    id: 'classes',
    title: 'S/M/U',
    text:
      `Outside the objects, pixels are static. Inside, ${whole(areaOf(classes.moving))} are moving. The other ` +
      `${whole(areaOf(classes.uncovered))} have a vector that leads out of the changed area, so they are uncovered background` +
      (regionsByCost
        ? '. They take the background beside them, and new colour only if that pays.'
        : ' and need new colour.'),
    views: [view(backdrop(analysis), 'objects', 'vectors'), view(backdrop(analysis), 'classes')],
  };
}

function synthesisStage(
  { previous, synthesis }: PredictedFrame,
  analysis: Analysis | undefined,
  remark: string,
): Stage {
  const text = 'Each moving pixel is fetched from where its vector points in the frame before.';
  if (!analysis)
    return {
      id: 'synthesis',
      title: 'Synthesis',
      text: text + remark,
      views: [view('previous'), view('synthesis')],
    };
  const [still, moved] = [previous, synthesis].map((picture) => decibels(lumaPsnr(analysis.source, picture)));
  return {
    id: 'synthesis',
    title: 'Synthesis',
    text: `${text} Motion and shape alone take the picture from ${still} to ${moved}.${remark}`,
    equation: String.raw`\text{synthesis}(p) = \text{previous}\big(p + v(p)\big)`,
    views: [view('synthesis'), view('synthesis-error')],
    result: 0,
  };
}

function failureStage(failure: Failure, { settings }: Analysis): Stage {
  const { thresholds } = failure;
  const [lowest, highest] = [Math.min(...thresholds), Math.max(...thresholds)];
  const threshold = lowest === highest ? `${lowest}` : `${lowest} to ${highest}, by object,`;
  const reason =
    settings.failure === 'area'
      ? `to keep the repainted area within ${whole(settings.area)} pixels`
      : `so that the errors below it have a variance of about ${settings.variance}`;
  return {
    id: 'failure',
    title: 'Failure',
    text:
      thresholds.length === 0
        ? 'Nothing moves in this frame, so the model has nowhere to fail.'
        : `The model fails where things change their form or come into view. The error threshold is ${threshold} ${reason}. ` +
          `${whole(areaOf(failure.marked))} pixels exceed it, and filtering turns them into regions of ${whole(areaOf(failure.mask))}.`,
    equation:
      settings.failure === 'area'
        ? undefined
        : String.raw`T = \min \{\, t : \operatorname{mean}(e^2 \mid \lvert e \rvert \le t) \ge ${settings.variance} \,\}, \qquad \text{failed}(p) \iff \lvert e(p) \rvert > T`,
    views: [view('synthesis-error'), view('source', 'failure')],
  };
}

function failureShapeStage({ failures, bits }: PredictedFrame, analysis?: Analysis): Stage {
  return {
    id: 'shape',
    title: 'Shape',
    text:
      `The failed regions are sent as ${counted(failures.polygons.length, 'polygon')} with ` +
      `${counted(failures.polygons.flat().length, 'vertex', 'vertices')}, in ${whole(bits.failures)} bits. They cover ${whole(areaOf(failures.mask))} pixels.`,
    views: analysis
      ? [view('source', 'failure'), view('synthesis', 'failures')]
      : [view('synthesis', 'failures')],
  };
}

function colourStage({ repainted, bits }: PredictedFrame, { colour, q }: StreamSettings): Stage {
  const area = areaOf(repainted[0]);
  const how = colour === 'vq' ? 'in 2×2 blocks from a codebook' : `one by one, in steps of ${2 * q}`;
  return {
    id: 'colour',
    title: 'Colour',
    text:
      area === 0
        ? 'No pixel is to be repainted, so no colour is sent.'
        : `The ${whole(area)} failed and uncovered pixels are corrected ${how}. That takes ${whole(bits.colour)} bits, ` +
          `or ${(bits.colour / area).toFixed(2)} a pixel.`,
    views: [view('correction'), view('bits')],
    result: 0,
  };
}

function decodedStage({ decoded, bits }: PredictedFrame, analysis?: Analysis): Stage {
  const quality = analysis ? `, at ${decibels(lumaPsnr(analysis.source, decoded))}` : '';
  return {
    id: 'decoded',
    title: 'Decoded',
    text:
      `${whole(bits.motion)} bits of motion, ${whole(bits.objects + bits.failures)} of shape and ${whole(bits.colour)} of colour ` +
      `give this picture${quality}. The next frame is predicted from it.`,
    views: analysis ? [view('source'), view('decoded')] : [view('decoded')],
  };
}
