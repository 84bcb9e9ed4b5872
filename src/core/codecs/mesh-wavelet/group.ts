/**
 * A coded group of pictures, as the pieces that a cut can drop or shorten. Each piece has a grade: the logarithm to
 * base 2 of the squared error that one of its bits removes, which is the slope of Hu's eq. 7.19.
 */

export const TOP_GRADE = 63;

export interface MotionLayer {
  readonly grade: number;
  readonly length: number;
  readonly bytes: Uint8Array;
}

export interface FrameMotion {
  /** False where the references were of no use, as after a change of scene. */
  readonly isPredicted: boolean;
  /** Coarse first, in falling grades. */
  readonly layers: readonly MotionLayer[];
}

/** The embedded stream of one object, one temporal subband and one resolution. */
export interface Texture {
  readonly length: number;
  /** They may go on beyond `length`. */
  readonly bytes: Uint8Array;
  /** For each grade above the group's lowest, the rung of the ladder up to which the bytes have at least that grade. */
  readonly rungs: readonly number[];
}

/** One temporal subband of one object. */
export interface CodedBand {
  /** The masks of its frames. The background has none: it is what the objects leave. */
  readonly shapes: Uint8Array;
  /** One for each of its frames, but none for the low-pass frame. */
  readonly motion: readonly FrameMotion[];
  /** From the lowest resolution up. */
  readonly textures: readonly Texture[];
}

export interface CodedObject {
  readonly number: number;
  /** A dropped object leaves its shapes behind for as long as the background needs them. */
  readonly isShown: boolean;
  readonly mesh: Uint8Array;
  /** In the order of `temporalBands`. */
  readonly bands: readonly CodedBand[];
}

export interface CodedGroup {
  /** In frames as they were coded. */
  readonly length: number;
  readonly lowestPlane: number;
  readonly lowestGrade: number;
  readonly objects: readonly CodedObject[];
}

export const NO_BYTES = new Uint8Array();

/** Lengths that grow by a sixth. An embedded stream may be cut anywhere, so its table need not be exact. */
export const LADDER: readonly number[] = (() => {
  const lengths = [0];
  for (let length = 4; length < 1 << 28; length += Math.max(2, Math.floor(length / 6))) lengths.push(length);
  return lengths;
})();

/** The first rung that reaches `length`. */
export function rungAbove(length: number): number {
  return LADDER.findIndex((rung) => rung >= length);
}

/** How many of a texture's bytes have at least `grade`. */
export function lengthAt({ length, rungs }: Texture, lowestGrade: number, grade: number): number {
  return grade <= lowestGrade ? length : Math.min(length, LADDER[rungs.at(grade - lowestGrade - 1) ?? 0]);
}

export function mapBands(
  group: CodedGroup,
  change: (band: CodedBand, object: CodedObject, index: number) => CodedBand,
): CodedGroup {
  const objects = group.objects.map((object) => ({
    ...object,
    bands: object.bands.map((band, index) => change(band, object, index)),
  }));
  return { ...group, objects };
}

export function piecesOf({ motion, textures }: CodedBand): (MotionLayer | Texture)[] {
  return [...motion.flatMap(({ layers }) => layers), ...textures];
}

export function totalLength(pieces: readonly { readonly length: number }[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}
