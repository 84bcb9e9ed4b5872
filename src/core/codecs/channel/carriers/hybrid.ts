/** H.261 and H.263 on the channel. Their groups of blocks count as slices. */
import { eraseBits, holds } from '../../../channel/loss.ts';
import { heap } from '../../../kernels/kernels.ts';
import { createPicture, cropPicture } from '../../../picture/picture.ts';
import { createHybridDecoder } from '../../hybrid/decoder.ts';
import { Layout } from '../../hybrid/layout.ts';
import { Mode } from '../../hybrid/macroblocks.ts';
import type { Header, Memory, ReconstructedFrame, Standard, StoredPicture } from '../../hybrid/standard.ts';
import { surveyStream } from '../../hybrid/survey.ts';
import { CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import { findStartCodes } from '../../hybrid/syntax/start-codes.ts';
import { xOf, yOf } from '../../hybrid/vector.ts';
import { slicesOf, type Carrier, type Dissection, type Parcel, type Receiver } from '../carrier.ts';

export interface Dialect<H extends Header> {
  readonly standard: Standard<H>;
  readonly startCodeZeros: number;
  /** As in `Parcel`. */
  readonly sliceOf?: (layout: Layout, index: number) => number;
  /** A copy of a received stream, with what tells its decoder where data is missing. */
  readonly markGaps?: (stream: Uint8Array) => Uint8Array;
}

type Decoded = ReturnType<Standard<Header>['decodePicture']>;

/** The B part of a PB-frame is lost with the P part, which comes last. */
function lostOf({ frames }: Decoded): Uint8Array {
  return frames[frames.length - 1].loop.work.macroblocks.modes.map((mode) => Number(mode === Mode.missing));
}

function concealed(
  decoded: Decoded,
  parcel: Parcel,
  before: Memory | undefined,
  receiver: Receiver,
): Decoded {
  const lost = lostOf(decoded);
  if (!lost.includes(1)) return decoded;
  let { reference } = decoded.memory;
  const frames = decoded.frames.map((frame, at): ReconstructedFrame => {
    const { layout, macroblocks, decoded: store } = frame.loop.work;
    const vectors = Array.from(macroblocks.modes, (mode, index) => {
      const vector = macroblocks.vectorAt(index);
      return mode === Mode.intra || lost[index] ? undefined : { x: xOf(vector) / 2, y: yOf(vector) / 2 };
    });
    const picture = (reference = layout.save(store, layout.grid));
    receiver.mend(parcel, parcel.frames[at], {
      picture,
      lost,
      isIntra: frame.type === 'I',
      reference: before?.reference,
      vectors,
    });
    return { ...frame, picture: cropPicture(picture, { x: 0, y: 0, ...layout.size }) };
  });
  return { ...decoded, frames, memory: { ...decoded.memory, reference } };
}

export function hybridCarrier<H extends Header>(sent: Uint8Array, dialect: Dialect<H>): Carrier {
  const { standard, startCodeZeros, sliceOf, markGaps = (stream) => stream.slice() } = dialect;
  const { format, sightings } = surveyStream(standard, sent);
  const layout = new Layout({ width: format.width, height: format.height });

  function dissect(stored: StoredPicture<H>): Dissection {
    const log = new CodeWordLog();
    return heap.scope(() => {
      const decoded = standard.decodePicture(
        stored,
        layout,
        { reference: createPicture(layout.grid), time: 0 },
        log,
      );
      return { words: log.words, lost: lostOf(decoded), faults: decoded.faults };
    });
  }

  /** By the position of their data. */
  const parcels = new Map<number, Parcel>();
  let shown = 0;
  sightings.forEach(({ position, dataStart, header }, at) => {
    const frames = header?.timeBetween === undefined ? [shown++] : [shown++, shown++];
    if (!header) return;
    const data = { start: dataStart, end: sightings.at(at + 1)?.position ?? 8 * sent.length };
    parcels.set(dataStart, {
      frames,
      header: { start: position, end: dataStart },
      data,
      markers: [...new Set([dataStart, ...findStartCodes(sent, startCodeZeros, data)])],
      macroblockAt: (column, row) => row * layout.grid.columns + column,
      sliceOf: sliceOf && ((index) => sliceOf(layout, index)),
      dissect: (stream) =>
        dissect({ stream: markGaps(stream), span: { start: position, end: data.end }, header, dataStart }),
    });
  });

  /** Headers are read from the stream as it was sent, and all else from the one that was received. */
  function receiving(receiver: Receiver): Standard<H> {
    const stream = markGaps(receiver.stream);
    return {
      ...standard,
      decodePicture(stored, _layout, memory, log) {
        const decode = (): Decoded => standard.decodePicture({ ...stored, stream }, layout, memory, log);
        const parcel = parcels.get(stored.dataStart);
        let decoded = decode();
        if (!parcel) return decoded;
        if (receiver.discards && decoded.faults.length > 0)
          decoded = withoutFaultySlices(stream, parcel, decoded, decode);
        return concealed(decoded, parcel, stored.span.start === 0 ? undefined : memory, receiver);
      },
    };
  }

  return {
    sent,
    parcels: [...parcels.values()],
    createDecoder: (receiver) => createHybridDecoder(receiver ? receiving(receiver) : standard, sent),
  };
}

/** Decodes a picture again while its faulty slices are blanked. */
function withoutFaultySlices(
  stream: Uint8Array,
  parcel: Parcel,
  { faults }: Decoded,
  decode: () => Decoded,
): Decoded {
  const first = parcel.data.start >>> 3;
  const kept = stream.slice(first, Math.ceil(parcel.data.end / 8));
  for (const slice of slicesOf(parcel))
    if (faults.some(({ position }) => holds(slice, position - 1))) eraseBits(stream, slice);
  const decoded = decode();
  stream.set(kept, first);
  return decoded;
}
