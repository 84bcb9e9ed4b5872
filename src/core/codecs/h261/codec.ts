/** H.261's encoder and decoder: the hybrid ones, with this standard's pictures. */
import type { Codec, Coder } from '../../method/codec.ts';
import type { Clip } from '../../picture/clip.ts';
import { createHybridDecoder } from '../hybrid/decoder.ts';
import type { EncodingStandard, OpenPicture, PictureJob } from '../hybrid/encode/contract.ts';
import { createHybridEncoder } from '../hybrid/encode/encoder.ts';
import { nearestOf, requireSize } from '../hybrid/sizes.ts';
import type { Header, Standard } from '../hybrid/standard.ts';
import { BitLedger } from '../hybrid/syntax/ledger.ts';
import { bitsAt, findStartCodes } from '../hybrid/syntax/start-codes.ts';
import { CLOCK, PICTURE_START, readPictureHeader, START_CODE_ZEROS } from './headers.ts';
import { H261Loop } from './loop.ts';
import type { H261Settings } from './params.ts';
import { readPicture } from './read-picture.ts';
import { H261Rules, REACH } from './rules.ts';
import { SIZES } from './sizes.ts';
import { H261Writer } from './write-picture.ts';

export const h261Standard: Standard<Header> = {
  name: 'H.261',
  findPictures: (stream) =>
    findStartCodes(stream, START_CODE_ZEROS, { start: 0, end: 8 * stream.length }).filter(
      (position) => bitsAt(stream, position, 20) === PICTURE_START,
    ),
  readHeader: readPictureHeader,
  decodePicture(stored, layout, memory, log) {
    const loop = new H261Loop(layout, memory.reference);
    const ledger = new BitLedger();
    const faults = readPicture(loop, ledger, stored, log);
    loop.decodeAll();
    return {
      ...loop.finish(stored.header.time, ledger.close(stored.span.end - stored.span.start)[0]),
      faults,
    };
  },
};

function openPicture(job: PictureJob, settings: H261Settings): OpenPicture<Header> {
  const { layout, memory, output, times } = job;
  const header = { size: layout.size, clock: CLOCK, time: times[0] % CLOCK.period };
  const loop = new H261Loop(layout, memory.reference);
  const ledger = new BitLedger();
  return {
    loop,
    rules: new H261Rules(loop.work, settings.loopFilter),
    writer: new H261Writer(loop, ledger, output, header, job.isIntra),
    finish(start) {
      if (job.isLast) output.align();
      return { ...loop.finish(header.time, ledger.close(output.position - start)[0]), header };
    },
  };
}

function encodingStandard(settings: H261Settings): EncodingStandard<Header> {
  return {
    ...h261Standard,
    clock: CLOCK,
    reach: REACH,
    canPair: () => false,
    openPicture: (job) => openPicture(job, settings),
  };
}

function createEncoder(clip: Clip, settings: H261Settings): Coder {
  requireSize(clip, nearestOf(SIZES, clip), 'H.261 carries only 176×144 and 352×288');
  return createHybridEncoder(encodingStandard, clip, settings);
}

export const h261: Codec<H261Settings> = {
  createEncoder,
  createDecoder: (stream) => createHybridDecoder(h261Standard, stream),
};
