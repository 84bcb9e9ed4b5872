/** The whole frame as one object: track, design the mesh, match its nodes, and code both (Hu, section 5.3). */
import type { MotionEstimator } from '../../../method/motion.ts';
import { fullMask } from '../../../picture/mask.ts';
import { rasterOf } from '../../../picture/raster.ts';
import { explainTriangles } from '../explain/triangles.ts';
import type { TriangleMeshSettings } from '../params.ts';
import { targetFor } from '../sides.ts';
import { bitsOf } from '../vector-coding.ts';
import { predictPicture } from '../warp.ts';
import { readDesign, writeDesign } from './design-coding.ts';
import { designMesh } from './design.ts';
import { matchLevels } from './estimate.ts';
import { findFace } from './find-face.ts';
import { meshOver, warpThrough } from './mesh.ts';
import { readTriangleMotion, writeTriangleMotion } from './motion-coding.ts';
import { trackObject } from './track.ts';

export const triangleEstimator: MotionEstimator<TriangleMeshSettings> = {
  *estimate(pair, settings, recorder) {
    const { current, reference } = pair;
    const { level, precision } = settings;
    const mask = fullMask(current);
    const tracking = trackObject(current, reference, mask);
    yield 0.4;
    const face = settings.face ? findFace(current) : undefined;
    const designed = designMesh(current, mask, {
      spacing: settings.spacing,
      motion: { reference, flow: tracking.flow },
      face,
    });
    const meshLayers = writeDesign(designed.design).slice(0, level + 1);
    const mesh = meshOver(mask, readDesign(meshLayers));
    yield 0.7;
    const target = targetFor({ current: rasterOf(current.y), mask }, settings);
    const levels = matchLevels(
      mesh,
      target,
      [{ luma: rasterOf(reference.y), start: tracking.flow }],
      settings,
      level + 1,
    );
    const motionLayers = writeTriangleMotion(
      mesh.nodes,
      { sides: ['left'], level, vectors: levels[level].vectors },
      false,
    );
    const warp = warpThrough(
      mesh,
      level,
      readTriangleMotion(mesh.nodes, motionLayers, false).vectors[0],
      precision,
    );
    if (recorder)
      explainTriangles(
        recorder,
        pair,
        { tracking, face, designed, mesh, levels, meshLayers, motionLayers },
        settings,
      );
    return {
      flow: warp.flow,
      vectorBits: bitsOf([...meshLayers, ...motionLayers]),
      predict: (picture) => predictPicture(picture, warp),
    };
  },
};
