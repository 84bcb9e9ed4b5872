/**
 * A generic head as a wireframe, and how it moves. Its face is Hu's face model, with inner lips, hair and a still surround
 * added. The eyes lie at (±50, 0), y runs down, and z towards the viewer.
 */
import { faceNodes } from '../../motion/mesh/triangles/face-model.ts';
import { triangulate, type Edge, type Triangle } from '../../motion/mesh/triangles/triangulate.ts';
import type { Point } from '../../picture/geometry.ts';
import type { WireframeSettings } from './params.ts';

export const EYE_DISTANCE = 100;

type Places = Record<string, readonly [x: number, y: number]>;

/** Adds the mirror image of every entry whose name has "left" in it. */
function withRightSide(left: Places): Record<string, Point> {
  const swapped = (name: string): string =>
    name.replace(/[lL]eft|Right/g, (side) => ({ left: 'right', Left: 'Right' })[side] ?? 'Left');
  return Object.fromEntries(
    Object.entries(left).flatMap(([name, [x, y]]) => [
      [swapped(name), { x: -x, y }],
      [name, { x, y }],
    ]),
  );
}

export const LANDMARKS = withRightSide({
  leftEye: [-50, 0],
  leftEyeLeft: [-74, 0],
  leftEyeRight: [-26, 0],
  leftEyeTop: [-50, -11],
  leftEyeBottom: [-50, 11],
  mouth: [0, 115],
  mouthLeft: [-42, 115],
  mouthTop: [0, 100],
  mouthBottom: [0, 133],
  jawLeft: [-88, 115],
  chinLeft: [-50, 168],
  chin: [0, 185],
});

const LIPS = withRightSide({ upperLipLeft: [-18, 113], lowerLipLeft: [-18, 117] });
const OUTLINE = withRightSide({
  earLeft: [-108, 50],
  templeLeft: [-115, -25],
  hairLeft: [-105, -100],
  crownLeft: [-60, -155],
  crown: [0, -170],
});
const SURROUND = withRightSide({
  shoulderLeft: [-150, 210],
  sideLeft: [-185, 60],
  aboveLeft: [-170, -130],
  topLeft: [-70, -225],
  neckLeft: [-50, 255],
});

interface Vertex extends Point {
  readonly name: string;
  readonly z: number;
}

/** An ellipsoid, with a nose. */
function depthAt(name: string, { x, y }: Point): number {
  return (
    100 * Math.sqrt(Math.max(0, 1 - (x / 125) ** 2 - ((y - 15) / 215) ** 2)) +
    (/^nose(Left|Right)/.test(name) ? 22 : 0)
  );
}

export const VERTICES: readonly Vertex[] = [
  ...faceNodes(LANDMARKS).map(({ name, x, y }): [string, Point] => [
    name,
    { x: Math.round(x - 0.5), y: Math.round(y - 0.5) },
  ]),
  ...Object.entries({ ...LIPS, ...OUTLINE, ...SURROUND }),
].map(([name, place]) => ({ name, ...place, z: depthAt(name, place) }));

function loopOf(names: readonly string[]): Edge[] {
  const ends = names.map((name) => VERTICES.findIndex((vertex) => vertex.name === name));
  return ends.map((end, k) => [end, ends[(k + 1) % ends.length]]);
}

const MOUTH = ['mouthLeft', 'upperLipLeft', 'upperLipRight', 'mouthRight', 'lowerLipRight', 'lowerLipLeft'];
const LEFT_HALF = ['chinLeft', 'jawLeft', 'earLeft', 'templeLeft', 'hairLeft', 'crownLeft'];
export const SILHOUETTE = loopOf([
  'chin',
  ...LEFT_HALF,
  'crown',
  ...LEFT_HALF.map((name) => name.replace('Left', 'Right')).reverse(),
]);

function depthOf(triangle: Triangle): number {
  return triangle.reduce((sum, corner) => sum + VERTICES[corner].z, 0);
}

/** From back to front, so that nearer ones hide the others. */
export const TRIANGLES = triangulate(VERTICES, [...loopOf(MOUTH), ...SILHOUETTE]).triangles.toSorted(
  (a, b) => depthOf(a) - depthOf(b),
);

export function isInsideMouth(triangle: Triangle): boolean {
  return triangle.every((corner) => MOUTH.includes(VERTICES[corner].name));
}

export function isStill({ name }: Vertex): boolean {
  return name in SURROUND;
}

/** How far vertices move at full strength, after action units 26, 12 and 1 with 2 of the Facial Action Coding System. */
const ACTIONS: Readonly<Record<'jaw' | 'smile' | 'brows', Record<string, Point | undefined>>> = {
  jaw: withRightSide({
    lowerLipLeft: [0, 28],
    mouthBottom: [0, 28],
    mouthLeft: [4, 10],
    belowMouthLeft: [0, 27],
    chin: [0, 26],
    chinLeft: [2, 22],
    jawLeft: [2, 7],
  }),
  smile: withRightSide({
    mouthLeft: [-13, -15],
    upperLipLeft: [-5, -3],
    lowerLipLeft: [-5, -2],
    cheekLeft: [-5, -9],
    noseLeft: [-2, -2],
    leftEyeBottom: [0, -3],
  }),
  brows: withRightSide({
    leftBrowInner: [-2, -17],
    leftBrowOuter: [0, -13],
    leftEyeTop: [0, -3],
    foreheadLeft: [0, -7],
    forehead: [0, -7],
  }),
};

/** Where a vertex is seen once the expression is applied and the head is turned. */
export function posed(vertex: Vertex, settings: WireframeSettings): Point {
  if (isStill(vertex)) return vertex;
  let { x, y } = vertex;
  for (const action of ['jaw', 'smile', 'brows'] as const) {
    // Muscles that pull the other way draw a face down, but hardly together.
    x += Math.max(settings[action], settings[action] / 4) * (ACTIONS[action][vertex.name]?.x ?? 0);
    y += settings[action] * (ACTIONS[action][vertex.name]?.y ?? 0);
  }
  const angle = (settings.turn * Math.PI) / 180;
  return { x: x * Math.cos(angle) + vertex.z * Math.sin(angle), y };
}
