/** One frame through the encoder. Call it in a scope of the heap. */
import { BitWriter, concatenate } from '../../../entropy/bits.ts';
import type { BitsByKind } from '../../../method/codec.ts';
import type { Clip } from '../../../picture/clip.ts';
import { cellAt, clamp, type Point } from '../../../picture/geometry.ts';
import type { Frame, Layout } from '../../hybrid/layout.ts';
import { CodeWordWriter } from '../../hybrid/syntax/code-words.ts';
import {
  UNUSED_F_CODE,
  VARIABLE_DELAY,
  type PictureHeader,
  type PictureType,
  type Sequence,
} from '../headers.ts';
import type { Stores } from '../loop/compensate.ts';
import { loadStores, reconstructFrame, type Anchors, type ReconstructedFrame } from '../loop/frame.ts';
import { DIRECTIONS, type Macroblocks } from '../macroblocks.ts';
import type { MpegSettings } from '../params.ts';
import { StartCode } from '../syntax/header-elements.ts';
import { writeGroup, writeSequence } from '../syntax/write-headers.ts';
import { normalisedActivity, Variances } from './activity.ts';
import { Candidates } from './candidates.ts';
import { choosePictureHeader } from './choose-headers.ts';
import { codePicture } from './code-picture.ts';
import { bitPriceOf } from './macroblock-coder.ts';
import { estimateMotion, scaleVectors, type Matches } from './motion.ts';
import type { PlannedFrame } from './plan.ts';
import {
  ratiosOf,
  type Budget,
  type Outcome,
  type RateControl,
  type RateGuide,
  type RateState,
} from './rate-control.ts';

/** What a transcoder or a multiplexer lays down for the encoder. */
export interface Guide extends RateGuide {
  /** In display order, in place of those that the settings give. The first is I, and the last is not B. */
  readonly types?: readonly PictureType[];
  /** Vectors to use in place of a search: a frame picture of the same coded size and type, for this place in coding order. */
  readonly motionAt?: (position: number) => Macroblocks | undefined;
  /** Whether the modes are taken over too. */
  readonly keepsModes?: boolean;
}

export interface Session {
  readonly clip: Clip;
  readonly settings: MpegSettings;
  readonly guide: Guide;
  readonly sequence: Sequence;
  readonly layout: Layout;
  readonly plan: readonly PlannedFrame[];
  readonly rateControl?: RateControl;
}

/** All that changes from picture to picture. It is replaced, never altered, so forks can share it. */
export interface EncoderState {
  readonly anchors: Anchors;
  /** The vectors of the last P picture, and the frames that they span. */
  readonly motion?: { readonly vectors: Int32Array; readonly distance: number };
  readonly rate?: RateState;
}

export interface EncodedFrame extends Outcome {
  readonly stores: Stores;
  readonly source: Frame;
  readonly matches: readonly Matches[];
  readonly budget?: Budget;
  readonly masking?: Float32Array;
  readonly reconstructed: ReconstructedFrame;
  readonly bytes: Uint8Array;
  readonly bitsBy: BitsByKind;
  readonly after: EncoderState;
}

const START_CODE_BITS = 32;

