/** H.263's decoder: parse a picture, reconstruct it, filter it. */
import type { Coder } from '../../method/codec.ts';
import { createHybridDecoder } from '../hybrid/decoder.ts';
import type { Standard } from '../hybrid/standard.ts';
import { bitsAt, findStartCodes } from '../hybrid/syntax/start-codes.ts';
import { isExperiment, readPreamble, type Preamble } from './experiments/preamble.ts';
import { H263Picture } from './picture.ts';
import { readPicture } from './read-picture.ts';
import { PICTURE_START, type PictureHeader } from './syntax/picture-header.ts';
import { readPictureHeader } from './syntax/read-picture-header.ts';
import { START_CODE_ZEROS } from './syntax/segments.ts';

export function h263Standard({ experiments, length, frameRate }: Preamble): Standard<PictureHeader> {
  return {
    name: 'H.263',
    frameRate,
    findPictures: (stream) =>
      findStartCodes(stream, START_CODE_ZEROS, { start: 8 * length, end: 8 * stream.length }).filter(
        (position) => position % 8 === 0 && bitsAt(stream, position, 22) === PICTURE_START,
      ),
    readHeader: (input, previous) => readPictureHeader(input, previous, isExperiment(experiments)),
    decodePicture(stored, layout, memory, log) {
      const picture = new H263Picture(stored.header, layout, memory, experiments);
      const faults = readPicture(picture, stored, log);
      picture.loop.decodeAll();
      picture.between?.decodeAll();
      return { ...picture.finish(stored.span.end - stored.span.start, log !== undefined), faults };
    },
  };
}

export function createDecoder(stream: Uint8Array): Coder {
  return createHybridDecoder(h263Standard(readPreamble(stream)), stream);
}
