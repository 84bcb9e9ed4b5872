/** Motion compensation of a plane from padded references, with overlapped blocks where they are asked for. */
import { clamp } from '../../../picture/geometry.ts';
import { createPlane, MID_GREY, type Plane } from '../../../picture/picture.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { xOf, yOf, type Vector } from '../../hybrid/vector.ts';
import { blocksOf, Mode, NONE, vectorAt } from './field.ts';
import type { MotionSetting } from './motion-syntax.ts';
import { rectIn, shiftOf, type ObjectPlane } from './plane.ts';

const [own, other, third] = [0, 1, 2].map(() => new Uint8Array(BLOCK_AREA));
const [columnsAt, rowsAt] = [0, 1].map(() => new Int32Array(BLOCK_SIDE + 1));

/** The block whose corner lies at (x, y) sixteenths of a sample, by bilinear interpolation. */
function fetch(
  { data, width, height }: Plane,
  x: number,
  y: number,
  roundsDown: number,
  to: Uint8Array,
): void {
  for (let i = 0; i <= BLOCK_SIDE; i++) {
    columnsAt[i] = clamp((x >> 4) + i, 0, width - 1);
    rowsAt[i] = clamp((y >> 4) + i, 0, height - 1) * width;
  }
  const right = x & 15;
  const lower = y & 15;
  for (let row = 0, i = 0; row < BLOCK_SIDE; row++) {
    const above = rowsAt[row];
    const below = rowsAt[row + 1];
    let before = data[above + columnsAt[0]] * (16 - lower) + data[below + columnsAt[0]] * lower;
    for (let column = 1; column <= BLOCK_SIDE; column++) {
      const after = data[above + columnsAt[column]] * (16 - lower) + data[below + columnsAt[column]] * lower;
      to[i++] = (before * (16 - right) + after * right + 128 - roundsDown) >> 8;
      before = after;
    }
  }
}

/** `block` counts the component's own blocks, and `motion` is in sixteenths of its samples. */
function fetchFrom(
  setting: MotionSetting,
  reference: ObjectPlane,
  component: number,
  block: number,
  motion: Vector,
  to: Uint8Array,
): void {
  const { outline, field, references } = setting;
  const shift = shiftOf(component);
  const columns = field.blocks.columns >> shift;
  const x = ((outline.box.x - reference.box.x) >> shift) + BLOCK_SIDE * (block % columns);
  const y = ((outline.box.y - reference.box.y) >> shift) + BLOCK_SIDE * Math.floor(block / columns);
  fetch(reference.samples[component], 16 * x + xOf(motion), 16 * y + yOf(motion), references.roundsDown, to);
}

/** Chroma moves by half the mean of the four luma vectors, so their sum counts its sixteenths. */
function motionOf({ field }: MotionSetting, direction: number, component: number, block: number): Vector {
  const vectors = field.vectors[direction];
  if (!shiftOf(component)) return vectors[block] === NONE ? NONE : 8 * vectors[block];
  const blocks = blocksOf(field, block);
  return vectors[blocks[0]] === NONE ? NONE : blocks.reduce((sum, luma) => sum + vectors[luma], 0);
}

/** One block's prediction without overlap. It holds until the next call. */
export function predictBlock(setting: MotionSetting, component: number, block: number): Uint8Array {
  const { forward, backward } = setting.references;
  const [back, ahead] = [motionOf(setting, 0, component, block), motionOf(setting, 1, component, block)];
  if (forward && back !== NONE) fetchFrom(setting, forward, component, block, back, own);
  if (backward && ahead !== NONE)
    fetchFrom(setting, backward, component, block, ahead, back === NONE ? own : other);
  if (back === NONE && ahead === NONE) own.fill(MID_GREY);
  if (back !== NONE && ahead !== NONE)
    for (let i = 0; i < BLOCK_AREA; i++) own[i] = (own[i] + other[i] + 1) >> 1;
  return own;
}

const fromRim = (position: number): number => Math.min(position, BLOCK_SIDE - 1 - position);
/** H₁ and H₂ of equation 18.2, in eighths: 2 along the two rims that face the neighbours, and 1 elsewhere. */
const weightsOf = (depthAt: (x: number, y: number) => number): Uint8Array =>
  Uint8Array.from({ length: BLOCK_AREA }, (_, i) => (depthAt(fromRim(i & 7), fromRim(i >> 3)) < 0 ? 2 : 1));
const VERTICAL_WEIGHTS = weightsOf((x, y) => y - (x >= 2 ? 2 : 1));
const HORIZONTAL_WEIGHTS = weightsOf((x, y) => x - (y >= 1 ? 2 : 1));
const SIDES = [
  [0, -1],
  [0, 1],
  [-1, 0],
  [1, 0],
];
const corrections = new Int16Array(BLOCK_AREA);

/** Blends into `predicted` what the vector of each neighbour predicts for the half of the block beside it. */
function overlap(
  setting: MotionSetting,
  reference: ObjectPlane,
  component: number,
  block: number,
  predicted: Uint8Array,
): void {
  const { field, areas } = setting;
  const { columns } = field.blocks;
  corrections.fill(4);
  for (const [dx, dy] of SIDES) {
    const vector = vectorAt(field, 0, (block % columns) + dx, Math.floor(block / columns) + dy);
    if (vector === NONE || vector === field.vectors[0][block] || areas[block + dy * columns + dx] === 0)
      continue;
    fetchFrom(setting, reference, component, block, 8 * vector, third);
    const weights = dx === 0 ? VERTICAL_WEIGHTS : HORIZONTAL_WEIGHTS;
    for (let y = dy > 0 ? 4 : 0; y < (dy < 0 ? 4 : 8); y++) {
      for (let i = 8 * y + (dx > 0 ? 4 : 0); i < 8 * y + (dx < 0 ? 4 : 8); i++)
        corrections[i] += weights[i] * (third[i] - predicted[i]);
    }
  }
  for (let i = 0; i < BLOCK_AREA; i++) predicted[i] += corrections[i] >> 3;
}

/** The prediction of every component. It is mid-grey in intra macroblocks. */
export function compensate(setting: MotionSetting, components: number, overlaps: boolean): Plane[] {
  const { outline, field, references, areas } = setting;
  return Array.from({ length: components }, (_, component) => {
    const plane = createPlane(rectIn(component, outline.box));
    const { data, width } = plane;
    const columns = width / BLOCK_SIDE;
    const isChroma = shiftOf(component) === 1;
    data.fill(MID_GREY);
    for (let block = 0; block < data.length / BLOCK_AREA; block++) {
      if (isChroma ? field.modes[block] === Mode.transparent : areas[block] === 0) continue;
      const predicted = predictBlock(setting, component, block);
      const isForward = field.vectors[0][block] !== NONE && field.vectors[1][block] === NONE;
      if (overlaps && !isChroma && isForward && references.forward && !references.between) {
        overlap(setting, references.forward, component, block, predicted);
      }
      const corner = BLOCK_SIDE * (Math.floor(block / columns) * width + (block % columns));
      for (let i = 0; i < BLOCK_AREA; i++) data[corner + (i >> 3) * width + (i & 7)] = predicted[i];
    }
    return plane;
  });
}
