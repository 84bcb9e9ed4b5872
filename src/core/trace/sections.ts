/** The kinds of section that the inspector can show about the selected block. */
import type { Point } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Tone } from './layers.ts';

interface Headed {
  readonly title: string;
  /** The ids of the stages at which the section shows. Without it, it shows at all of them. */
  readonly stages?: readonly string[];
}

export interface Fact {
  readonly label: string;
  readonly value: string;
  /** Explains the jargon in `label`, on hover and focus. */
  readonly help?: string;
}

export interface FactsSection extends Headed {
  readonly kind: 'facts';
  readonly facts: readonly Fact[];
}

export interface PatchesSection extends Headed {
  readonly kind: 'patches';
  readonly patches: readonly { readonly label: string; readonly picture: Picture }[];
}

export interface TableSection extends Headed {
  readonly kind: 'table';
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The index of a row to emphasise. */
  readonly chosen?: number;
}

/** One block's mean absolute difference for each whole-pixel displacement up to ±`range`. */
export interface SurfaceSection extends Headed {
  readonly kind: 'surface';
  readonly range: number;
  readonly mad: Float32Array;
  /** Lines through displacements, such as the path of a search. A path of one point is a mark. */
  readonly paths: readonly { readonly label: string; readonly tone: Tone; readonly points: readonly Point[] }[];
}

export type Section = FactsSection | PatchesSection | TableSection | SurfaceSection;
