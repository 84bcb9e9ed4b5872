/** How the viewer wants the objects put together. It travels in the stream's header, apart from all that is coded. */

export const BACKDROPS = ['own', 'blurred', 'sky', 'bars', 'green', 'chequer'] as const;
export type Backdrop = (typeof BACKDROPS)[number];

/** In pixels, and in per cent. */
export const FURTHEST_MOVE = 4096;
export const SCALES = { min: 10, max: 400 } as const;

export interface Placement {
  readonly isHidden: boolean;
  readonly x: number;
  readonly y: number;
  /** In per cent, about the object's centre of gravity. */
  readonly scale: number;
}

export interface Scene {
  readonly backdrop: Backdrop;
  /** By object. Those that are not listed stay as they were coded. */
  readonly placements: ReadonlyMap<number, Placement>;
}

export const IN_PLACE: Placement = { isHidden: false, x: 0, y: 0, scale: 100 };
export const AS_CODED: Scene = { backdrop: 'own', placements: new Map() };
