/** Concealment in the two stages of the textbook's Figure 17.17: first all that is copied, and then what is interpolated. */
import type { Point, Rect } from '../picture/geometry.ts';
import { createPlane, mapPlanes, MID_GREY, PLANE_NAMES, type Picture } from '../picture/picture.ts';
import { areaOf, fillArea, forPlanes, MACROBLOCK, type Casualty } from './casualty.ts';
import { fillAlongEdges } from './directional.ts';
import { RULES, type Concealment, type Remedies, type Remedy } from './remedies.ts';
import { replaceArea } from './replace.ts';
import { fillFromMeans, fillSmoothly } from './smooth.ts';

export interface Treatment {
  readonly remedies: Remedies;
  /** The edges that were followed. */
  readonly directions?: readonly Point[];
}

/** By the index of each lost macroblock. */
export type Treatments = ReadonlyMap<number, Treatment>;

const STILL = { x: 0, y: 0 };
const INTERPOLATED: readonly Remedy['kind'][] = ['means', 'smooth', 'edges'];

export function conceal(casualty: Casualty, method: Concealment): Treatments {
  const { picture, lost, reference } = casualty;
  // With nothing left to interpolate from, the anchor is the best guess.
  const rule = RULES[method !== 'none' && reference && !lost.includes(0) && !casualty.base ? 'copy' : method];
  const treatments = new Map<number, Treatment>();
  lost.forEach((isLost, index) => isLost && treatments.set(index, { remedies: rule(casualty, index) }));

  const holes = mapPlanes(picture, createPlane);
  const kinds = new Set<Remedy['kind']>();
  for (const [index, { remedies }] of treatments) {
    remedies.forEach((remedy, half) => {
      kinds.add(remedy.kind);
      substitute(casualty, halfOf(areaOf(casualty, index), half), remedy, holes);
    });
    keepChromaWhole(casualty, index, remedies, holes);
  }

  if (!INTERPOLATED.some((kind) => kinds.has(kind))) return treatments;
  for (const name of PLANE_NAMES)
    (kinds.has('means') ? fillFromMeans : fillSmoothly)(picture[name], holes[name]);
  for (const [index, { remedies }] of treatments) {
    if (remedies[0].kind === 'edges')
      treatments.set(index, {
        remedies,
        directions: fillAlongEdges(picture.y, holes.y, areaOf(casualty, index)),
      });
  }
  return treatments;
}

function halfOf(area: Rect, half: number): Rect {
  return { ...area, y: area.y + (half * MACROBLOCK) / 2, height: MACROBLOCK / 2 };
}

/** Fills an area from another picture, or marks it in `holes` for the second stage. */
function substitute(
  { picture, reference, base }: Casualty,
  area: Rect,
  { kind, vector = STILL }: Remedy,
  holes: Picture,
): void {
  const from = kind === 'base' ? base?.picture : reference;
  if (INTERPOLATED.includes(kind)) forPlanes(area, (name, part) => fillArea(holes[name], part, 1));
  else if (from && kind !== 'grey') replaceArea(picture, from, area, vector);
  else forPlanes(area, (name, part) => fillArea(picture[name], part, MID_GREY));
}

/** Chroma is concealed by the macroblock. Where one half of luma is copied and the other interpolated, it is copied. */
function keepChromaWhole(casualty: Casualty, index: number, remedies: Remedies, holes: Picture): void {
  const { picture, reference } = casualty;
  if (!reference || remedies.filter(({ kind }) => kind === 'smooth').length !== 1) return;
  const area = areaOf(casualty, index);
  replaceArea(picture, reference, area, STILL);
  forPlanes(area, (name, part, shift) => shift && fillArea(holes[name], part, 0));
}
