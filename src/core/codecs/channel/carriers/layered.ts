/** A stream in layers on the channel. The container's lengths are the transport's own, and take no damage. */
import type { Casualty } from '../../../channel/casualty.ts';
import type { Span } from '../../../channel/loss.ts';
import { cropPicture, type Picture } from '../../../picture/picture.ts';
import { BLOCKS } from '../../hybrid/layout.ts';
import { CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import type { Wound } from '../../layered/decode-frame.ts';
import { createLayeredDecoder } from '../../layered/decoder.ts';
import { Reading, readPartition } from '../../layered/partition/read.ts';
import { openLayer } from '../../layered/read-layer.ts';
import { surveyLayers, withoutEnhancement, type LayerSurvey } from '../../layered/stream.ts';
import {
  baseScaleOf,
  LAYER_NAMES,
  predictsUpwards,
  upperTypeOf,
  type LayerName,
  type Structure,
} from '../../layered/structure.ts';
import type { PictureLoop } from '../../mpeg/loop/picture-loop.ts';
import type { Carrier, Dissection, Parcel } from '../carrier.ts';
import { casualtyOf, mpegParcel, putBack, readDiscarding, unitsWithin, vectorsOf } from './mpeg-picture.ts';

function dissectPartition(stream: Uint8Array, { start, end }: Span, structure: Structure): Dissection {
  const log = new CodeWordLog();
  const { readings, faults } = readPartition(stream.subarray(start / 8, end / 8), structure, false, log);
  const placed = <Item extends { position: number }>(item: Item): Item => ({
    ...item,
    position: start + item.position,
  });
  const isLost = (_: number, index: number): number =>
    Number(readings.subarray(BLOCKS * index, BLOCKS * (index + 1)).includes(Reading.lost));
  return {
    words: log.words.map(placed),
    faults: faults.map(placed),
    lost: new Uint8Array(structure.base.layout.count).map(isLost),
  };
}

function placing(structure: Structure, layer: LayerName): (column: number, row: number) => number {
  const scale = layer === 'base' ? baseScaleOf(structure) : 1;
  return (column, row) =>
    Math.floor(row / scale) * structure[layer].layout.grid.columns + Math.floor(column / scale);
}

function parcelOf(
  sent: Uint8Array,
  { structure, frames }: LayerSurvey,
  position: number,
  layer: LayerName,
): Parcel {
  const { payloads, offsets } = frames[position];
  const { index, type } = structure.plan[position];
  const data = { start: 8 * offsets[layer], end: 8 * (offsets[layer] + payloads[layer].length) };
  const units = unitsWithin(sent, data);
  const shared = { frames: [index], layer, macroblockAt: placing(structure, layer) };
  if (layer === 'enhancement' && structure.scalability === 'partition') {
    return {
      ...shared,
      header: { start: data.start, end: data.start },
      data,
      markers: units.map(({ start }) => 8 * start),
      isReversible: structure.reversible,
      dissect: (stream) => dissectPartition(stream, data, structure),
    };
  }
  const due = layer === 'enhancement' && predictsUpwards(structure) ? upperTypeOf(type) : type;
  return {
    ...shared,
    ...mpegParcel(openLayer(payloads[layer], structure[layer].sequence, due).header, units),
  };
}

/** An enhancement that is predicted from the base has the frame before as its anchor, and the type of the base. */
function casualtyAbove(
  loop: PictureLoop,
  structure: Structure,
  position: number,
  below: NonNullable<Wound['below']>,
): Casualty {
  const { grid } = structure.enhancement.layout;
  const padded = (picture: Picture): Picture =>
    cropPicture(picture, { x: 0, y: 0, width: grid.width, height: grid.height });
  const isIntra = below.macroblocks.header.type === 'I';
  const [lower, scale, under] = [
    vectorsOf(below.macroblocks, 0),
    baseScaleOf(structure),
    placing(structure, 'base'),
  ];
  const vectors = Array.from(loop.macroblocks.modes, (_, index) => {
    const vector = lower[under(index % grid.columns, Math.floor(index / grid.columns))];
    return vector && { x: scale * vector.x, y: scale * vector.y };
  });
  return {
    ...casualtyOf(loop, structure.plan, position),
    isIntra,
    reference: below.previous && padded(below.previous),
    vectors: isIntra ? [] : vectorsOf(loop.macroblocks, 0),
    base: { picture: padded(below.picture), vectors },
  };
}

export function layeredCarrier(file: Uint8Array, baseOnly: boolean): Carrier {
  const sent = baseOnly ? withoutEnhancement(surveyLayers(file)) : file;
  const survey = surveyLayers(sent);
  const { structure, frames } = survey;
  const parcels = frames.map(({ payloads }, position) =>
    LAYER_NAMES.filter((layer) => payloads[layer].length > 0).map((layer) =>
      parcelOf(sent, survey, position, layer),
    ),
  );
  return {
    sent,
    parcels: parcels.flat(),
    hasBaseToConcealFrom: predictsUpwards(structure),
    stages: ['base', 'enhancement'],
    createDecoder: (receiver) =>
      receiver
        ? createLayeredDecoder(surveyLayers(receiver.stream), {
            discards: receiver.discards,
            parse: receiver.discards ? readDiscarding : undefined,
            conceal(loop, { position, layer, below }) {
              const parcel = parcels[position].find((found) => found.layer === layer);
              if (!parcel) return;
              const casualty = below
                ? casualtyAbove(loop, structure, position, below)
                : casualtyOf(loop, structure.plan, position);
              receiver.mend(parcel, structure.plan[position].index, casualty);
              putBack(loop, casualty);
            },
          })
        : createLayeredDecoder(survey),
  };
}
