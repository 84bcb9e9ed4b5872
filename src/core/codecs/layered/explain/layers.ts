/** What the panes show of the two layers. */
import { gridOver } from '../../../picture/geometry.ts';
import { differenceLayer, pictureLayer } from '../../../trace/builders.ts';
import type { LabelClass, LabelLayer, ScalarLayer } from '../../../trace/layers.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import { whole } from '../../../trace/wording.ts';
import { BLOCK_SIDE } from '../../../transform/dct.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import { MODE_CLASSES } from '../../mpeg/explain/layers.ts';
import { Mode } from '../../mpeg/macroblocks.ts';
import { Reading, type Partition } from '../partition/read.ts';
import { predictsUpwards, type LayerName } from '../structure.ts';
import { bitsOf, gridOf, qualityOf, type Evidence } from './evidence.ts';

/** By `Mode`. */
const UPPER_CLASSES: readonly LabelClass[] = [
  { name: 'lost', tone: 'red' },
  { name: 'from the frame before', tone: 'blue' },
  { name: 'from the base', tone: 'pink' },
  { name: 'from both', tone: 'green' },
  { name: 'intra', tone: 'orange' },
];

/** By `Reading`, and then for a block without levels. */
const PARTITION_CLASSES: readonly LabelClass[] = [
  { name: 'lost', tone: 'red' },
  { name: 'has levels', tone: 'blue' },
  { name: 'read backwards', tone: 'green' },
  { name: 'has none' },
];

export function modesLayer(evidence: Evidence, layer: LayerName): LabelLayer {
  const { structure, decoded, type } = evidence;
  const grid = gridOf(evidence, layer);
  const title = layer === 'base' ? 'Modes of the base' : 'Modes of the enhancement';
  const modes = decoded.parsed[layer]?.macroblocks.modes;
  if (!modes)
    return {
      kind: 'labels',
      title,
      grid,
      values: new Uint8Array(grid.columns * grid.rows),
      classes: [{ name: 'not sent' }],
    };
  if (layer === 'base' || !predictsUpwards(structure))
    return {
      kind: 'labels',
      title,
      grid,
      values: modes.slice(),
      classes: MODE_CLASSES.slice(0, Mode.intra + 1),
    };
  const values = modes.map((mode) => (type === 'I' && mode === Mode.forward ? Mode.backward : mode));
  return { kind: 'labels', title, grid, values, classes: UPPER_CLASSES };
}

function partitionLayer({ structure }: Evidence, { blocks, readings }: Partition): LabelLayer {
  const grid = gridOver(structure.format, BLOCK_SIDE);
  const values = new Uint8Array(grid.columns * grid.rows).map((_, cell) => {
    const [x, y] = [cell % grid.columns, Math.floor(cell / grid.columns)];
    const slot = BLOCKS * ((y >> 1) * structure.base.layout.grid.columns + (x >> 1)) + 2 * (y & 1) + (x & 1);
    return readings[slot] === Reading.forwards && !blocks.has(slot)
      ? PARTITION_CLASSES.length - 1
      : readings[slot];
  });
  return { kind: 'labels', title: 'Luma in the second partition', grid, values, classes: PARTITION_CLASSES };
}

function bitsLayer(evidence: Evidence, layer: LayerName): ScalarLayer {
  const grid = gridOf(evidence, layer);
  const values = new Float32Array(grid.columns * grid.rows);
  for (const { macroblock, bits } of evidence.decoded.words[layer])
    if (macroblock >= 0) values[macroblock] += bits.length;
  const figure = `${whole(bitsOf(evidence, layer))} bit`;
  return {
    kind: 'scalar',
    title: `Bits of the ${layer}`,
    figure,
    grid,
    values,
    scale: 'log',
    domain: [1, 1000],
    unit: 'bits',
  };
}

export function recordLayers(recorder: Recorder, evidence: Evidence): void {
  const { source, decoded } = evidence;
  const { picture, basePicture, partition } = decoded;
  const [quality, baseQuality] = [qualityOf(evidence, picture), qualityOf(evidence, basePicture)];
  recorder.layer('base', pictureLayer('Base alone', basePicture, baseQuality));
  recorder.layer('decoded', pictureLayer('Both layers', picture, quality));
  recorder.layer('added', differenceLayer('What the enhancement adds', picture, basePicture));
  recorder.layer('base-modes', modesLayer(evidence, 'base'));
  recorder.layer(
    'enhancement-modes',
    partition ? partitionLayer(evidence, partition) : modesLayer(evidence, 'enhancement'),
  );
  recorder.layer('base-bits', bitsLayer(evidence, 'base'));
  recorder.layer('enhancement-bits', bitsLayer(evidence, 'enhancement'));
  if (!source) return;
  recorder.layer('source', pictureLayer('Source', source));
  recorder.layer('base-error', differenceLayer('Error of the base', source, basePicture, baseQuality));
  recorder.layer('error', differenceLayer('Coding error', source, picture, quality));
}