/** With a `focus`, it also keeps what a trace needs. */
export function encodeFrame(
  session: Session,
  state: EncoderState,
  position: number,
  focus?: Point,
): EncodedFrame {
  const { clip, settings, sequence, layout, plan, rateControl, guide } = session;
  const planned = plan[position];
  const { type } = planned;
  const source = layout.load(clip.frame(planned.index));
  const stores = loadStores(layout, state.anchors, type);
  const preamble = groupHeaders(sequence, planned);

  const budget = state.rate && rateControl?.budget(state.rate, position);
  const quantiser = budget
    ? clamp(budget.state.complexities[type] / budget.target, 1, 31)
    : settings.q * ratiosOf(settings)[type];
  const activities = budget && settings.masking ? measureActivities(layout, source) : undefined;
  const masking =
    budget && activities?.map((activity) => normalisedActivity(activity, budget.state.meanActivity));

  const plain = choosePictureHeader(sequence, planned, settings);
  const given = type === 'I' ? undefined : guide.motionAt?.(position);
  const imposed = guide.keepsModes ? given : undefined;
  const focusIndex = focus && cellAt(layout.grid, focus);
  const matches = DIRECTIONS.slice(0, imposed ? 0 : directionsOf(plain)).map((direction) =>
    estimateMotion(
      {
        layout,
        source,
        reference: direction === 0 ? stores.forward : stores.backward,
        range: settings.range,
      },
      {
        settings,
        direction,
        bitPrice: bitPriceOf(2 * quantiser),
        withFields: plain.hasFieldModes && type !== 'I' && settings.prediction !== 'frame',
        earlier:
          state.motion &&
          scaleVectors(state.motion.vectors, planned.distances[direction] / state.motion.distance),
        given,
        focus,
        focusIndex,
      },
    ),
  );
  const vbvDelay =
    (budget && rateControl?.delay(budget, 8 * preamble.length + START_CODE_BITS)) ?? VARIABLE_DELAY;
  const header = { ...plain, vbvDelay, fCodes: fCodesOf(matches, imposed) };

  const candidates = new Candidates({ layout, header, settings, matches, age: planned.age, imposed });
  const job = { settings, stores, source, header, preamble, candidates, masking, focusIndex };
  const outcome = (budget && rateControl?.meet(job, budget)) ?? {
    picture: codePicture(job, () => quantiser),
    attempts: [],
  };
  const { picture } = outcome;
  const reconstructed = reconstructFrame(stores, state.anchors, [picture.macroblocks]);

  const stuffing = new Uint8Array((budget && rateControl?.stuffing(budget, picture)) ?? 0);
  const ending = Uint8Array.from(position === plan.length - 1 ? [0, 0, 1, StartCode.sequenceEnd] : []);
  const bytes = concatenate([picture.bytes, stuffing, ending]);
  const bitsBy = {
    ...picture.bitsBy,
    header: picture.bitsBy.header + 8 * ending.length,
    stuffing: 8 * stuffing.length,
  };
  const meanActivity = activities
    ? activities.reduce((sum, activity) => sum + activity, 0) / layout.count
    : 0;
  const after = {
    anchors: reconstructed.anchors,
    motion:
      type === 'P' && !imposed
        ? { vectors: matches[0].vectors, distance: planned.distances[0] }
        : state.motion,
    rate: budget && rateControl?.after(job, budget, outcome, bitsBy.stuffing, 8 * bytes.length, meanActivity),
  };
  return { ...outcome, stores, source, matches, budget, masking, reconstructed, bytes, bitsBy, after };
}

/** Every group repeats the sequence header, so that a decoder can start there. */
function groupHeaders(sequence: Sequence, { type, index, groupStart }: PlannedFrame): Uint8Array {
  const output = new CodeWordWriter(new BitWriter());
  if (type === 'I') {
    writeSequence(output, sequence);
    writeGroup(output, sequence, groupStart, groupStart === index);
  }
  return output.bits.finish();
}

function measureActivities(layout: Layout, source: Frame): Float32Array {
  const variances = new Variances(layout, source);
  return new Float32Array(layout.count).map((_, index) => variances.activityOf(index));
}

function directionsOf({ type, hasConcealmentVectors }: PictureHeader): number {
  return type === 'B' ? 2 : type === 'P' || hasConcealmentVectors ? 1 : 0;
}

/** Vectors that were sent in whole pixels need twice the range in half pixels. */
function fCodesOf(matches: readonly Matches[], imposed?: Macroblocks): number[] {
  if (imposed)
    return imposed.header.fCodes.map((fCode, at) =>
      imposed.header.fullPel[at >> 1] ? Math.min(7, fCode + 1) : fCode,
    );
  return DIRECTIONS.flatMap((direction) =>
    new Array<number>(2).fill(matches.at(direction)?.fCode ?? UNUSED_F_CODE),
  );
}
