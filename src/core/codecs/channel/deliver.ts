/** The channel: a stream is damaged, decoded and concealed, beside a decoder that got it whole. */
import { conceal, type Treatments } from '../../channel/conceal.ts';
import type { CodedFrame, CodedUnit, Coder, Gauge } from '../../method/codec.ts';
import type { CodedStream, Delivery, Downstream } from '../../method/downstream.ts';
import { lumaPsnr } from '../../metrics/distortion.ts';
import { gridOver } from '../../picture/geometry.ts';
import { Recorder } from '../../trace/recorder.ts';
import { MACROBLOCK_SIDE } from '../hybrid/layout.ts';
import { handDamageOf, type HandDamage } from './by-hand.ts';
import type { Carrier, Parcel } from './carrier.ts';
import { carrierOf } from './carriers/choose.ts';
import { explainChannel } from './explain/frame.ts';
import type { ChannelSettings } from './params.ts';
import { send } from './send.ts';

const UNDAMAGED_GAUGE: Gauge = {
  id: 'undamaged',
  label: 'Undamaged',
  unit: 'dB',
  help: 'The PSNR if the stream had arrived whole.',
  tone: 'green',
};

const LOST_GAUGE: Gauge = {
  id: 'concealed',
  label: 'Concealed',
  unit: 'MBs',
  help: 'The macroblocks that this frame has lost.',
  tone: 'red',
};

interface Mending {
  readonly parcel: Parcel;
  readonly frame: number;
  readonly treatments: Treatments;
}

/** Where a parcel was concealed twice, for its base alone and for both layers, the last counts. */
function treatmentsOf(mendings: readonly Mending[], shown: number): Map<Parcel, Treatments> {
  return new Map(
    mendings.filter(({ frame }) => frame === shown).map(({ parcel, treatments }) => [parcel, treatments]),
  );
}

/** Settings that can do nothing for this stream. */
function warningsOf(
  carrier: Carrier,
  { concealment, protect, baseOnly }: ChannelSettings,
  { strays }: HandDamage,
): string[] {
  const hasLayers = carrier.parcels.some(({ layer }) => layer);
  return [
    concealment === 'intra-vectors' &&
      !carrier.hasIntraVectors &&
      'The stream has no I-picture vectors (concealmentVectors of mpeg2), so concealment is adaptive',
    concealment.startsWith('base') &&
      !carrier.hasBaseToConcealFrom &&
      'The stream has no SNR or spatial layers to conceal from, so concealment is adaptive',
    (protect === 'base' || baseOnly) &&
      !hasLayers &&
      'The stream has no layers, so it has no base to protect or to send alone',
    strays.length > 0 &&
      `No picture of this stream has these slices or bits, which are left out: ${strays.join(' ')}`,
  ].filter((warning) => warning !== false);
}

function deliver({ codec, bytes, original }: CodedStream, settings: ChannelSettings): Delivery {
  const carrier = carrierOf(codec, bytes, settings.baseOnly);
  const whole = carrier.createDecoder();
  const { format } = whole;
  const grid = gridOver(format, MACROBLOCK_SIDE);
  const byHand = handDamageOf(carrier, grid, settings);
  const arrival = send(carrier, settings, byHand);
  const warnings = warningsOf(carrier, settings, byHand);

  let mended: Mending[] = [];
  const damaged = carrier.createDecoder({
    stream: arrival.received,
    discards: settings.discard,
    mend: (parcel, frame, casualty) =>
      mended.push({ parcel, frame, treatments: conceal(casualty, settings.concealment) }),
  });

  function measured(
    frame: CodedFrame,
    undamaged: CodedFrame,
    treated: ReadonlyMap<Parcel, Treatments>,
  ): CodedFrame {
    const concealed = [...treated.values()].reduce((sum, { size }) => sum + size, 0);
    const source = original && frame.index < original.frameCount ? original.frame(frame.index) : undefined;
    return {
      ...frame,
      readings: { concealed, ...(source && { undamaged: lumaPsnr(source, undamaged.picture) }) },
    };
  }

  /** An anchor is decoded before the B pictures that are shown first, so its mendings wait. */
  function resume(decoder: Coder, control: Coder, offset: number, waiting: readonly Mending[]): Coder {
    function next(recorder?: Recorder): CodedUnit | undefined {
      const inner = recorder && carrier.stages && new Recorder(recorder.frame, recorder.focus);
      const mendings = (mended = [...waiting]);
      const [unit, sound] = [decoder.next(inner), control.next()];
      if (!unit || !sound) return undefined;
      waiting = mendings.filter(({ frame }) => !unit.frames.some(({ index }) => index === frame));
      const at = unit.frames.findIndex(({ index }) => index === recorder?.frame);
      if (recorder && at >= 0) {
        const [picture, undamaged] = [unit.frames[at].picture, sound.frames[at].picture];
        const treated = treatmentsOf(mendings, recorder.frame);
        explainChannel(recorder, {
          carrier,
          settings,
          byHand,
          arrival,
          grid,
          picture,
          undamaged,
          treated,
          decoderTrace: inner?.finish(),
        });
      }
      const start = offset;
      offset += unit.bytes.length;
      return {
        bytes: arrival.damaged.subarray(start, offset),
        frames: unit.frames.map((frame, i) =>
          measured(frame, sound.frames[i], treatmentsOf(mendings, frame.index)),
        ),
        warnings: [...(start === 0 ? warnings : []), ...(sound.warnings ?? [])],
      };
    }
    const gauges = original ? [UNDAMAGED_GAUGE, LOST_GAUGE] : [LOST_GAUGE];
    return { format, gauges, next, fork: () => resume(decoder.fork(), control.fork(), offset, waiting) };
  }

  return {
    coder: resume(damaged, whole, 0, []),
    reference: original,
    whole: { bytes: arrival.damaged, warnings },
  };
}

export const channel: Downstream<ChannelSettings> = { deliver };
