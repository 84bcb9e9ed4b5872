/** An MPEG picture on the channel, be it in a plain stream or in a layer. */
import type { Casualty, Vectors } from '../../../channel/casualty.ts';
import type { Span } from '../../../channel/loss.ts';
import { heap } from '../../../kernels/kernels.ts';
import type { Point } from '../../../picture/geometry.ts';
import { createPlane, mapPlanes, PLANE_NAMES, type Picture } from '../../../picture/picture.ts';
import { LUMA_BLOCKS, MACROBLOCK_SIDE, type Frame } from '../../hybrid/layout.ts';
import { CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import { xOf, yOf } from '../../hybrid/vector.ts';
import type { PictureHeader } from '../../mpeg/headers.ts';
import type { PictureLoop } from '../../mpeg/loop/picture-loop.ts';
import { Mode, Motion, predictionOf, usesDirection, type Macroblocks } from '../../mpeg/macroblocks.ts';
import type { OrderedFrame } from '../../mpeg/order.ts';
import { isSlice, splitIntoUnits, type Unit } from '../../mpeg/stream/units.ts';
import { StartCode } from '../../mpeg/syntax/header-elements.ts';
import { readPicture, type ParsedPicture } from '../../mpeg/syntax/read-picture.ts';
import type { Dissection, Parcel } from '../carrier.ts';

export function unitsWithin(stream: Uint8Array, { start, end }: Span): Unit[] {
  return splitIntoUnits(stream.subarray(start / 8, end / 8)).map((unit) => ({
    ...unit,
    start: unit.start + start / 8,
  }));
}

function endOf({ start, bytes }: Unit): number {
  return 8 * (start + bytes.length);
}

/** `units` are its headers and its slices. */
export function mpegParcel(
  header: PictureHeader,
  units: readonly Unit[],
): Pick<Parcel, 'header' | 'data' | 'markers' | 'dissect'> {
  const slices = units.filter(isSlice);
  const markers = slices.map(({ start }) => 8 * start);
  const last = slices.at(-1) ?? units.at(-1);
  const end = last ? endOf(last) : 0;
  const data = { start: markers.at(0) ?? end, end };
  const opening = units.find(({ code, start }) => code === StartCode.picture && 8 * start < data.start);
  return {
    header: { start: opening ? 8 * opening.start : data.start, end: data.start },
    data,
    markers,
    dissect: (stream) => dissect(header, unitsWithin(stream, data).filter(isSlice)),
  };
}

function dissect(header: PictureHeader, units: readonly Unit[]): Dissection {
  const log = new CodeWordLog();
  const { macroblocks, slices } = readPicture(header, units, log);
  let unit = -1;
  // Each slice has a reader of its own, which counts from 0.
  const words = log.words.map((word) => ({
    ...word,
    position: word.position + 8 * units[word.position === 0 ? ++unit : unit].start,
  }));
  return { words, lost: lostOf(macroblocks), faults: slices.flatMap(({ fault }) => fault ?? []) };
}

function lostOf({ modes }: Macroblocks): Uint8Array {
  return modes.map((mode) => Number(mode === Mode.lost));
}

export function readDiscarding(...given: Parameters<typeof readPicture>): ParsedPicture {
  const parsed = readPicture(...given);
  const sound = parsed.slices.filter(({ fault }) => !fault);
  parsed.macroblocks.modes.forEach((_, index) => {
    if (!sound.some(({ first, end }) => index >= first && index < end))
      parsed.macroblocks.set(index, predictionOf(Mode.lost));
  });
  return parsed;
}

/** In pixels of the picture itself, which may be a field. */
function vectorIn(macroblocks: Macroblocks, index: number, direction: number, scale: number): Point {
  const vector = macroblocks.vectorAt(index, direction);
  const countsFieldLines =
    macroblocks.header.structure === 'frame' && macroblocks.motions[index] !== Motion.single;
  return { x: (scale * xOf(vector)) / 2, y: (scale * yOf(vector)) / (countsFieldLines ? 1 : 2) };
}

/** The vectors in one direction. With `opposite`, one of the other direction times that stands in. */
export function vectorsOf(macroblocks: Macroblocks, direction: number, opposite?: number): Vectors {
  return Array.from(macroblocks.modes, (mode, index) => {
    if (usesDirection(mode, direction)) return vectorIn(macroblocks, index, direction, 1);
    return opposite && usesDirection(mode, 1 - direction)
      ? vectorIn(macroblocks, index, 1 - direction, opposite)
      : undefined;
  });
}

/** A copy of one of the loop's stores: the frame, or the field that the loop works on. */
function pictureIn({ stores: { layout }, macroblocks }: PictureLoop, store: Frame): Picture {
  const frame = layout.save(store, layout.grid);
  if (macroblocks.header.structure === 'frame') return frame;
  return mapPlanes(frame, ({ width, height, data }) => {
    const field = createPlane({ width, height: height / 2 });
    for (let y = macroblocks.sameParity & 1; y < height; y += 2)
      field.data.set(data.subarray(y * width, (y + 1) * width), (y >> 1) * width);
    return field;
  });
}

/** How many frames a picture lies from the anchor before it and, if it is a B picture, from the one after. */
function distancesOf(order: readonly OrderedFrame[], position: number): [number, number] {
  let later = position;
  while (later > 0 && order[later].type === 'B') later--;
  let earlier = later - 1;
  while (earlier >= 0 && order[earlier].type === 'B') earlier--;
  const { index, type } = order[position];
  return [
    earlier < 0 ? Infinity : index - order[earlier].index,
    type === 'B' && later < position ? order[later].index - index : Infinity,
  ];
}

/** A B picture is concealed from the nearer of its anchors. */
export function casualtyOf(loop: PictureLoop, order: readonly OrderedFrame[], position: number): Casualty {
  const { macroblocks, stores } = loop;
  const { type, hasConcealmentVectors } = macroblocks.header;
  const distances = distancesOf(order, position);
  const direction = Number(distances[1] < distances[0]);
  const intraVectorOf = (_: number, index: number): Point => vectorIn(macroblocks, index, 0, 1);
  return {
    picture: pictureIn(loop, stores.decoded),
    lost: lostOf(macroblocks),
    isIntra: type === 'I',
    reference:
      distances[direction] < Infinity
        ? pictureIn(loop, direction === 0 ? stores.forward : stores.backward)
        : undefined,
    vectors: vectorsOf(macroblocks, direction, -distances[direction] / distances[1 - direction]),
    intraVectors:
      type === 'I' && hasConcealmentVectors ? Array.from(macroblocks.modes, intraVectorOf) : undefined,
  };
}

/** Writes the concealed macroblocks into the loop, so that later pictures are predicted from them. */
export function putBack(loop: PictureLoop, { picture, lost }: Casualty): void {
  const { columns } = loop.macroblocks;
  lost.forEach((isLost, index) => {
    if (!isLost) return;
    PLANE_NAMES.forEach((name, plane) => {
      const { data, width } = picture[name];
      const [block, side] =
        plane === 0 ? [0, MACROBLOCK_SIDE] : [LUMA_BLOCKS + plane - 1, MACROBLOCK_SIDE / 2];
      const [from, to] = [
        side * (Math.floor(index / columns) * width + (index % columns)),
        loop.stores.decoded + loop.offsetOf(index, block),
      ];
      for (let y = 0; y < side; y++)
        heap.bytes.set(
          data.subarray(from + y * width, from + y * width + side),
          to + y * loop.strideOf(index, block),
        );
    });
  });
}
