/** A stream's way over the link, and through the transport that hands it to the decoder. */
import { eraseBits, flipBit, holds, transmit, type Damage, type Span } from '../../channel/loss.ts';
import type { HandDamage } from './by-hand.ts';
import type { Carrier, Parcel } from './carrier.ts';
import { channelParams, type ChannelSettings } from './params.ts';

/** What has happened to one parcel. */
export interface Harm extends Damage {
  /** The erased bits, with those around them that are of no use without them. */
  readonly useless: readonly Span[];
  readonly isHeaderHit: boolean;
}

export interface Arrival {
  /** The stream as it arrives, with zeros where it is lost. */
  readonly damaged: Uint8Array;
  /** The same, without the slices of pictures whose header is hit. */
  readonly received: Uint8Array;
  readonly harms: ReadonlyMap<Parcel, Harm>;
}

/** Half a marker with zeros after it would read as another start code. */
const MARKER_BITS = 40;

/** Each layer has packets of its own. */
function drawDamage({ parcels }: Carrier, settings: ChannelSettings): Damage {
  const { protect, seed } = settings;
  const damages = ([undefined, 'base', 'enhancement'] as const).map((layer) => {
    const exposed = parcels.filter(
      (parcel) => parcel.layer === layer && !(protect === 'base' && layer === 'base'),
    );
    const spans = exposed.map(({ header, data }) => ({
      start: protect === 'nothing' ? header.start : data.start,
      end: data.end,
    }));
    return transmit(spans, {
      ...settings,
      seed: layer === 'enhancement' ? seed + channelParams.seed.max + 1 : seed,
    });
  });
  return {
    erased: damages.flatMap(({ erased }) => erased),
    flipped: damages.flatMap(({ flipped }) => flipped),
  };
}

/** The transport knows of a gap, and passes nothing on until the next marker, where a decoder can resume. */
function uselessAround({ header, data, markers, isReversible }: Parcel, { start, end }: Span): Span {
  const cutMarker =
    start < data.start
      ? header.start
      : markers.find((marker) => holds({ start: marker, end: marker + MARKER_BITS }, start));
  return {
    start: cutMarker ?? start,
    end: isReversible ? end : (markers.find((marker) => marker >= end) ?? data.end),
  };
}

export function send(carrier: Carrier, settings: ChannelSettings, byHand: HandDamage): Arrival {
  const drawn = drawDamage(carrier, settings);
  // The last comes first, so that each parcel takes its own from the end.
  const gaps = [...drawn.erased, ...byHand.cuts].sort((a, b) => b.start - a.start);
  const flips = [...new Set([...drawn.flipped, ...byHand.flipped])].sort((a, b) => b - a);
  const damaged = carrier.sent.slice();
  const harms = new Map<Parcel, Harm>();
  for (const parcel of carrier.parcels) {
    const { data } = parcel;
    const erased = gaps.splice(gaps.findLastIndex(({ start }) => start >= data.end) + 1).reverse();
    const flipped = flips.splice(flips.findLastIndex((position) => position >= data.end) + 1).reverse();
    const useless = erased.map((gap) => uselessAround(parcel, gap));
    for (const position of flipped) flipBit(damaged, position);
    for (const span of useless) eraseBits(damaged, span);
    const isHeaderHit =
      erased.some(({ start }) => start < data.start) || flipped.some((position) => position < data.start);
    if (erased.length + flipped.length > 0) harms.set(parcel, { erased, flipped, useless, isHeaderHit });
  }
  const received = damaged.slice();
  for (const [{ data }, { isHeaderHit }] of harms) if (isHeaderHit) eraseBits(received, data);
  return { damaged, received, harms };
}
