/** The triangle mesh: how it is designed, how its nodes find their vectors, and what each level costs. */
import type { FramePair } from '../../../method/motion.ts';
import { cellAt, gridOver, type Point } from '../../../picture/geometry.ts';
import { fullMask } from '../../../picture/mask.ts';
import { rasterOf } from '../../../picture/raster.ts';
import { view, type Recorder } from '../../../trace/recorder.ts';
import { counted, offset, whole } from '../../../trace/wording.ts';
import { flowLayer, rasterLayer } from '../../explain/layers.ts';
import type { TriangleMeshSettings } from '../params.ts';
import type { DesignedMesh } from '../triangles/design.ts';
import { vectorNear, type MatchedLevel } from '../triangles/estimate.ts';
import { faceNodes, type Landmarks } from '../triangles/face-model.ts';
import { warpThrough, type TriangleMesh } from '../triangles/mesh.ts';
import { NEIGHBOURS, type Tracking } from '../triangles/track.ts';
import { bitsOf } from '../vector-coding.ts';
import { LEVEL_TONES, triangleMeshLayer } from './layers.ts';
import { psnrThrough, recordResidual } from './prediction.ts';

interface Story {
  readonly tracking: Tracking;
  readonly face?: Landmarks;
  readonly designed: DesignedMesh;
  readonly mesh: TriangleMesh;
  readonly levels: readonly MatchedLevel[];
  readonly meshLayers: readonly Uint8Array[];
  readonly motionLayers: readonly Uint8Array[];
}

function nodesOn({ nodes }: TriangleMesh, level: number): number {
  return nodes.filter((node) => node.level === level).length;
}

function explainTracking(recorder: Recorder, { reliable, dropped, flow }: Tracking): void {
  recorder.layer('features', {
    kind: 'points',
    title: 'Features',
    figure: `${whole(reliable.length)} reliable`,
    sets: [
      { name: 'reliable', tone: 'green', points: reliable.map(({ from }) => from) },
      { name: 'dropped', tone: 'red', points: dropped.map(({ from }) => from) },
    ],
  });
  recorder.layer('tracked', flowLayer('Tracked motion', flow));
  recorder.stage({
    id: 'tracking',
    title: 'Tracking',
    text:
      `Features are followed to the reference and back. ${whole(reliable.length)} return close to their start, and ${whole(dropped.length)} do not. ` +
      `An affine fit to the ${NEIGHBOURS} nearest reliable ones gives any place a first vector.`,
    equation: String.raw`\mathit{Re} = \exp\left(-\lVert V - V''\rVert^2 / 2\sigma_m^2\right)`,
    views: [view('current', 'features'), view('current', 'tracked')],
  });
}

function explainFace(recorder: Recorder, face: Landmarks | undefined): void {
  const nodes = face ? faceNodes(face) : [];
  const sets = ['eyes, mouth, chin', 'brows, nose', 'muscles'].map((name, level) => ({
    name,
    tone: LEVEL_TONES[level],
    points: nodes.filter((node) => node.level === level).map(({ x, y }) => ({ x: x - 0.5, y: y - 0.5 })),
  }));
  recorder.layer('face', {
    kind: 'points',
    title: 'Face model',
    figure: counted(nodes.length, 'node'),
    sets,
  });
  recorder.stage({
    id: 'face',
    title: 'Face',
    text: face
      ? `A face has nodes of its own: ${sets[0].points.length} on the eyes, mouth and chin at level 0, ${sets[1].points.length} on brows and nose at level 1, and ${sets[2].points.length} where muscles meet at level 2.`
      : 'No face was found in this frame, so the mesh follows edges and corners alone.',
    views: [view('current', 'face')],
  });
}

function explainDesign(
  recorder: Recorder,
  { designed: { patches, corners, spacing }, mesh }: Story,
  finest: number,
): void {
  recorder.layer('patches', {
    kind: 'regions',
    title: 'Patches',
    figure: counted(patches.count, 'patch', 'patches'),
    grid: gridOver(patches, 1),
    labels: patches.labels,
  });
  recorder.layer('base-mesh', triangleMeshLayer('Base mesh', mesh, 0));
  recorder.stage({
    id: 'patches',
    title: 'Patches',
    text:
      `The picture is cut into ${counted(patches.count, 'patch', 'patches')} of like colour and motion. Level 0 has ${counted(nodesOn(mesh, 0), 'node')}, on their borders and the picture's. ` +
      'A constrained Delaunay triangulation keeps the fixed edges, so that few triangles straddle two motions.',
    views: [view('current', 'patches'), view('current', 'base-mesh')],
  });
  if (finest === 0) return;
  recorder.layer(
    'corners',
    rasterLayer('SUSAN corners', rasterOf(corners), 'linear', [0, 12], 'pixels short of half the mask'),
  );
  recorder.layer('mesh', triangleMeshLayer('Finest mesh', mesh, finest));
  recorder.stage({
    id: 'corners',
    title: 'Corners',
    text:
      `Each block without a node gets one on its strongest corner, unless it is flat. Level 1 adds ${counted(nodesOn(mesh, 1), 'node')}` +
      (finest > 1
        ? `, and level 2, with blocks of ${spacing} pixels, ${whole(nodesOn(mesh, 2))} more.`
        : '.'),
    views: [view('corners'), view('current', 'mesh')],
  });
}

