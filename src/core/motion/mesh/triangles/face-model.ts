/** Hu's scalable face model: 17 nodes on eyes, mouth and chin, then 6 for brows and nose, then 8 on muscles (section 4.4). */
import type { Point } from '../../../picture/geometry.ts';
import { offsetOn, placeOn } from '../../../segment/face/triple.ts';
import type { MeshNode } from './mesh.ts';

/** As the face detector names them, with a pixel's centre at its whole coordinates. */
export type Landmarks = Readonly<Record<string, Point>>;

export interface FaceNode extends MeshNode {
  readonly name: string;
}

const CORNERS = ['Left', 'Top', 'Right', 'Bottom'];
const FEATURES = ['leftEye', 'rightEye', 'mouth'].flatMap((part) => CORNERS.map((corner) => part + corner));
export const JAW_LINE = ['jawLeft', 'chinLeft', 'chin', 'chinRight', 'jawRight'];

/** Below this eye distance in pixels, the two nodes of the nose are one. */
const SMALL_FACE = 16;

/** Nodes are measured from pixel corners, and not yet rounded. */
export function faceNodes(landmarks: Landmarks): FaceNode[] {
  const face = { leftEye: landmarks.leftEye, rightEye: landmarks.rightEye };
  // Places are in eye distances, to the right of and below the point between the eyes.
  const at = (right: number, down: number): Point => placeOn(face, right, down);
  const [mouth, chin, jawLeft, jawRight] = ['mouth', 'chin', 'jawLeft', 'jawRight'].map((name) =>
    offsetOn(face, landmarks[name]),
  );
  const midway = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const nose = (right: number): Point => at(0.6 * mouth.right + right, 0.62 * mouth.down);
  // PA and PB, where the line through the eyes leaves the face.
  const [sideLeft, sideRight] = [Math.min(-0.95, 1.1 * jawLeft.right), Math.max(0.95, 1.1 * jawRight.right)];
  const belowMouth = (right: number): Point =>
    at((mouth.right + chin.right) / 2 + right, (mouth.down + chin.down) / 2);
  const [dx, dy] = [face.rightEye.x - face.leftEye.x, face.rightEye.y - face.leftEye.y];
  const levels: Record<string, Point>[] = [
    Object.fromEntries([...FEATURES, ...JAW_LINE].map((name) => [name, landmarks[name]])),
    {
      leftBrowOuter: at(-0.8, -0.3),
      leftBrowInner: at(-0.22, -0.33),
      rightBrowInner: at(0.22, -0.33),
      rightBrowOuter: at(0.8, -0.3),
      ...(dx * dx + dy * dy < SMALL_FACE * SMALL_FACE
        ? { nose: nose(0) }
        : { noseLeft: nose(-0.22), noseRight: nose(0.22) }),
    },
    {
      noseBridge: at(0, 0.1),
      cheekLeft: midway(landmarks.mouthLeft, at(sideLeft, 0)),
      cheekRight: midway(landmarks.mouthRight, at(sideRight, 0)),
      foreheadLeft: at(-0.55, -0.75),
      forehead: at(0, -0.8),
      foreheadRight: at(0.55, -0.75),
      belowMouthLeft: belowMouth(-0.2),
      belowMouthRight: belowMouth(0.2),
    },
  ];
  return levels.flatMap((places, level) =>
    Object.entries(places).map(([name, { x, y }]) => ({ name, level, x: x + 0.5, y: y + 0.5 })),
  );
}
