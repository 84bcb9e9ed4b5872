/** The stages of the temporal and the spatial transform. */
import type { CodedFrame } from '../../../method/codec.ts';
import { flowLayer, rasterLayer } from '../../../motion/explain/layers.ts';
import { createFlow, type Flow } from '../../../picture/flow.ts';
import type { Point, Size } from '../../../picture/geometry.ts';
import { createPicture, MID_GREY, type Picture } from '../../../picture/picture.ts';
import type { Raster } from '../../../picture/raster.ts';
import { pictureLayer } from '../../../trace/builders.ts';
import type { Layer, MeshLayer } from '../../../trace/layers.ts';
import { view, type Recorder } from '../../../trace/recorder.ts';
import { counted, whole } from '../../../trace/wording.ts';
import { bordersLayer, magnitudeLayer } from '../../wavelet/explain/layers.ts';
import { totalLength } from '../group.ts';
import { distanceOf, referencesOf } from '../temporal-bands.ts';
import { bandName, liftingDiagram } from './diagrams.ts';
import type { ObjectMotion, TracedGroup } from './insight.ts';

function greyPicture(raster: Raster): Picture {
  const picture = createPicture(raster);
  new Uint8ClampedArray(picture.y.data.buffer).set(raster.data.map((value) => value + MID_GREY));
  return picture;
}

function rootMeanSquare({ data }: Raster): string {
  return Math.sqrt(data.reduce((sum, value) => sum + value * value, 0) / data.length).toFixed(1);
}

/** Each object's vectors to its first reference, at the size that is shown. */
function flowOf(motions: readonly ObjectMotion[], size: Size, halvings: number): Flow {
  const flow = createFlow(size);
  flow.dx.fill(NaN);
  flow.dy.fill(NaN);
  for (const { mask, warps } of motions.map(({ motion }) => motion)) {
    for (let i = 0; i < flow.dx.length; i++) {
      const at = (Math.floor(i / size.width) * mask.width + (i % size.width)) << halvings;
      if (!mask.data[at]) continue;
      flow.dx[i] = warps[0].flow.dx[at] / (1 << halvings);
      flow.dy[i] = warps[0].flow.dy[at] / (1 << halvings);
    }
  }
  return flow;
}

/** Meshes of one kind as one layer, at the size that is shown. */
function joinedMeshes(title: string, motions: readonly ObjectMotion[], halvings: number): MeshLayer {
  const meshes = motions.map(({ motion }) => motion.drawn(title));
  const scaled = ({ x, y }: Point): Point => ({ x: x / (1 << halvings), y: y / (1 << halvings) });
  const nodes = meshes.flatMap((mesh) =>
    mesh.nodes.map((node) => ({ ...node, ...scaled(node), vector: node.vector && scaled(node.vector) })),
  );
  const joined = (edgesOf: (mesh: MeshLayer) => MeshLayer['edges']): MeshLayer['edges'] =>
    meshes.flatMap((mesh, i) => {
      const first = totalLength(meshes.slice(0, i).map((earlier) => earlier.nodes));
      return edgesOf(mesh).map(([from, to]) => [first + from, first + to] as const);
    });
  const { classes } = meshes.reduce((most, mesh) =>
    mesh.classes.length > most.classes.length ? mesh : most,
  );
  const marked = meshes.find((mesh) => mesh.marked)?.marked;
  return {
    kind: 'mesh',
    title,
    figure: counted(nodes.length, 'node'),
    nodes,
    classes,
    edges: joined(({ edges }) => edges),
    marked: marked && { ...marked, edges: joined((mesh) => mesh.marked?.edges ?? []) },
  };
}

