/** Cuts a stream into the parts that belong to one picture each, by start codes alone. */
import { StartCode } from '../syntax/header-elements.ts';
import { isSlice, type Unit } from './units.ts';

export interface Segment {
  /** All that leads up to the slices: the headers of a sequence and of a group too, where they come. */
  readonly headers: Unit[];
  readonly slices: Unit[];
}

export function hasUnit({ headers }: Segment, code: number): boolean {
  return headers.some((unit) => unit.code === code);
}

const OPENERS: readonly number[] = [StartCode.sequence, StartCode.group, StartCode.picture];

export function splitIntoSegments(units: readonly Unit[]): Segment[] {
  const segments: Segment[] = [];
  let hasPicture = false;
  units.forEach((unit, at) => {
    const current = segments.at(-1);
    const lastRow = current?.slices.at(-1)?.code ?? 0;
    // Slices that start again from the top belong to a picture whose header is lost.
    const restarts = unit.code === StartCode.firstSlice && lastRow > 2 && (units.at(at + 1)?.code ?? 0) <= 2;
    if (!current || restarts || (OPENERS.includes(unit.code) && (hasPicture || lastRow > 0))) {
      segments.push({ headers: [], slices: [] });
      hasPicture = false;
    }
    const { headers, slices } = segments[segments.length - 1];
    if (isSlice(unit)) slices.push(unit);
    else if (slices.length === 0) headers.push(unit);
    hasPicture ||= unit.code === StartCode.picture;
  });
  return segments;
}
