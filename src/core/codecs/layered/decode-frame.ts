/** One frame through the decoder: the base, and then what the enhancement adds. Call it in a scope of the heap. */
import { createPicture, cropPicture, type Picture } from '../../picture/picture.ts';
import { CodeWordLog, type LoggedWord } from '../hybrid/syntax/code-words.ts';
import type { PictureType } from '../mpeg/headers.ts';
import { loadStores, reconstructFrame, type Anchors, type ReconstructedFrame } from '../mpeg/loop/frame.ts';
import type { PictureLoop } from '../mpeg/loop/picture-loop.ts';
import { Mode, predictionOf, type Macroblocks } from '../mpeg/macroblocks.ts';
import { readPicture, type ParsedPicture } from '../mpeg/syntax/read-picture.ts';
import { readPartition, type Partition } from './partition/read.ts';
import { merge } from './partition/split.ts';
import { openLayer } from './read-layer.ts';
import type { Payloads } from './stream.ts';
import { enlarged, upperTypeOf, type LayerName, type Memory, type Structure } from './structure.ts';

/** Which picture has lost macroblocks. One that is predicted from the base comes with it, and with the frame before. */
export interface Wound {
  readonly position: number;
  readonly layer: LayerName;
  readonly below?: {
    readonly picture: Picture;
    readonly macroblocks: Macroblocks;
    readonly previous?: Picture;
  };
}

/** How a decoder deals with damage. */
export interface Care {
  /** In place of the plain parser. */
  readonly parse?: typeof readPicture;
  readonly conceal?: (loop: PictureLoop, wound: Wound) => void;
  /** Whether a faulty slice of the second partition is dropped whole. */
  readonly discards?: boolean;
}

export interface DecodedLayers {
  readonly picture: Picture;
  /** What a decoder shows that has only the base, in the same size. */
  readonly basePicture: Picture;
  readonly memory: Memory;
  readonly parsed: Partial<Record<LayerName, ParsedPicture>>;
  readonly partition?: Partition;
  readonly words: Record<LayerName, readonly LoggedWord[]>;
}

/** What the base shows while the enhancement has a frame of its own. */
export function repeatedFrame({ format }: Structure, { earlier }: Anchors): Picture {
  return earlier
    ? cropPicture(earlier, { x: 0, y: 0, width: format.width, height: format.height })
    : createPicture(format);
}

/** Unless told otherwise, a decoder fills what an enhancement has lost from the base, and else repeats the anchor. */
function fallBackOnBase(loop: PictureLoop, { below }: Wound): void {
  const { macroblocks } = loop;
  macroblocks.modes.forEach((mode, index) => {
    if (mode !== Mode.lost || !below || macroblocks.header.type !== 'B') return;
    macroblocks.set(index, predictionOf(Mode.backward));
    loop.reconstruct(index);
    macroblocks.modes[index] = Mode.lost;
  });
}

export function decodeLayers(
  structure: Structure,
  before: Memory,
  position: number,
  payloads: Payloads,
  care: Care,
  logsWords: boolean,
): DecodedLayers {
  const { parse = readPicture, conceal = fallBackOnBase, discards } = care;
  const { type } = structure.plan[position];
  const logs = logsWords ? { base: new CodeWordLog(), enhancement: new CodeWordLog() } : undefined;
  const parsed: DecodedLayers['parsed'] = {};
  const known = {
    parsed,
    words: { base: logs?.base.words ?? [], enhancement: logs?.enhancement.words ?? [] },
  };
  const hasEnhancement = payloads.enhancement.length > 0;

  function read(layer: LayerName, due: PictureType): Macroblocks {
    const { header, slices } = openLayer(payloads[layer], structure[layer].sequence, due);
    return (parsed[layer] = parse(header, slices, logs?.[layer])).macroblocks;
  }

  function reconstruct(
    layer: LayerName,
    macroblocks: Macroblocks,
    anchors: Anchors,
    below?: Wound['below'],
  ): ReconstructedFrame {
    const stores = loadStores(structure[layer].layout, anchors, macroblocks.header.type);
    return reconstructFrame(stores, anchors, [macroblocks], (loop) =>
      conceal(loop, { position, layer, below }),
    );
  }

  if (type === 'B') {
    const basePicture = repeatedFrame(structure, before.base);
    const picture = hasEnhancement
      ? reconstruct('enhancement', read('enhancement', type), before.base).picture
      : basePicture;
    return { ...known, picture, basePicture, memory: before };
  }

  const macroblocks = read('base', type);
  const base = reconstruct('base', macroblocks, before.base);
  const basePicture = enlarged(structure, base.picture);

  if (structure.scalability === 'partition') {
    const partition = hasEnhancement
      ? readPartition(payloads.enhancement, structure, discards, logs?.enhancement)
      : undefined;
    if (partition) merge(macroblocks, partition.blocks, structure.breakpoint);
    const { picture, anchors } = reconstruct('base', macroblocks, before.full);
    return { ...known, picture, basePicture, partition, memory: { base: base.anchors, full: anchors } };
  }

  const below = { picture: basePicture, macroblocks, previous: before.full.later };
  const anchors = { earlier: below.previous, later: basePicture };
  const picture = hasEnhancement
    ? reconstruct('enhancement', read('enhancement', upperTypeOf(type)), anchors, below).picture
    : basePicture;
  return { ...known, picture, basePicture, memory: { base: base.anchors, full: { later: picture } } };
}
