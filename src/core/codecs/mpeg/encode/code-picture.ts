/** One pass over a picture: its headers, and then for each macroblock a quantiser, a mode, levels and code words. */
import { BitWriter } from '../../../entropy/bits.ts';
import type { BitsByKind } from '../../../method/codec.ts';
import type { Frame } from '../../hybrid/layout.ts';
import { CodeWordWriter } from '../../hybrid/syntax/code-words.ts';
import { quantiserFor, scaleOf, type PictureHeader } from '../headers.ts';
import type { Stores } from '../loop/compensate.ts';
import { PictureLoop } from '../loop/picture-loop.ts';
import { Macroblocks, Mode, predictionOf } from '../macroblocks.ts';
import type { MpegSettings } from '../params.ts';
import { writePictureHeader } from '../syntax/write-headers.ts';
import { SliceWriter } from '../syntax/write-picture.ts';
import { STILL, type Candidates } from './candidates.ts';
import { ModeDecider, type Trial } from './decisions.ts';
import { MacroblockCoder } from './macroblock-coder.ts';
import { decideRow } from './mode-trellis.ts';

/** What all passes over a picture share. */
export interface PictureJob {
  readonly settings: MpegSettings;
  readonly stores: Stores;
  readonly source: Frame;
  readonly header: PictureHeader;
  /** The headers of a sequence and a group, where they come. */
  readonly preamble: Uint8Array;
  readonly candidates: Candidates;
  /** What each macroblock's quantiser is multiplied by. */
  readonly masking?: Float32Array;
  readonly focusIndex?: number;
}

/** Gives a macroblock's quantiser before masking, as half its step, from the bits that the picture has taken before it. */
export type Steering = (index: number, bits: number) => number;

/** What a picture gives up when even the coarsest quantiser takes too many bits: all but the means of intra blocks, or its vectors too. */
export type Sacrifice = 'detail' | 'motion';

export interface CodedPicture {
  readonly macroblocks: Macroblocks;
  readonly bytes: Uint8Array;
  readonly bitsBy: BitsByKind;
  /** What the steering asked for, and the mean of what was used. */
  readonly references: Float32Array;
  readonly meanQuantiser: number;
  readonly without?: Sacrifice;
  readonly trials: readonly Trial[];
}

/** Without masking, a change of quantiser is worth its bits only once the steering is so far off. */
const STEADY_SCALE = 1.5;

/** Only MPEG-1 has slices of several rows. They end with a row, since decoders that work on rows in parallel need that. */
function markSlices({ opensSlice, count, columns, header }: Macroblocks, length: number): void {
  const rows = header.sequence.version === 2 ? 1 : Math.max(1, Math.floor((length || count) / columns));
  const span = rows * columns;
  const step = length > 0 && length < columns ? length : span;
  for (let index = 0; index < count; index++) opensSlice[index] = (index % span) % step === 0 ? 1 : 0;
}

export function codePicture(job: PictureJob, steer: Steering, without?: Sacrifice): CodedPicture {
  const { settings, header, candidates, masking, focusIndex } = job;
  const macroblocks = new Macroblocks(header);
  const { count, columns, quantisers } = macroblocks;
  // The writer would end its slice before a macroblock that is lost.
  macroblocks.modes.fill(Mode.intra);
  markSlices(macroblocks, settings.sliceLength);

  const output = new CodeWordWriter(new BitWriter());
  for (const byte of job.preamble) output.bits.writeBits(byte, 8);
  writePictureHeader(output, header);
  const writer = new SliceWriter(output, macroblocks);
  const coder = new MacroblockCoder(new PictureLoop(job.stores, macroblocks), job.source, settings);
  coder.isStarved = without !== undefined;
  const decider =
    settings.decisions === 'trellis' ? undefined : new ModeDecider(coder, candidates, settings.decisions);
  const references = new Float32Array(count);
  const trials: Trial[] = [];
  const stride = decider || without === 'motion' ? 1 : columns;
  let scales = 0;

  for (let first = 0; first < count; first += stride) {
    for (let index = first; index < first + stride; index++) {
      const scale = 2 * (references[index] = steer(first, output.position)) * (masking?.[index] ?? 1);
      const isSteady =
        !masking &&
        index % columns > 0 &&
        Math.abs(scale - scaleOf(header, quantisers[index - 1])) < STEADY_SCALE;
      quantisers[index] = isSteady ? quantisers[index - 1] : quantiserFor(header, scale);
      scales += scaleOf(header, quantisers[index]);
    }
    if (without === 'motion') {
      coder.code(first, header.type === 'I' ? predictionOf(Mode.intra) : STILL);
    } else if (decider) {
      decider.trials = first === focusIndex ? trials : undefined;
      decider.decide(first, writer.state);
    } else {
      trials.push(...decideRow(coder, candidates, writer.state, first, first + stride, focusIndex));
    }
    for (let index = first; index < first + stride; index++) writer.write(index);
  }
  const bitsBy = writer.finish();
  return {
    macroblocks,
    bytes: output.bits.finish(),
    bitsBy,
    references,
    meanQuantiser: scales / count / 2,
    without,
    trials,
  };
}