function explainTriangle(
  recorder: Recorder,
  mesh: TriangleMesh,
  level: number,
  vectors: readonly Point[],
  precision: number,
): void {
  const { cover } = mesh.level(level);
  const pixel = cellAt(gridOver(cover, 1), recorder.focus);
  if (cover.owners[pixel] < 0) return;
  const [x, y] = [pixel % cover.width, Math.floor(pixel / cover.width)];
  recorder.selectRect(`Pixel ${x}, ${y}`, { x, y, width: 1, height: 1 });
  recorder.section({
    kind: 'table',
    title: 'The nodes of its triangle',
    columns: ['Node', 'Share', 'Vector, px'],
    rows: cover.triangles[cover.owners[pixel]].map((node, k) => [
      `${mesh.nodes[node].x}, ${mesh.nodes[node].y}`,
      cover.weights[3 * pixel + k].toFixed(2),
      offset(precision * vectors[node].x, precision * vectors[node].y),
    ]),
  });
}

export function explainTriangles(
  recorder: Recorder,
  pair: FramePair,
  story: Story,
  settings: TriangleMeshSettings,
): void {
  const { tracking, mesh, levels, meshLayers, motionLayers } = story;
  const { level: finest, precision } = settings;
  explainTracking(recorder, tracking);
  if (settings.face) explainFace(recorder, story.face);
  explainDesign(recorder, story, finest);

  const mask = fullMask(pair.current);
  const tracked = mesh.nodes.map((node) => vectorNear(tracking.flow, mask, node, precision));
  let before = psnrThrough(pair, warpThrough(mesh, 0, tracked, precision));
  levels.forEach(({ vectors: [vectors] }, level) => {
    const psnr = recordResidual(
      recorder,
      `residual-${level}`,
      'Residual',
      pair,
      warpThrough(mesh, level, vectors, precision),
    );
    recorder.layer(`mesh-${level}`, triangleMeshLayer(`Level ${level}`, mesh, level, vectors, precision));
    recorder.stage({
      id: `level-${level}`,
      title: `Level ${level}`,
      text:
        level === 0
          ? `With the tracked vectors, the base mesh predicts the frame at ${before}. Hexagonal matching then moves one node at a time to where the triangles around it fit best, without folding any. That gives ${psnr}.`
          : `Level ${level} adds ${counted(nodesOn(mesh, level), 'node')}, which start with the motion of the coarser mesh. Matching all nodes again takes the prediction from ${before} to ${psnr}.`,
      equation:
        level === 0
          ? String.raw`v^{\mathrm{opt}} = \arg\min_v \sum_{p \in \mathit{NR}} \rho\big(B(p) - \mathit{MC}(A, v)(p)\big) + \lambda R(v)`
          : undefined,
      views: [view(`residual-${level}`), view('current', `mesh-${level}`)],
    });
    before = psnr;
  });

  const [vectors] = levels[finest].vectors;
  const [meshBits, motionBits] = [meshLayers, motionLayers].map(bitsOf);
  recorder.layer(
    'vectors',
    flowLayer(
      'Vectors',
      warpThrough(mesh, finest, vectors, precision).flow,
      `${whole(meshBits + motionBits)} bit · ${before}`,
    ),
  );
  recorder.stage({
    id: 'field',
    title: 'Coding',
    text:
      `The places of the nodes and the fixed edges take ${whole(meshBits)} bits, and the decoder triangulates them again. The vectors take ${whole(motionBits)}. ` +
      'Both count here, but a codec sends one mesh for a whole group of frames.',
    views: [view('current', `mesh-${finest}`), view('current', 'vectors')],
  });
  explainTriangle(recorder, mesh, finest, vectors, precision);
  recorder.section({
    kind: 'table',
    title: 'Layers',
    columns: ['Level', 'Nodes', 'Mesh bits', 'Vector bits'],
    rows: levels.map((_, level) =>
      [level, nodesOn(mesh, level), bitsOf([meshLayers[level]]), bitsOf([motionLayers[level]])].map(whole),
    ),
  });
}
