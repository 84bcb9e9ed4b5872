/** The kinds of section that the inspector can show about the selected block. */
import type { Point } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Tone } from './layers.ts';
import type { Toggle } from './toggles.ts';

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

/** A matching error over the displacements around zero, such as one block's mean absolute difference. */
export interface SurfaceSection extends Headed {
  readonly kind: 'surface';
  /** Samples from the centre to the rim. */
  readonly range: number;
  /** Pixels between samples; 1 unless it is given. */
  readonly spacing?: number;
  readonly errors: Float32Array;
  /** Names the error, such as "MAD". */
  readonly measure: string;
  /** Lines through displacements, such as the path of a search. A path of one point is a mark. */
  readonly paths: readonly {
    readonly label: string;
    readonly tone: Tone;
    readonly points: readonly Point[];
    /** For each point, the displacements that were tried to find it. */
    readonly tried?: readonly (readonly Point[])[];
  }[];
}

/** Some of a picture's pixels as points in a space of three features, which the user can turn. */
export interface CloudSection extends Headed {
  readonly kind: 'cloud';
  readonly axes: readonly [string, string, string];
  /** The first is the selected pixel. */
  readonly points: readonly {
    readonly pixel: Point;
    /** Each from 0 to 1. */
    readonly position: readonly [number, number, number];
    /** It has the colour of this region. */
    readonly label: number;
  }[];
}

/** One 8×8 block on its way through a transform coder. Every array has 64 values, in raster order. */
export interface TransformBlock {
  /** Such as "Y0" or "Cb". */
  readonly name: string;
  /** Only an encoder knows these: the source samples, and the DCT of what prediction leaves of them. */
  readonly source?: Int16Array;
  readonly coefficients?: Int16Array;
  /** All zero for a block that is not predicted. */
  readonly prediction: Int16Array;
  readonly levels: Int16Array;
  /** The coefficients that the inverse DCT gets. */
  readonly dequantised: Int16Array;
  /** The raster index of each coefficient, in the order in which they are sent. */
  readonly scan: Uint8Array;
}

export interface TransformSection extends Headed {
  readonly kind: 'transform';
  readonly blocks: readonly TransformBlock[];
}

/** One 8×8 block after each of several steps, which the user goes through. */
export interface StepsSection extends Headed {
  readonly kind: 'steps';
  readonly steps: readonly {
    /** Says what the step did. */
    readonly text: string;
    /** In raster order. NaN leaves a place empty. */
    readonly values: Float32Array;
    /** For signed values: the magnitude at which the colour is strongest. Without it, they are samples. */
    readonly strongest?: number;
  }[];
}

/** One syntax element as it stands in the stream. */
export interface CodeWord {
  /** As the standard calls it, such as "MCBPC". */
  readonly name: string;
  readonly help?: string;
  readonly value: string;
  /** Zeros and ones. Under arithmetic coding, the bits that the stream grew by, which may be none. */
  readonly bits: string;
  /** Under arithmetic coding, the part of the interval that the symbol kept, as fractions of it. */
  readonly interval?: readonly [number, number];
  /** Lets the user click each bit, which toggles its position in the stream in a list. `first` is that of the first bit. */
  readonly toggles?: { readonly setting: string; readonly first: number };
  /** The bits among those that stand out, counted from 0. */
  readonly marked?: readonly number[];
}

export interface CodeWordsSection extends Headed {
  readonly kind: 'code-words';
  readonly words: readonly CodeWord[];
}

/** Buttons, each of which stays pressed while its item is in its list. */
export interface TogglesSection extends Headed {
  readonly kind: 'toggles';
  readonly toggles: readonly (Toggle & { readonly label: string })[];
}

export type Section =
  | TogglesSection
  | FactsSection
  | PatchesSection
  | TableSection
  | SurfaceSection
  | CloudSection
  | TransformSection
  | StepsSection
  | CodeWordsSection;
