/** What is known about a frame that has been through the channel. */
import type { Treatment, Treatments } from '../../../channel/conceal.ts';
import type { Grid } from '../../../picture/geometry.ts';
import type { Picture } from '../../../picture/picture.ts';
import type { Trace } from '../../../trace/recorder.ts';
import type { LoggedWord } from '../../hybrid/syntax/code-words.ts';
import type { HandDamage } from '../by-hand.ts';
import type { Carrier, Dissection, Parcel } from '../carrier.ts';
import type { ChannelSettings } from '../params.ts';
import type { Arrival, Harm } from '../send.ts';

export interface Evidence {
  readonly carrier: Carrier;
  readonly settings: ChannelSettings;
  readonly byHand: HandDamage;
  readonly arrival: Arrival;
  /** The frame's macroblocks, which are called cells here to tell them from those of a field or a layer. */
  readonly grid: Grid;
  readonly picture: Picture;
  readonly undamaged: Picture;
  readonly treated?: ReadonlyMap<Parcel, Treatments>;
  readonly decoderTrace?: Trace;
}

/** One parcel of the frame, before and after. */
export interface Journey {
  readonly parcel: Parcel;
  readonly harm?: Harm;
  readonly sent: Dissection;
  readonly read: Dissection;
  readonly treatments?: Treatments;
  /** Its macroblock in each cell. */
  readonly indices: readonly (number | undefined)[];
}

export const Fate = { sound: 0, lost: 1, misread: 2, unrefined: 3 } as const;

export interface Account extends Evidence {
  readonly journeys: readonly Journey[];
  /** By cell. Of two layers, the enhancement's treatment counts. */
  readonly fates: Uint8Array;
  readonly treatments: readonly (Treatment | undefined)[];
}

function bitsByMacroblock(words: readonly LoggedWord[]): Map<number, string> {
  const all = new Map<number, string>();
  for (const { macroblock, bits } of words) all.set(macroblock, (all.get(macroblock) ?? '') + bits);
  return all;
}

export function accountOf(evidence: Evidence, frame: number): Account {
  const { carrier, arrival, grid, treated } = evidence;
  const cells = Array.from({ length: grid.columns * grid.rows }, (_, cell) => cell);
  const journeys = carrier.parcels
    .filter(({ frames }) => frames.includes(frame))
    .map((parcel): Journey => {
      const [harm, sent] = [arrival.harms.get(parcel), parcel.dissect(carrier.sent)];
      const indices = cells.map((cell) =>
        parcel.macroblockAt(cell % grid.columns, Math.floor(cell / grid.columns)),
      );
      return {
        parcel,
        harm,
        sent,
        read: harm ? parcel.dissect(arrival.received) : sent,
        treatments: treated?.get(parcel),
        indices,
      };
    });

  const fates = new Uint8Array(cells.length);
  const treatments = new Array<Treatment | undefined>(cells.length).fill(undefined);
  for (const { sent, read, indices, treatments: given } of journeys) {
    const [before, after] = [bitsByMacroblock(sent.words), bitsByMacroblock(read.words)];
    indices.forEach((index, cell) => {
      if (index === undefined) return;
      treatments[cell] = given?.get(index) ?? treatments[cell];
      if (treatments[cell]) fates[cell] = Fate.lost;
      else if (read.lost[index]) fates[cell] = Fate.unrefined;
      else if (after.has(index) && after.get(index) !== before.get(index)) fates[cell] = Fate.misread;
    });
  }
  return { ...evidence, journeys, fates, treatments };
}
