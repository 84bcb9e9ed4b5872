/** The layers of a frame. */
import { totalBits } from '../../../method/codec.ts';
import { blockiness } from '../../../metrics/blockiness.ts';
import { fieldLayer } from '../../../motion/block/explain/layers.ts';
import { gridOver, type Grid } from '../../../picture/geometry.ts';
import type { Picture } from '../../../picture/picture.ts';
import { differenceLayer, errorPicture, pictureLayer } from '../../../trace/builders.ts';
import type { LabelClass, LabelLayer, ScalarLayer, VectorLayer } from '../../../trace/layers.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import { whole } from '../../../trace/wording.ts';
import { BLOCK_AREA, BLOCK_SIDE } from '../../../transform/dct.ts';
import { LUMA_BLOCKS, MACROBLOCK_SIDE } from '../layout.ts';
import { MAX_QUANTISER, Mode } from '../macroblocks.ts';
import { xOf, yOf } from '../vector.ts';
import type { FrameAccount } from './account.ts';
import type { BlockAccount } from './block-account.ts';

/** In the order of `Mode`. */
export const MODE_CLASSES: readonly LabelClass[] = [
  { name: 'lost', tone: 'red' },
  { name: 'skipped' },
  { name: 'inter', tone: 'blue' },
  { name: 'inter, four vectors', tone: 'green' },
  { name: 'inter, loop filter', tone: 'yellow' },
  { name: 'intra', tone: 'orange' },
];

export function blockinessOf(picture: Picture): string {
  return blockiness(picture.y).toFixed(2);
}

/** The layers that do not depend on a standard's modes. */
export function recordBlockLayers(recorder: Recorder, account: BlockAccount): void {
  recordPictures(recorder, account);
  recordGrids(recorder, account);
  recordTransformLayers(recorder, account);
}

function recordPictures(recorder: Recorder, account: BlockAccount): void {
  const { source, target, previous, prediction } = account;
  const { picture, unfiltered, type } = account.frame;
  const figure = (shown: Picture): string =>
    [account.psnrOf(shown), `blockiness ${blockinessOf(shown)}`].filter(Boolean).join(', ');
  recorder.layer('decoded', pictureLayer('Decoded', picture, figure(picture)));
  if (type !== 'I')
    recorder.layer('previous', pictureLayer('Previous decoded frame', previous, account.psnrOf(previous)));
  recorder.layer(
    'prediction',
    pictureLayer('Prediction', prediction, type === 'I' ? undefined : account.psnrOf(prediction)),
  );
  recorder.layer('correction', differenceLayer('Decoded residual', unfiltered ?? picture, prediction));
  if (unfiltered) {
    recorder.layer('unfiltered', pictureLayer('Before deblocking', unfiltered, figure(unfiltered)));
    recorder.layer('filtering', {
      ...differenceLayer('Change by the filter', picture, unfiltered),
      domain: [-8, 8],
    });
  }
  if (!source) return;
  recorder.layer('source', pictureLayer('Source', source, `blockiness ${blockinessOf(source)}`));
  recorder.layer('residual', differenceLayer('Prediction error', target ?? source, prediction));
  if (target)
    recorder.layer('aim', { ...differenceLayer('Target less source', target, source), domain: [-8, 8] });
  recorder.layer('error', differenceLayer('Coding error', source, picture, account.psnrOf(picture)));
  recorder.layer(
    'amplified-error',
    pictureLayer('Difference ×4', errorPicture(source, picture), account.psnrOf(picture)),
  );
}

export function recordMacroblockMaps(recorder: Recorder, account: FrameAccount): void {
  const { grid, frame, work } = account;
  const { modes, quantisers } = work.macroblocks;
  const { analysis } = account.evidence;
  recorder.layer('modes', classesLayer('Modes', grid, modes, MODE_CLASSES));
  recorder.layer('vectors', vectorLayer(account));
  const labMotion = frame.type === 'P' ? analysis?.deliberation?.labMotion : undefined;
  if (labMotion) recorder.layer('searched', fieldLayer('Vectors as searched', labMotion.searched, 'orange'));

  const inForce = Float32Array.from(quantisers, (quantiser, index) =>
    modes[index] === Mode.missing ? NaN : quantiser,
  );
  recorder.layer('quantiser', macroblockMap(grid, 'Quantiser', inForce, MAX_QUANTISER, 'q'));
  const importance = frame.type === 'B' ? undefined : analysis?.orders.plan.importance;
  if (analysis && importance) {
    recorder.layer(
      'importance',
      macroblockMap(
        grid,
        'How often an error will be seen',
        importance,
        analysis.orders.settings.lookAhead + 1,
        'frames',
      ),
    );
  }
}

