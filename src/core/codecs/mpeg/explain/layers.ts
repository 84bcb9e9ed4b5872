/** The layers that only MPEG has. */
import { fieldLayer } from '../../../motion/block/explain/layers.ts';
import { gridOver } from '../../../picture/geometry.ts';
import { pictureLayer } from '../../../trace/builders.ts';
import type { LabelClass, RegionLayer, VectorLayer } from '../../../trace/layers.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import { counted, whole } from '../../../trace/wording.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import { classesLayer, macroblockMap } from '../../hybrid/explain/layers.ts';
import { MAX_QUANTISER } from '../../hybrid/macroblocks.ts';
import { xOf, yOf } from '../../hybrid/vector.ts';
import { scaleOf } from '../headers.ts';
import { Mode, Motion, usesDirection } from '../macroblocks.ts';
import { isSkipped, type MpegAccount, type Place } from './account.ts';
import { matrixLayer, orderLayer, referencesOf } from './diagrams.ts';

/** In the order of `Mode`, and then skipped. */
export const MODE_CLASSES: readonly LabelClass[] = [
  { name: 'lost', tone: 'red' },
  { name: 'forward', tone: 'blue' },
  { name: 'backward', tone: 'pink' },
  { name: 'both ways', tone: 'green' },
  { name: 'intra', tone: 'orange' },
  { name: 'skipped' },
];

const MOTION_CLASSES: readonly LabelClass[] = [
  { name: 'frame', tone: 'blue' },
  { name: 'field', tone: 'yellow' },
  { name: 'dual prime', tone: 'green' },
  { name: '16×8', tone: 'pink' },
  { name: 'not predicted' },
];

const DCT_CLASSES: readonly LabelClass[] = [
  { name: 'frame', tone: 'blue' },
  { name: 'field', tone: 'yellow' },
  { name: 'no blocks' },
];

export function modeClassOf(place: Place): number {
  return isSkipped(place) ? MODE_CLASSES.length - 1 : place.macroblocks.modes[place.at];
}

function motionClassOf({ macroblocks, at }: Place): number {
  const motion = macroblocks.motions[at];
  if ((macroblocks.modes[at] & Mode.both) === 0) return 4;
  return macroblocks.header.structure === 'frame' || motion === Motion.dualPrime
    ? motion
    : motion === Motion.single
      ? 1
      : 3;
}

export function recordMpegLayers(recorder: Recorder, account: MpegAccount): void {
  const { grid, header, frame, next, previous } = account;
  const { order, position, analysis } = account.evidence;
  const classes = (valueOf: (place: Place) => number): Uint8Array => Uint8Array.from(account.map(valueOf));
  recorder.layer('order', orderLayer(order, position));
  const references = referencesOf(order, position);
  if (references.length === 'IPB'.indexOf(frame.type)) {
    references.forEach(({ index, type }, direction) => {
      const picture = direction === 0 ? previous : next;
      const title = `Anchor ${direction === 0 ? 'before' : 'after'}: ${type}${index}`;
      recorder.layer(
        direction === 0 ? 'previous' : 'next',
        pictureLayer(title, picture, account.psnrOf(picture)),
      );
    });
  } else if (frame.type === 'B') {
    recorder.layer('next', pictureLayer('Anchor after', next));
  }

  recorder.layer('modes', classesLayer('Modes', grid, classes(modeClassOf), MODE_CLASSES));
  recorder.layer('vectors', { ...vectorLayer(account, 0), figure: `${whole(frame.bitsBy.motion)} bit` });
  if (frame.type === 'B') recorder.layer('backward-vectors', vectorLayer(account, 1));
  const labMotion = analysis?.encoded.matches.at(0)?.labMotion;
  if (labMotion?.searched.grid.rows === grid.rows)
    recorder.layer('searched', fieldLayer('Vectors as searched', labMotion.searched, 'orange'));
  if (!header.sequence.isProgressive) {
    const dctClassOf = ({ macroblocks, at }: Place): number =>
      macroblocks.patterns[at] === 0 ? 2 : header.structure === 'frame' ? macroblocks.fieldDct[at] : 1;
    recorder.layer(
      'field-prediction',
      classesLayer('Prediction by frame or field', grid, classes(motionClassOf), MOTION_CLASSES),
    );
    recorder.layer(
      'field-dct',
      classesLayer('DCT by frame or field', grid, classes(dctClassOf), DCT_CLASSES),
    );
  }

  const quantisers = account.map(({ macroblocks, at }) =>
    macroblocks.modes[at] === Mode.lost ? NaN : scaleOf(macroblocks.header, macroblocks.quantisers[at]) / 2,
  );
  recorder.layer('quantiser', macroblockMap(grid, 'Quantiser', quantisers, MAX_QUANTISER, 'q'));
  recorder.layer('intra-matrix', matrixLayer('Intra matrix', header.matrices.intra));
  recorder.layer('inter-matrix', matrixLayer('Inter matrix', header.matrices.inter));
  recorder.layer('slices', slicesLayer(account));
}

function slicesLayer(account: MpegAccount): RegionLayer {
  let count = 0;
  const slices = account.map(({ macroblocks, at }) => (count += macroblocks.opensSlice[at]));
  const { width, height, columns } = account.grid;
  const labels = new Int32Array(width * height).map(
    (_, at) => slices[((at / width) >> 4) * columns + ((at % width) >> 4)],
  );
  return {
    kind: 'regions',
    title: 'Slices',
    figure: counted(count, 'slice'),
    grid: gridOver(account.grid, 1),
    labels,
    lines: 'yellow',
  };
}

/** Where any macroblock has two, each gets four cells: the upper for its first vector, and the lower for its second. */
function vectorLayer(account: MpegAccount, direction: number): VectorLayer {
  const { places, header } = account;
  const shift = places.some(({ macroblocks, at }) => macroblocks.motions[at] === Motion.paired) ? 1 : 0;
  const grid = shift ? gridOver(account.grid, BLOCK_SIDE) : account.grid;
  const isConcealing = header.type === 'I' && header.hasConcealmentVectors;
  const component = (of: typeof xOf): Float32Array =>
    new Float32Array(grid.columns * grid.rows).map((_, cell) => {
      const [column, row] = [cell % grid.columns, Math.floor(cell / grid.columns)];
      const { macroblocks, at } = places[(row >> shift) * account.grid.columns + (column >> shift)];
      if (!isConcealing && !usesDirection(macroblocks.modes[at], direction)) return NaN;
      const motion = macroblocks.motions[at];
      const countsFieldLines = of === yOf && (motion !== Motion.single || header.structure !== 'frame');
      return (
        of(macroblocks.vectorAt(at, direction, motion === Motion.paired ? row & 1 : 0)) /
        (countsFieldLines ? 1 : 2)
      );
    });
  const title = isConcealing
    ? 'Concealment vectors'
    : direction === 0
      ? 'Forward vectors'
      : 'Backward vectors';
  return {
    kind: 'vectors',
    title,
    grid,
    dx: component(xOf),
    dy: component(yOf),
    tone: direction === 0 ? 'blue' : 'pink',
  };
}
