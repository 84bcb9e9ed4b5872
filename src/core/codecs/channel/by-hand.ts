/** The damage that the user has asked for, in the settings `slices` and `flips`. */
import { holds, type Span } from '../../channel/loss.ts';
import { InputError } from '../../input-error.ts';
import type { Grid } from '../../picture/geometry.ts';
import { itemsOf } from '../../trace/toggles.ts';
import { sliceHolding, type Carrier, type Parcel } from './carrier.ts';
import type { ChannelSettings } from './params.ts';

export interface Cut extends Span {
  /** The entry of the setting. */
  readonly item: string;
}

export interface HandDamage {
  readonly cuts: readonly Cut[];
  readonly flipped: readonly number[];
  /** Entries that name nothing in this stream, as happens when the clip or the codec is changed. */
  readonly strays: readonly string[];
}

export function sliceItem({ layer }: Parcel, frame: number, cell: number): string {
  return `${frame}:${cell}${layer === 'enhancement' ? 'e' : ''}`;
}

function findCut({ parcels, sent }: Carrier, { columns, rows }: Grid, item: string): Cut | undefined {
  const match = /^(\d+):(\d+)(e?)$/.exec(item);
  if (!match)
    throw new InputError(`slices must be entries like 3:40, a frame and a macroblock, not "${item}"`);
  const [frame, cell] = [Number(match[1]), Number(match[2])];
  if (cell >= columns * rows) return undefined;
  for (const parcel of parcels) {
    if (!parcel.frames.includes(frame) || (parcel.layer === 'enhancement') !== (match[3] === 'e')) continue;
    const index = parcel.macroblockAt(cell % columns, Math.floor(cell / columns));
    const slice = index === undefined ? undefined : sliceHolding(parcel, parcel.dissect(sent), index);
    if (slice) return { ...slice, item };
  }
  return undefined;
}

export function handDamageOf(carrier: Carrier, grid: Grid, settings: ChannelSettings): HandDamage {
  const damage = { cuts: [] as Cut[], flipped: [] as number[], strays: [] as string[] };
  for (const item of itemsOf(settings.slices)) {
    const cut = findCut(carrier, grid, item);
    if (cut) damage.cuts.push(cut);
    else damage.strays.push(item);
  }
  for (const item of itemsOf(settings.flips)) {
    if (!/^\d+$/.test(item))
      throw new InputError(`flips must be positions of bits, as whole numbers, not "${item}"`);
    if (
      carrier.parcels.some(({ header, data }) => holds({ start: header.start, end: data.end }, Number(item)))
    )
      damage.flipped.push(Number(item));
    else damage.strays.push(item);
  }
  return damage;
}
