/**
 * The kinds of layer that a method can show. Each is plain data, and has one renderer, legend and probe
 * in `ui/layers`. The screen knows these kinds and nothing about the algorithms.
 */
import type { Grid, Point } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';

/** Colours by name, from a palette that colour-blind viewers can tell apart. */
export type Tone = 'blue' | 'orange' | 'green' | 'pink' | 'red' | 'yellow' | 'white';

interface Titled {
  readonly title: string;
  /** The layer's headline figure, such as "33.1 dB". */
  readonly figure?: string;
}

export interface PictureLayer extends Titled {
  readonly kind: 'picture';
  readonly picture: Picture;
}

/** One number per cell. NaN means that there is none. */
export interface ScalarLayer extends Titled {
  readonly kind: 'scalar';
  readonly grid: Grid;
  readonly values: Float32Array | Int16Array | Uint16Array | Uint8Array;
  readonly scale: 'linear' | 'log' | 'diverging';
  /** The ends of the colour scale. They do not depend on the data, so frames and runs can be compared. */
  readonly domain: readonly [number, number];
  readonly unit: string;
}

/** One vector per cell, in pixels, pointing to the match in the reference. NaN means that there is none. */
export interface VectorLayer extends Titled {
  readonly kind: 'vectors';
  readonly grid: Grid;
  readonly dx: Float32Array;
  readonly dy: Float32Array;
  readonly tone: Tone;
  /** For the legend, where the vectors point to something other than a match. */
  readonly meaning?: string;
}

/** One 2×2 confidence per cell: the inverse of a vector's covariance, in 1/px². It is drawn as an ellipse of doubt. */
export interface EllipseLayer extends Titled {
  readonly kind: 'ellipses';
  readonly grid: Grid;
  readonly xx: Float32Array;
  readonly xy: Float32Array;
  readonly yy: Float32Array;
  readonly tone: Tone;
}

export interface LabelClass {
  readonly name: string;
  /** A class without a tone is left clear. */
  readonly tone?: Tone;
}

/** One class per cell, as an index into `classes`. */
export interface LabelLayer extends Titled {
  readonly kind: 'labels';
  readonly grid: Grid;
  readonly values: Uint8Array;
  readonly classes: readonly LabelClass[];
}

/** Closed polygons on the lattice of pixel corners. */
export interface ContourLayer extends Titled {
  readonly kind: 'contours';
  readonly polygons: readonly (readonly Point[])[];
  readonly tone: Tone;
  /** Lines only, without tint or marks on the vertices: for polygons that tile the picture. */
  readonly plain?: boolean;
}

/** A partition into any number of regions, each in a colour of its own, or as the lines between them. */
export interface RegionLayer extends Titled {
  readonly kind: 'regions';
  readonly grid: Grid;
  readonly labels: Int32Array | Uint8Array;
  /** Draws only the boundaries, in this tone. */
  readonly lines?: Tone;
}

/** Sets of places, each drawn as dots or as an open line. A pixel's centre lies at its whole coordinates. */
export interface PointLayer extends Titled {
  readonly kind: 'points';
  readonly sets: readonly {
    readonly name: string;
    readonly tone: Tone;
    readonly points: readonly Point[];
    readonly isLine?: boolean;
  }[];
}

export interface MeshNode extends Point {
  /** An index into the layer's `classes`. A node without one has no mark. */
  readonly class?: number;
  /** In pixels, to the node's match in the reference. */
  readonly vector?: Point;
}

/** Nodes on the lattice of pixel corners, and edges between them as pairs of indices. */
export interface MeshLayer extends Titled {
  readonly kind: 'mesh';
  readonly nodes: readonly MeshNode[];
  readonly classes: readonly Required<LabelClass>[];
  readonly edges: readonly (readonly [number, number])[];
  /** Edges that stand out. */
  readonly marked?: Required<LabelClass> & { readonly edges: MeshLayer['edges'] };
}

export interface Handle {
  /** Letters, digits and hyphens. */
  readonly id: string;
  readonly label: string;
  /** Where it lies before any dragging, on the lattice of pixel corners. */
  readonly home: Point;
  readonly tone: Tone;
}

/** Points that the user drags. Their offsets from home are kept in a text setting of the method, as `offsets.ts` writes them. */
export interface HandleLayer extends Titled {
  readonly kind: 'handles';
  readonly handles: readonly Handle[];
  /** The key of that setting. */
  readonly setting: string;
  /** Offsets are multiples of this many pixels. */
  readonly step: number;
}

export interface GridLayer extends Titled {
  readonly kind: 'grid';
  readonly grid: Grid;
}

/** Every block's matching error for the displacements up to ±`range`. */
export interface SurfaceLayer extends Titled {
  readonly kind: 'surfaces';
  readonly grid: Grid;
  readonly range: number;
  /** Samples along each side of a surface. It is below 2·range + 1 where the whole mosaic would be too large. */
  readonly side: number;
  /** Sums of absolute differences, one surface after the other. */
  readonly sums: Uint16Array;
  /** The displacement of each surface's minimum, as x, y pairs. */
  readonly minima: Int8Array;
}

/** Positions are fractions of the pane's width and height. */
export type Mark =
  | {
      readonly shape: 'box';
      readonly from: Point;
      readonly to: Point;
      readonly tone: Tone;
      readonly isFaint?: boolean;
    }
  | { readonly shape: 'line'; readonly from: Point; readonly to: Point; readonly tone?: Tone }
  | {
      readonly shape: 'text';
      readonly at: Point;
      readonly text: string;
      readonly align?: 'left' | 'right';
      readonly tone?: Tone;
      readonly isSmall?: boolean;
    };

/** A drawing that is not about places in the picture: a histogram, a code tree. It does not zoom. */
export interface DiagramLayer extends Titled {
  readonly kind: 'diagram';
  readonly marks: readonly Mark[];
  /** Says what the axes or the colours mean. */
  readonly caption: string;
}

export type Layer =
  | PictureLayer
  | ScalarLayer
  | VectorLayer
  | EllipseLayer
  | LabelLayer
  | ContourLayer
  | RegionLayer
  | PointLayer
  | MeshLayer
  | HandleLayer
  | GridLayer
  | SurfaceLayer
  | DiagramLayer;

/** The tones of objects 1, 2, 3 and so on, over and over. */
export const OBJECT_TONES: readonly Tone[] = ['green', 'orange', 'blue', 'pink', 'yellow', 'red'];