export function explainMotion(
  recorder: Recorder,
  { settings, group, frames, insight }: TracedGroup,
  frame: number,
  { bitsBy, picture }: CodedFrame,
): void {
  const { motions, prediction } = insight.of(frame);
  const stage = { id: 'motion', title: 'Motion' };
  if (motions.length === 0) {
    const text =
      frame === 0
        ? 'The first frame of a group is predicted from nothing, and has no motion. Step to any other frame to see its meshes.'
        : 'The neighbours of this frame are so unlike it that it is not predicted, and has no motion.';
    return recorder.stage({ ...stage, text, views: [view('decoded')] });
  }
  const references = referencesOf(frame, group.length).map(
    (reference) => frames[0].index + reference / settings.step,
  );
  recorder.layer(
    'vectors',
    flowLayer(
      'Motion of each pixel',
      flowOf(motions, picture, settings.halvings),
      `${whole(bitsBy.motion)} bit`,
    ),
  );
  const meshes = [
    { id: 'mesh', title: 'Mesh', of: motions.filter(({ number }) => number === 0) },
    { id: 'object-meshes', title: 'Meshes of the objects', of: motions.filter(({ number }) => number > 0) },
  ].filter(({ of }) => of.length > 0);
  for (const { id, title, of } of meshes) recorder.layer(id, joinedMeshes(title, of, settings.halvings));
  recorder.layer('prediction', pictureLayer('Prediction', greyPicture(prediction)));
  recorder.stage({
    ...stage,
    text:
      `Meshes warp ${references.length > 1 ? `frames ${references.join(' and ')}` : `frame ${references[0]}`} onto this one. ` +
      (bitsBy.motion > 0
        ? `The vectors of their nodes take ${counted(bitsBy.motion, 'bit')}, in layers from coarse to fine, and a cut may drop the fine ones.`
        : 'At this rate no vector is worth its bits, so the meshes stand still.'),
    views: [view('decoded', ...meshes.map(({ id }) => id)), view('prediction', 'vectors')],
    result: 0,
  });
  recorder.section({
    kind: 'table',
    title: 'Motion',
    stages: ['motion'],
    columns: ['Object', 'From', 'Bytes by layer'],
    rows: motions.map(({ number, motion, layers }) => [
      String(number),
      motion.sides.length > 1 ? 'both' : motion.sides[0] === 'left' ? 'before' : 'after',
      totalLength(layers) > 0 ? layers.map(({ length }) => length).join(' + ') : 'none',
    ]),
  });
}

export function explainTemporalBands(
  recorder: Recorder,
  { settings, group, frames, insight }: TracedGroup,
  frame: number,
): void {
  const highPass = (index: number): Layer => {
    const { subband } = insight.of(index);
    const title = `High-pass ${bandName(distanceOf(index))}, frame ${frames[0].index + index / settings.step}`;
    return {
      ...rasterLayer(title, subband, 'diverging', [-32, 32], 'luma levels'),
      figure: `${rootMeanSquare(subband)} rms`,
    };
  };
  // The high-pass frames on the way from this frame up to the low-pass one.
  const chain: number[] = [];
  for (
    let index = frame > 0 ? frame : settings.step;
    index > 0 && index < group.length;
    index -= distanceOf(index)
  )
    chain.push(index);
  const ids = chain.map((index, i) => (i === 0 ? 'high-pass' : `high-pass-${bandName(distanceOf(index))}`));
  chain.forEach((index, i) => recorder.layer(ids[i], highPass(index)));
  recorder.layer('low-pass', pictureLayer('Low-pass L', greyPicture(insight.of(0).subband)));
  recorder.layer('lifting', liftingDiagram(group.length, settings.step, frame, frames[0].index));
  const low = settings.hasUpdate ? 'an average of the group along its motion' : 'the first frame as it is';
  recorder.stage({
    id: 'temporal',
    title: 'Lifting',
    text:
      `Every other frame is replaced by what its neighbours cannot predict, and the frames between go through the same step again, ` +
      `until one is left: L, ${low}. ` +
      (frame === 0
        ? 'It stands in the place of this frame.'
        : `This frame is in ${bandName(distanceOf(frame))}, with ${rootMeanSquare(insight.of(frame).subband)} levels rms left.`),
    equation: String.raw`H_i = x_{2i+1} - \tfrac12\,(W x_{2i} + W x_{2i+2}), \quad L_i = x_{2i} + \tfrac14\,(W^{-1} H_{i-1} + W^{-1} H_i)`,
    views: [view('lifting'), view('low-pass'), ...ids.slice(0, 1).map((id) => view(id))],
  });
}

export function explainTexture(
  recorder: Recorder,
  { settings, insight }: TracedGroup,
  frame: number,
  { bitsBy }: CodedFrame,
): void {
  const { coefficients, spatialBands } = insight.of(frame);
  const sent = counted(
    coefficients.data.reduce((count, value) => count + Number(value !== 0), 0),
    'luma coefficient',
  );
  recorder.layer(
    'coefficients',
    magnitudeLayer('Coefficients sent', coefficients, `${whole(bitsBy.texture)} bit`),
  );
  recorder.layer('borders', bordersLayer(spatialBands, sent));
  recorder.stage({
    id: 'texture',
    title: 'Texture',
    text:
      `The ${settings.filter} wavelet splits this frame's temporal subband in space, and improved SA-SPECK sends it plane by plane: ` +
      `${sent} in ${counted(bitsBy.texture, 'bit')}. The two finest levels have streams of their own, so a smaller picture can leave them out.`,
    views: [view(frame > 0 ? 'high-pass' : 'low-pass'), view('coefficients', 'borders')],
  });
}