export function macroblockMap(
  grid: Grid,
  title: string,
  values: ScalarLayer['values'],
  highest: number,
  unit: string,
): ScalarLayer {
  return { kind: 'scalar', title, grid, values, scale: 'linear', domain: [0, highest], unit };
}

/** The legend names only the classes that occur. */
export function classesLayer(
  title: string,
  grid: Grid,
  values: Uint8Array,
  classes: readonly LabelClass[],
): LabelLayer {
  const used = classes.map((_, value) => value).filter((value) => values.includes(value));
  return {
    kind: 'labels',
    title,
    grid,
    values: values.map((value) => used.indexOf(value)),
    classes: used.map((value) => classes[value]),
  };
}

function recordGrids(recorder: Recorder, { grid, words, frame, macroblockCount }: BlockAccount): void {
  recorder.layer('grid', { kind: 'grid', title: 'Macroblocks', grid });
  recorder.layer('blocks', { kind: 'grid', title: 'Blocks', grid: gridOver(grid, BLOCK_SIDE) });
  const bits = new Float32Array(macroblockCount);
  for (const word of words) if (word.macroblock >= 0) bits[word.macroblock] += word.bits.length;
  const figure = `${whole(totalBits(frame.bitsBy))} bit`;
  recorder.layer('bits', {
    ...macroblockMap(grid, 'Bits per macroblock', bits, 1000, 'bits'),
    scale: 'log',
    domain: [1, 1000],
    figure,
  });
}

/** One vector for each macroblock, or for each block if any macroblock has four. */
function vectorLayer({ work, grid: macroblockGrid, frame }: FrameAccount): VectorLayer {
  const { macroblocks } = work;
  const isSplit = macroblocks.vectors.some(
    (vector, at) => vector !== macroblocks.vectors[at - (at % LUMA_BLOCKS)],
  );
  const grid = isSplit ? gridOver(macroblockGrid, BLOCK_SIDE) : macroblockGrid;
  const shift = isSplit ? 1 : 0;
  const component = (of: typeof xOf): Float32Array =>
    new Float32Array(grid.columns * grid.rows).map((_, cell) => {
      const [column, row] = [cell % grid.columns, Math.floor(cell / grid.columns)];
      const index = (row >> shift) * macroblockGrid.columns + (column >> shift);
      const mode = macroblocks.modes[index];
      if (mode === Mode.intra || mode <= Mode.skipped) return NaN;
      return of(macroblocks.vectorAt(index, 2 * (row & shift) + (column & shift))) / 2;
    });
  const figure = `${whole(frame.bitsBy.motion)} bit`;
  return {
    kind: 'vectors',
    title: 'Vectors',
    figure,
    grid,
    dx: component(xOf),
    dy: component(yOf),
    tone: 'blue',
  };
}

/** Each luma block's 64 values in the place of its samples. */
function recordTransformLayers(recorder: Recorder, account: BlockAccount): void {
  const { width, height, columns } = account.grid;
  const mosaic = (
    title: string,
    limit: number,
    unit: string,
    valuesOf: (index: number, block: number) => Int16Array | undefined,
  ): ScalarLayer => {
    const values = new Int16Array(width * height);
    for (let index = 0; index < account.macroblockCount; index++) {
      for (let block = 0; block < LUMA_BLOCKS; block++) {
        const blockValues = valuesOf(index, block);
        const left = MACROBLOCK_SIDE * (index % columns) + BLOCK_SIDE * (block & 1);
        const top = MACROBLOCK_SIDE * Math.floor(index / columns) + BLOCK_SIDE * (block >> 1);
        for (let i = 0; blockValues && i < BLOCK_AREA; i++) {
          const x = left + (i & 7);
          const y = top + (i >> 3);
          if (x < width && y < height) values[y * width + x] = blockValues[i];
        }
      }
    }
    return {
      kind: 'scalar',
      title,
      grid: gridOver(account.grid, 1),
      values,
      scale: 'diverging',
      domain: [-limit, limit],
      unit,
    };
  };
  const ifSent = (of: 'levels' | 'dequantised') => (index: number, block: number) =>
    account.hasLevels(index, block) ? account[of](index, block) : undefined;
  if (account.source)
    recorder.layer(
      'coefficients',
      mosaic('DCT coefficients', 64, 'luma levels', (index, block) => account.coefficients(index, block)),
    );
  recorder.layer('levels', mosaic('Quantised levels', 4, 'steps', ifSent('levels')));
  recorder.layer('dequantised', mosaic('Dequantised coefficients', 64, 'luma levels', ifSent('dequantised')));
}
